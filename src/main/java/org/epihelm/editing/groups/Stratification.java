package org.epihelm.editing.groups;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.stability.Spectrum;
import org.epihelm.editing.FlowOutcomes;
import org.epihelm.editing.PopulationSums;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.formula.Operator;
import org.epihelm.model.Definition;
import org.epihelm.model.Draft;
import org.epihelm.model.Flow;
import org.epihelm.model.Observation;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Scope;
import org.epihelm.model.Site;
import org.epihelm.model.StatedOutcome;
import org.epihelm.model.groups.Group;
import org.epihelm.model.groups.MemberNames;
import org.epihelm.model.groups.Overrides;

/**
 * Splits a model by a new group. Each formula is read as if everyone were like one member: a compartment X stands for
 * X/share, and the result is scaled back by the share. So γI stays γI, and births Λ become Λ·share. The contacts are divided
 * by their dominant eigenvalue, so they only shape who infects whom, and the transmission rate keeps its meaning.
 */
@Internal
public final class Stratification {
    /** Definitions that differ by member are written out in full, which must not get out of hand. */
    private static final int LONGEST = 5_000;

    /**
     * What to split by.
     *
     * @param settings one matrix for each setting, in the order of the members
     * @param ownControls whether each member gets its own level of every control
     * @param sizesArePeople whether the sizes replace the model's population. Otherwise only their shares count
     */
    public record Design(
            String name, Population people, List<Contacts> settings, boolean ownControls, boolean sizesArePeople) {}

    private final Project project;
    private final Design design;
    private final Draft draft;
    private final MemberNames names;
    private final String group;
    private final String people;
    private final Expression share;
    private final Expression mixing;
    private final Expression typical;

    /** The totals over everyone that a formula already has, which stay as they are, under stand-in names. */
    private final Map<String, Expression> totals = new HashMap<>();

    private Stratification(Project project, Design design, Draft draft) {
        this.project = project;
        this.design = design;
        this.draft = draft;
        names = new MemberNames(project);
        String id = MemberIds.of(
                design.name(), project.groups().stream().map(Group::id).toList());
        group = Names.isValid(id) ? id : "g" + id;
        draft.groups.add(new Group(
                group, design.name(), MemberIds.members(design.people().names())));
        String of = project.groups().isEmpty() ? "" : "_" + group;
        String by = " by " + design.name().toLowerCase(Locale.ROOT);
        people = add(
                "people" + of,
                (design.sizesArePeople() ? "Population" : "Relative size") + by,
                List.of(group),
                design.people().sizes());
        share = Expression.symbol(draft.freshId("share" + of));
        draft.definitions.add(
                new Definition(share.toString(), Formula.parse(people + "/sum(" + people + ")"), List.of(group)));
        mixing = Expression.sum(design.settings().stream()
                .map(setting -> Expression.symbol(
                        setting.name().isEmpty() || design.settings().size() == 1
                                ? add("C" + of, "Contacts" + by, List.of(group, group), setting.values())
                                : add(
                                        "C_" + MemberIds.of(setting.name(), List.of()),
                                        setting.name() + " contacts",
                                        List.of(group, group),
                                        setting.values()))));
        typical = Expression.symbol(add(
                "contacts" + of,
                "Contacts of a typical case" + (of.isEmpty() ? "" : "," + by),
                List.of(),
                List.of(dominantEigenvalue(design.settings()))));
    }

    /** Takes a valid project as it is stated. Throws a {@link ProjectException} if it cannot be split so. */
    public static Project of(Project project, Design design) {
        if (design.name().isBlank()) {
            throw new ProjectException(Place.NOWHERE, "Give the groups a name, such as Age or District.");
        }
        design.people().check();
        Project whole = Overrides.asParameters(project);
        Project split = whole.with(draft -> new Stratification(whole, design, draft).run());
        var unused = split.expanded();
        return split;
    }

    private static double dominantEigenvalue(List<Contacts> settings) {
        int size = settings.get(0).rows().length;
        double[][] all = new double[size][size];
        for (Contacts setting : settings) {
            for (int i = 0; i < size * size; i++) {
                if (setting.rows()[i / size][i % size] < 0) {
                    throw new ProjectException(
                            new Place("", "the contacts, row " + (i / size + 1)),
                            "A number of contacts is negative. Write 0 or more.");
                }
                all[i / size][i % size] += setting.rows()[i / size][i % size];
            }
        }
        double radius = Spectrum.radius(all);
        if (!(radius > 0)) {
            throw new ProjectException(
                    new Place("", "the contacts"),
                    "Infection cannot keep spreading with these contacts. Give some group contacts with itself.");
        }
        return radius;
    }

    private String add(String wanted, String name, List<String> by, List<Double> values) {
        String id = draft.freshId(wanted);
        draft.parameters.add(new Parameter(id, name, 0, null, null, "", false).withValues(by, values));
        return id;
    }

