package org.epihelm.editing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.analysis.stability.Spectrum;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.model.Definition;
import org.epihelm.model.Draft;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Event;
import org.epihelm.model.Flow;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Scope;
import org.epihelm.model.Site;
import org.jspecify.annotations.Nullable;

/**
 * Splits a model into groups that meet by a contact matrix. The matrix is divided by its dominant eigenvalue, so it only
 * shapes who infects whom, and the transmission rate keeps its meaning. The old compartments live on as totals.
 *
 * @deprecated EpiHelm itself now keeps groups in the model, and no longer uses this class.
 */
@Deprecated
public final class Split {

    private final Project project;
    private final Groups groups;
    private final GroupView view;
    private final Draft draft;
    private final List<String> suffixes;
    private final List<Expression> shares = new ArrayList<>();
    private final Set<String> taken;
    private final String contacts;

    private Split(Project project, Groups groups, boolean ownControls, Draft draft) {
        this.project = project;
        this.groups = groups;
        this.draft = draft;
        view = new GroupView(project, ownControls);

        suffixes = each(g -> "_" + (g + 1));
        taken = new HashSet<>(Scope.known(project));
        contacts = fresh("contacts");
    }

    /** With {@code ownControls}, each group gets its own copy of every control. Throws a {@link ProjectException}. */
    public static Project of(Project project, Groups groups, boolean ownControls) {
        Dynamics.of(project);
        long count = groups.names().size();
        Problems.checkSizes(
                count * project.compartments().size(), count * project.flows().size());
        Project split = project.with(draft -> new Split(project, groups, ownControls, draft).run());
        return withoutSpareDefinitions(split);
    }

    private void run() {
        claimCopies();
        addParameters();
        List<Definition> added = new ArrayList<>();
        draft.replaceItems(
                draft.flows,
                (index, flow) -> each(g -> new Flow(
                        copy(flow.from(), g),
                        copy(flow.to(), g),
                        flow.infection()
                                ? infection(index, g, added)
                                : part(flow.rate(), g).toFormula(),
                        flow.infection())));
        draft.replaceItems(
                draft.definitions,
                (index, item) -> !view.counts(item.id())
                        ? List.of(item)
                        : Stream.concat(
                                        Stream.of(item),
                                        each(g -> new Definition(
                                                        item.id() + suffixes.get(g),
                                                        item.formula().rename(id -> id + suffixes.get(g))))
                                                .stream())
                                .toList());
        project.compartments()
                .forEach(item -> draft.definitions.add(
                        new Definition(item.id(), PopulationSums.sum(each(g -> item.id() + suffixes.get(g))))));
        draft.definitions.addAll(added);
        draft.replaceItems(
                draft.compartments,
                (index, item) -> each(g -> item.withLabels(item.id() + suffixes.get(g), named(item.name(), g))
                        .withInitial(part(item.initial(), g).toFormula())
                        .withPosition(null)));
        draft.replaceItems(
                draft.controls,
                (index, item) -> !view.isOwnControl(item.id())
                        ? List.of(item)
                        : each(g -> item.withLabels(item.id() + suffixes.get(g), named(item.name(), g))
                                .withCost(part(item.cost(), g).toFormula())));
        draft.objective = draft.objective.map(this::whole);
        draft.limits.replaceAll(item -> item.withFormula(whole(item.formula())));
        draft.outcomes.replaceAll(item -> item.withFormula(whole(item.formula())));
        draft.events.replaceAll(this::event);
    }

    private void claimCopies() {
        for (String id : project.ids()) {
            for (String suffix : suffixes) {
                if ((view.counts(id) || view.isOwnControl(id)) && !taken.add(id + suffix)) {
                    throw new ProjectException(
                            Place.NOWHERE,
                            "The copy of " + id + " would be " + id + suffix + ", which is taken. Rename that first.");
                }
            }
        }
    }

