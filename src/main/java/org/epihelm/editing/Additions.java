package org.epihelm.editing;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
import org.epihelm.model.Definition;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Event;
import org.epihelm.model.Flow;
import org.epihelm.model.Limit;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Position;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.groups.MemberNames;
import org.jspecify.annotations.Nullable;

/** Adds one item to a model, with first values that make it run. Each new item comes last in its list. */
public final class Additions {
    private static final double FIRST_SUSCEPTIBLE = 990;
    private static final double FIRST_CASES = 10;

    /** A first guess at a rate, by the kind of flow. The values suit a disease like influenza, in days. */
    private record Rate(String id, String name, double value) {}

    private Additions() {}

    /** {@code typed} is a symbol such as E, or a name such as "In hospital", from which the other is made. */
    public static Project compartment(Project project, String typed, @Nullable Position position) {
        Problems.checkSizes(project.compartments().size() + 1L, 0);
        String text = typed.strip();
        boolean symbol = Names.isValid(text) && (text.length() <= 3 || text.contains("_"));
        if (symbol) {
            Renaming.checkFree(project, text);
        }
        Optional<UsualCompartment> known = UsualCompartment.of(symbol ? text : "", text);
        boolean infected = known.filter(kind -> kind.infected).isPresent();
        boolean first = project.compartments().stream()
                .noneMatch(other ->
                        other.infected() == infected && !other.initial().equals(Formula.ZERO));
        boolean susceptible = known.isEmpty() || known.get() == UsualCompartment.S;
        double initial = !first ? 0 : infected ? FIRST_CASES : susceptible ? FIRST_SUSCEPTIBLE : 0;
        return project.with(draft -> {
            String id = symbol
                    ? text
                    : draft.freshId(known.map(UsualCompartment::name).orElseGet(() -> initialOf(text)));
            String name = symbol || text.isEmpty() ? UsualCompartment.nameFor(id) : text;
            Compartment added = new Compartment(id, name, Formula.of(initial), infected, initial > 0, position)
                    .withBy(project.compartments().stream()
                            .filter(Compartment::counted)
                            .map(Compartment::by)
                            .findFirst()
                            .orElse(List.of()));
            if (!UsualCompartment.D.describes(added)) {
                List<String> living = PopulationSums.living(draft.compartments);
                PopulationSums.extend(draft, id, members -> members.containsAll(living));
            }
            draft.compartments.add(added);
        });
    }

    /** A flow into an infected compartment from one that is not becomes an infection. Any other is a rate per head. */
    public static Project flow(Project project, @Nullable String from, @Nullable String to) {
        Problems.checkSizes(0, project.flows().size() + 1L);
        boolean infection = from != null && !isInfected(project, from) && isInfected(project, to);
        Rate guess = infection && force(project, requireNonNull(from)).isPresent()
                ? new Rate("rho", "Relative risk of infection in " + from, 0.5)
                : infection ? new Rate("beta", "Transmission rate", 0.5) : rate(project, from, to);
        return project.with(draft -> {
            String id = draft.freshId(guess.id());
            draft.parameters.add(Parameter.guessed(
                    id,
                    guess.name(),
                    guess.value(),
                    guess.id().equals("rho") ? "" : "per " + project.time().unit()));
            String rate = from == null ? id : id + "*" + from;
            if (infection) {
                rate += "*"
                        + force(project, requireNonNull(from))
                                .orElseGet(() ->
                                        infectious(project, requireNonNull(to)) + "/" + PopulationSums.ofAll(draft));
            }
            draft.flows.add(new Flow(from, to, Formula.draft(rate), infection));
        });
    }

    public static Project parameter(Project project, String wanted) {
        return project.with(draft -> {
            String id = draft.freshId(wanted);
            draft.parameters.add(Parameter.guessed(id, id, 0.1, ""));
        });
    }

    public static Project definition(Project project) {
        return project.with(draft -> draft.definitions.add(new Definition(draft.freshId("x"), Formula.ZERO)));
    }

    public static Project control(Project project, String wanted) {
        return project.with(draft -> draft.controls.add(share(draft.freshId(wanted))));
    }