    private void run() {
        draft.replaceItems(
                draft.flows,
                (index, flow) ->
                        List.of(flow.withRate((flow.infection() ? infection(index) : part(flow.rate())).toFormula())));
        new StartingValues(project, draft, design.people(), group)
                .split(design.sizesArePeople() ? Optional.of(people) : Optional.empty(), share);
        draft.definitions.replaceAll(item -> project.definition(item.id()).isEmpty()
                ? item
                : counts(item.id()) ? item.withBy(with(item.by())) : item.withFormula(whole(item.formula())));
        draft.controls.replaceAll(item -> design.ownControls()
                ? item.withBy(with(item.by())).withCost(part(item.cost()).toFormula())
                : item.withCost(whole(item.cost())));
        draft.objective = draft.objective.map(formula -> whole(formula));
        draft.limits.replaceAll(item -> item.withFormula(whole(item.formula())));
        draft.events.replaceAll(event -> {
            Map<String, Formula> set = new LinkedHashMap<>(event.set());
            set.replaceAll((id, formula) -> counts(id) ? part(formula).toFormula() : whole(formula));
            return event.withSet(set);
        });
        List<StatedOutcome> following =
                FlowOutcomes.following(project, draft.toProject()).outcomes();
        draft.replaceItems(
                draft.outcomes,
                (index, item) -> List.of(
                        following.get(index).equals(item)
                                ? item.withFormula(whole(item.formula()))
                                : following.get(index)));
        Set<String> before = used(project);
        Set<String> after = used(draft.toProject());
        draft.removeIf(draft.definitions, item -> before.contains(item.id()) && !after.contains(item.id()));
    }

    private static Set<String> used(Project project) {
        Stream<Formula> measured = project.evidence().observations().stream()
                .flatMap(item -> item.subject() instanceof Observation.Amount amount
                        ? Stream.of(amount.formula())
                        : Stream.empty());
        return Stream.concat(
                        measured,
                        Site.all(project).stream()
                                .filter(site -> !site.place().pointer().startsWith("/definitions/"))
                                .map(Site::formula))
                .flatMap(formula -> Scope.namesIn(project, formula).stream())
                .map(new MemberNames(project)::whole)
                .collect(Collectors.toSet());
    }

    private List<String> with(List<String> by) {
        return Stream.concat(by.stream(), Stream.of(group)).toList();
    }

    /** Says whether a name counts people: a compartment, or a plain sum of them. */
    private boolean counts(String name) {
        String id = names.whole(name);
        return project.compartmentIndex(id) >= 0
                || project.definition(id)
                        .filter(item ->
                                !PopulationSums.members(project, item.formula()).isEmpty())
                        .isPresent();
    }

    private boolean isOwnControl(String name) {
        return design.ownControls()
                && project.controls().stream().anyMatch(control -> control.id().equals(names.whole(name)));
    }

    /** Writes out the definitions that would differ by member, other than sums of compartments. */
    private Expression opened(Formula formula) {
        Expression opened = formula.<Expression>fold(
                Expression::of,
                name -> project.definition(name.id())
                        .filter(item -> !counts(item.id())
                                && Scope.namesIn(project, item.formula()).stream()
                                        .anyMatch(id -> counts(id) || isOwnControl(id)))
                        .map(item -> opened(item.formula()))
                        .orElseGet(() -> Expression.symbol(name.id())),
                name -> Expression.symbol("#" + name.id()),
                (operator, parts) -> operator == Operator.SUM
                        ? total(parts.get(0))
                        : Expression.apply(operator, parts.toArray(Expression[]::new)));
        if (opened.size() > LONGEST) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "The definitions are too deeply nested to split. Write the flows with fewer of them.");
        }
        return opened;
    }

    private Expression total(Expression summed) {
        String name = "#" + totals.size();
        totals.put(
                name,
                Expression.apply(
                        Operator.SUM,
                        summed.uses(id -> counts(id) || isOwnControl(id)) ? scaledBack(summed) : closed(summed)));
        return Expression.symbol(name);
    }

    private Expression closed(Expression opened) {
        return opened.substitute(id -> totals.getOrDefault(id, Expression.symbol(id.replace("#", ""))));
    }

    private Expression asIfAll(Expression opened) {
        return closed(opened.substitute(id -> counts(id) ? Expression.symbol(id).over(share) : Expression.symbol(id)));
    }

    private Expression scaledBack(Expression opened) {
        return Expression.sum(asIfAll(opened).summands().stream().map(term -> term.times(share)));
    }

    /** Returns one member's part of a quantity of the whole population. */
    private Expression part(Formula formula) {
        return scaledBack(opened(formula));
    }

    /** Keeps the meaning of a formula for everyone. Each count becomes a total, or where that is the same, the whole formula does. */
    private Formula whole(Formula formula) {
        Expression opened = opened(formula);
        if (!opened.uses(id -> counts(id) || isOwnControl(id))) {
            return opened.uses(totals::containsKey) ? closed(opened).toFormula() : formula;
        }
        UnaryOperator<Expression> summed = part -> project.groups().isEmpty()
                ? Expression.apply(Operator.SUM, part)
                : Expression.apply(Operator.SUM_OVER, part, Expression.symbol(group));
        Expression parts = scaledBack(opened);
        return (opened.uses(this::isOwnControl) || !parts.uses(share.toString()::equals)
                        ? summed.apply(parts)
                        : closed(opened.substitute(
                                id -> counts(id) ? summed.apply(Expression.symbol(id)) : Expression.symbol(id))))
                .toFormula();
    }

    /** The risk per head in a member is the sum, by its contacts, of the risks that each member would pose alone. */
    private Expression infection(int index) {
        Flow flow = project.flows().get(index);
        Expression rate = Algebra.factor(opened(flow.rate()));
        Expression source = flow.from() == null ? Expression.ONE : Expression.symbol(flow.from());
        if (flow.from() != null && (rate.isZero() || !rate.factors().contains(source))) {
            throw new ProjectException(
                    Place.flow(index, flow).key("rate"),
                    "To split it, write the rate as " + flow.from() + " times a risk per head.");
        }
        Expression risk = rate.over(source);
        Expression posed = risk.factors().stream()
                .filter(factor -> factor.uses(this::counts))
                .reduce(Expression.ONE, Expression::times);
        return closed(risk.over(posed))
                .times(asIfAll(source).times(share))
                .times(Expression.apply(Operator.MIX, mixing, asIfAll(posed)))
                .over(typical);
    }
}