    private void addParameters() {
        for (int g = 0; g < suffixes.size(); g++) {
            String id = fresh("n" + suffixes.get(g));
            shares.add(Expression.symbol(id));
            draft.parameters.add(
                    new Parameter(id, named("Share of people", g), groups.share(g), null, null, "", false));
        }
        double typical = Spectrum.radius(groups.contacts());
        if (!(typical > 0)) {
            throw new ProjectException(
                    new Place("", "the contact matrix"),
                    "No chain of infection can go on with these contacts. Give some group contacts with itself.");
        }
        draft.parameters.add(new Parameter(contacts, "Contacts of a typical case", typical, null, null, "", false));
    }

    /** Group g's part of a quantity of the whole population. */
    private Expression part(Formula formula, int g) {
        Expression scaled = view.in(view.opened(formula), suffixes.get(g), shares.get(g), suffixes.get(g));
        return Expression.sum(scaled.summands().stream().map(term -> term.times(shares.get(g))));
    }

    /** A formula of totals stays as it is. One with a control, such as the doses vS, is summed over the groups. */
    private Formula whole(Formula formula) {
        return Scope.namesIn(project, formula).stream().anyMatch(view::isOwnControl)
                ? Expression.sum(each(g -> part(formula, g)).stream()).toFormula()
                : formula;
    }

    /** The risk per head in group g is the sum, by its contacts, of the risks that each group would pose alone. */
    private Formula infection(int index, int g, List<Definition> added) {
        Flow flow = project.flows().get(index);
        Expression rate = Algebra.factor(view.opened(flow.rate()));
        Expression source = flow.from() == null ? Expression.ONE : Expression.symbol(flow.from());
        if (flow.from() != null && (rate.isZero() || !rate.factors().contains(source))) {
            throw new ProjectException(
                    Place.flow(index, flow).key("rate"),
                    "To split it, write the rate as " + flow.from() + " times a risk per head.");
        }
        Expression risk = rate.over(source);
        Expression byState = risk.factors().stream()
                .filter(factor -> factor.uses(view::counts))
                .reduce(Expression.ONE, Expression::times);
        Expression met = Expression.sum(each(h -> view.in(byState, suffixes.get(h), shares.get(h), suffixes.get(g))
                        .times(groups.contacts()[g][h]))
                .stream());
        String force = fresh("force"
                + (project.flows().stream().filter(Flow::infection).count() > 1 ? Integer.toString(index + 1) : "")
                + suffixes.get(g));
        added.add(new Definition(force, met.over(Expression.symbol(contacts)).toFormula()));
        return view.in(
                        risk.over(byState).times(Expression.symbol(force)).times(source),
                        suffixes.get(g),
                        shares.get(g),
                        suffixes.get(g))
                .times(shares.get(g))
                .toFormula();
    }

    private Event event(Event event) {
        Map<String, Formula> set = new LinkedHashMap<>();
        event.set().forEach((id, formula) -> {
            if (!view.counts(id)) {
                set.put(id, formula);
                return;
            }
            for (int g = 0; g < suffixes.size(); g++) {
                set.put(id + suffixes.get(g), part(formula, g).toFormula());
            }
        });
        return new Event(event.at(), set);
    }

    private static Project withoutSpareDefinitions(Project project) {
        Set<String> used = Site.all(project).stream()
                .filter(site -> !site.place().pointer().startsWith("/definitions/"))
                .flatMap(site -> Scope.namesIn(project, site.formula()).stream())
                .collect(Collectors.toSet());
        return project.with(draft -> draft.removeIf(draft.definitions, definition -> !used.contains(definition.id())));
    }

    private String fresh(String wanted) {
        String id = Names.fresh(wanted, taken);
        taken.add(id);
        return id;
    }

    private @Nullable String copy(@Nullable String id, int g) {
        return id == null ? null : id + suffixes.get(g);
    }

    private String named(String name, int g) {
        return name + ", " + groups.names().get(g);
    }

    private <T> List<T> each(IntFunction<T> ofGroup) {
        return IntStream.range(0, groups.names().size()).mapToObj(ofGroup).toList();
    }
}
