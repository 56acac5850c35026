package org.epihelm.report.pages;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.Derivation;
import org.epihelm.analysis.NecessaryConditions;
import org.epihelm.analysis.symbolic.IndexedDerivation;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.LatexLines;
import org.epihelm.formula.Names;
import org.epihelm.formula.Notation;
import org.epihelm.formula.Operator;
import org.epihelm.formula.Script;
import org.epihelm.model.Control;
import org.epihelm.model.Definition;
import org.epihelm.model.Limit;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.model.Site;
import org.epihelm.model.groups.Group;
import org.epihelm.report.Equation;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.theory.TheoryPages;
import org.epihelm.simulation.Cancellation;
import org.epihelm.theory.Theory;

/** The mathematics of a project, from its equations to its control law. */
@Internal
public final class EquationsPage {
    private final NecessaryConditions derivation;
    private final Project project;
    private final List<Passage> reading = new ArrayList<>();

    private EquationsPage(NecessaryConditions derivation) {
        this.derivation = derivation;
        project = derivation.project();
    }

    /** Gives R₀ as a formula, but no theorems. */
    public static Page of(Project project, Cancellation cancellation) {
        return of(project, TheoryPages.reproduction(Theory.of(project, cancellation), project), cancellation);
    }

    /** Puts some passages between the model and the conditions for an optimum. */
    public static Page of(Project project, List<Passage> between, Cancellation cancellation) {
        return written(project, page -> {
            page.addModel(cancellation);
            page.reading.addAll(between);
            page.addOptimality(cancellation);
        });
    }

    public static Page model(Project project, Cancellation cancellation) {
        return written(project, page -> page.addModel(cancellation));
    }

    public static Page optimality(Project project, Cancellation cancellation) {
        return written(project, page -> page.addOptimality(cancellation));
    }

    private static Page written(Project project, Consumer<EquationsPage> parts) {
        return (project.stated().groups().isEmpty() ? Derivation.of(project) : IndexedDerivation.of(project.stated()))
                .map(derivation -> {
                    EquationsPage page = new EquationsPage(derivation);
                    parts.accept(page);
                    return new Page(page.reading, List.of(), List.of());
                })
                .orElseGet(() -> Page.saying(
                        "The model is too large to write out. The limit is 1,000 flows and 200 definitions."));
    }

    private void addModel(Cancellation cancellation) {
        List<Equation> model =
                new ArrayList<>(each(id -> Equation.rate(derivation.symbol(id), derivation.change(id)), cancellation));
        List<String> curves = project.definitions().stream()
                .filter(item -> item.curve() != null)
                .map(Definition::id)
                .toList();
        derivation.definitions().forEach((id, formula) -> {
            if (!curves.contains(id)) {
                model.add(Equation.of(id, formula));
            }
        });
        reading.add(new Passage.Equations("The model", model));
        curves.forEach(id -> reading.add(new Passage.Paragraph(Notation.symbol(id) + " follows a table over time.")));
        if (derivation instanceof IndexedDerivation indexed) {
            addIndices(indexed);
        }
    }

    private void addOptimality(Cancellation cancellation) {
        if (project.controls().isEmpty()) {
            reading.add(new Passage.Paragraph("The model has no controls, so there is nothing to optimise."));
        } else {
            reading.add(new Passage.Equations(
                    "The cost, and the Hamiltonian",
                    List.of(cost(), Equation.of("Hamiltonian", "\\mathcal{H}", derivation.hamiltonian()))));
            if (hasPast()) {
                reading.add(new Passage.Paragraph("These conditions hold from today, t = " + today()
                        + ", on. Before today, the controls follow what was done, and nothing is charged."));
            }
            addLimits();
            addCostates(cancellation);
            addLaws();
        }
    }