    /** The first ceiling is everyone, so that the limit is met until the user lowers it. */
    public static Project limit(Project project) {
        String id =
                Names.fresh("limit", project.limits().stream().map(Limit::id).toList());
        double everyone = Problems.of(project).isEmpty()
                ? Dynamics.of(project).population()
                : project.compartments().stream()
                        .filter(Compartment::counted)
                        .mapToDouble(
                                compartment -> compartment.initial().number().orElse(0))
                        .sum();
        return project.with(draft -> draft.limits.add(new Limit(
                id, "Most infected at once", Limit.Kind.PEAK, infected(project), Formula.of(Math.ceil(everyone)))));
    }

    /** The event sets the first parameter to itself, half way through. */
    public static Project event(Project project) {
        String id = Stream.concat(
                        project.parameters().stream().map(Parameter::id),
                        project.compartments().stream().map(Compartment::id))
                .findFirst()
                .orElseThrow(() -> new ProjectException(
                        Place.NOWHERE, "An event sets a parameter or a compartment. Add one first."));
        return project.with(draft ->
                draft.events.add(new Event(Formula.of(project.time().end() / 2), Map.of(id, Formula.draft(id)))));
    }

    /** Returns a control between 0 and 1 with a quadratic cost. */
    public static Control share(String id) {
        return new Control(id, id, Formula.ZERO, Formula.ONE, Formula.ZERO, Formula.draft(id + "^2"), true);
    }

    public static Formula infected(Project project) {
        return total(
                project,
                project.compartments().stream()
                        .filter(Compartment::holdsCases)
                        .map(Compartment::id)
                        .toList());
    }

    /** Adds up some compartments over all their groups. */
    static Formula total(Project project, List<String> compartments) {
        MemberNames names = new MemberNames(project);
        return PopulationSums.sum(compartments.stream()
                .map(id -> names.total(Formula.draft(id)).text())
                .toList());
    }

    /** With groups, a further way to be infected follows the contacts of the first. Returns that one's risk per head. */
    private static Optional<String> force(Project project, String from) {
        List<String> by =
                project.compartments().get(project.compartmentIndex(from)).by();
        return project.flows().stream()
                .filter(flow -> !by.isEmpty()
                        && flow.infection()
                        && flow.from() != null
                        && flow.rate().fault().isEmpty())
                .filter(flow -> by.containsAll(new MemberNames(project).differsBy(flow.rate())))
                .map(flow ->
                        Algebra.factor(Expression.of(flow.rate())).over(Expression.symbol(requireNonNull(flow.from()))))
                .map(risk -> Corrections.factor(risk.toFormula()))
                .findFirst();
    }

    private static Rate rate(Project project, @Nullable String from, @Nullable String to) {
        if (from == null) {
            return new Rate("Lambda", "Arrivals in " + to, 1);
        }
        if (to == null || UsualCompartment.D.describes(project.compartments().get(project.compartmentIndex(to)))) {
            return new Rate("mu", "Death rate in " + from, 0.01);
        }
        if (!isInfected(project, from)) {
            return new Rate("omega", "Rate from " + from + " to " + to, 0.01);
        }
        return isInfected(project, to)
                ? new Rate("sigma", "Rate from " + from + " to " + to, 0.25)
                : new Rate("gamma", "Recovery rate", 0.2);
    }

    private static String infectious(Project project, String otherwise) {
        return project.compartments().stream()
                .filter(compartment -> compartment.infected() && UsualCompartment.I.describes(compartment))
                .map(Compartment::id)
                .findFirst()
                .orElse(otherwise);
    }

    private static boolean isInfected(Project project, @Nullable String id) {
        return project.compartments().stream()
                .anyMatch(compartment ->
                        compartment.infected() && compartment.id().equals(id));
    }

    private static String initialOf(String name) {
        return name.codePoints()
                .filter(Character::isLetter)
                .mapToObj(letter -> Character.toString(Character.toUpperCase(letter)))
                .findFirst()
                .orElse("X");
    }
}