    private void addIndices(IndexedDerivation indexed) {
        List<Group> groups = project.groups();
        boolean picks = Site.all(project).stream()
                .flatMap(site -> site.formula().names().stream())
                .anyMatch(name -> !Scope.known(project).contains(name.id()));
        reading.add(new Passage.Paragraph(IntStream.range(0, groups.size())
                        .mapToObj(g -> "The index " + indexed.letter(g) + " runs over the "
                                + groups.get(g).size() + " members of “"
                                + groups.get(g).name() + "”.")
                        .collect(Collectors.joining(" "))
                + (picks ? " δ with two indices is 1 where they agree, and 0 elsewhere." : "")
                + " R₀ is the spectral radius of the next-generation matrix FV⁻¹ over all members."));
    }

    private boolean hasPast() {
        return project.time().now() > 0;
    }

    private String today() {
        return Formula.of(project.time().now()).text();
    }

    private String latexToday() {
        return Script.LATEX.number(project.time().now());
    }

    private String integral() {
        return hasPast() ? "integral from t = " + today() + " of" : "integral of";
    }

    private String latexIntegral() {
        return hasPast() ? "\\int_{" + latexToday() + "}^{t_f}" : "\\int_0^{t_f}";
    }

    private Equation cost() {
        Expression atEnd = derivation.finalCost();
        List<String> latex = new ArrayList<>(List.of("J =", latexIntegral() + " \\Big("));
        latex.addAll(LatexLines.pieces(derivation.runningCost()));
        latex.add("\\Big)\\,dt");
        if (!atEnd.isZero()) {
            latex.add("+ \\left[" + Script.LATEX.write(atEnd) + "\\right]_{t_f}");
        }
        Expression peak = derivation.written(project.objective().peak());
        if (!peak.isZero()) {
            latex.add((hasPast() ? "+ \\max_{t \\geq " + latexToday() + "}" : "+ \\max_t") + " \\left("
                    + Script.LATEX.write(peak) + "\\right)");
        }
        return new Equation(
                "J = " + integral() + " (" + derivation.runningCost() + ") dt"
                        + (atEnd.isZero() ? "" : " + (" + atEnd + ") at the end")
                        + (peak.isZero()
                                ? ""
                                : " + the highest (" + peak + ")" + (hasPast() ? " from t = " + today() + " on" : "")),
                latex);
    }

    private Equation condition(Limit limit) {
        Expression formula = derivation.written(limit.formula());
        Expression bound = derivation.written(limit.bound());
        String written = Script.LATEX.write(formula);
        String relation = limit.isFloor() ? " \\geq" : " \\leq";
        String right = Script.LATEX.write(bound);
        String plain = (limit.isFloor() ? " >= " : " <= ") + bound;
        return switch (limit.kind()) {
            case PEAK ->
                new Equation(
                        formula + plain + (hasPast() ? " for t >= " + today() : ""),
                        List.of(written + relation, right + (hasPast() ? ", \\quad t \\geq " + latexToday() : "")));
            case TOTAL ->
                new Equation(
                        integral() + " (" + formula + ") dt" + plain,
                        List.of(latexIntegral() + " \\left(" + written + "\\right) dt" + relation, right));
            case FINAL ->
                new Equation(
                        "(" + formula + ") at the end" + plain,
                        List.of("\\left[" + written + "\\right]_{t_f}" + relation, right));
        };
    }

    private Equation speed(String id, Formula fastest) {
        Expression bound = derivation.written(fastest);
        return new Equation(
                "|d" + id + "/dt| <= " + bound,
                List.of(
                        "\\left|\\frac{d" + Script.LATEX.symbol(id) + "}{dt}\\right| \\leq",
                        Script.LATEX.write(bound)));
    }

    private void addLimits() {
        List<Equation> conditions =
                new ArrayList<>(project.limits().stream().map(this::condition).toList());
        for (Control control : project.controls()) {
            if (control.enabled() && control.maxChange() != null) {
                conditions.add(speed(derivation.symbol(control.id()), control.maxChange()));
            }
        }
        if (!conditions.isEmpty()) {
            reading.add(new Passage.Equations("The limits", conditions));
        }
        if (project.objective().hasPeak()) {
            reading.add(
                    new Passage.Paragraph(
                            Notation.symbol(derivation.peakWeight())
                                    + " spreads the cost of the peak over time. It is never negative, is zero wherever the formula is below its peak, and its integral is 1."));
        }
        for (Limit limit : project.limits()) {
            reading.add(new Passage.Paragraph(Notation.symbol(derivation.multiplier(limit))
                    + " is the price of the limit “" + limit.name() + "”. "
                    + (limit.kind() == Limit.Kind.PEAK
                            ? "It varies with time, is never negative, and is zero while the limit does not bind. The costates may jump where it starts or stops binding."
                            : "It is constant, never negative, and zero unless the limit binds.")));
        }
    }

    private void addCostates(Cancellation cancellation) {
        reading.add(new Passage.Equations(
                "The costates",
                each(id -> Equation.rate(derivation.costate(id), derivation.costateChange(id)), cancellation)));
        if (!project.events().isEmpty()) {
            reading.add(
                    new Passage.Paragraph(
                            "At an event the costates jump: going back in time, they are multiplied by the transposed Jacobian of what the event sets."
                                    + (project.triggers().length == 0
                                            ? ""
                                            : " Where a condition triggers it, a further term comes from the shift in its time, which is not derived here.")));
        }
        List<Equation> ends = each(
                id -> Equation.of(
                        derivation.costate(id) + "(end)",
                        Script.LATEX.symbol(derivation.costate(id)) + "(t_f)",
                        derivation.finalCostate(id)),
                cancellation);
        if (project.compartments().stream()
                .allMatch(
                        compartment -> derivation.finalCostate(compartment.id()).isZero())) {
            ends = List.of(new Equation(
                    ends.stream()
                                    .map(end -> end.plain().replaceFirst(" = 0$", " = "))
                                    .collect(Collectors.joining()) + "0",
                    Stream.concat(ends.stream().map(end -> end.latex().get(0)), Stream.of("0"))
                            .toList()));
        }
        reading.add(new Passage.Equations("Their end conditions", ends));
    }

    private void addLaws() {
        List<Derivation.ControlLaw> laws = project.controls().stream()
                .filter(Control::enabled)
                .map(derivation::law)
                .toList();
        if (laws.isEmpty()) {
            return;
        }
        reading.add(new Passage.Equations(
                "The control law", laws.stream().map(this::law).toList()));
        if (laws.stream().anyMatch(law -> law.control().maxChange() != null)) {
            reading.add(
                    new Passage.Paragraph(
                            "A control with a fastest change starts at "
                                    + (hasPast() ? "the level that it had just before today" : "its baseline")
                                    + ". It follows its law only while it moves more slowly than that. Over each stretch at full speed between two such times, the integral of its derivative is zero."));
        }
        laws.stream()
                .map(Derivation.ControlLaw::law)
                .distinct()
                .forEach(kind -> reading.add(new Passage.Paragraph(
                        switch (kind) {
                            case EXPLICIT ->
                                "A starred control minimises the Hamiltonian wherever that curves upward in it, as it does with a positive quadratic cost.";
                            case SWITCHING ->
                                "A control that enters linearly is at its highest where its derivative is negative, and at its lowest where that is positive. Where it stays zero, the control follows a singular arc.";
                            case IMPLICIT ->
                                "A control with no closed form makes its derivative zero, or stays at the bound that the derivative points away from.";
                        })));
    }

    private Equation law(Derivation.ControlLaw law) {
        String id = derivation.symbol(law.control().id());
        if (law.law() != Derivation.Law.EXPLICIT) {
            return Equation.of(
                    "dHamiltonian/d" + id,
                    "\\frac{\\partial \\mathcal{H}}{\\partial " + Script.LATEX.symbol(id) + "}",
                    law.expression());
        }
        Expression raised =
                Expression.apply(Operator.MAX, derivation.written(law.control().min()), law.expression());
        return Equation.of(
                id + Names.STAR,
                Expression.apply(Operator.MIN, derivation.written(law.control().max()), raised));
    }

    private List<Equation> each(Function<String, Equation> equation, Cancellation cancellation) {
        return project.compartments().stream()
                .map(compartment -> {
                    cancellation.check();
                    return equation.apply(compartment.id());
                })
                .toList();
    }
}
