package org.epihelm.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.analysis.stability.Reproduction;
import org.epihelm.control.Solution;
import org.epihelm.control.SteppedPlan;
import org.epihelm.control.Stepping;
import org.epihelm.control.search.Solver;
import org.epihelm.files.Samples;
import org.epihelm.formula.Formula;
import org.epihelm.model.Flow;
import org.epihelm.model.Objective;
import org.epihelm.model.Place;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Study;
import org.epihelm.report.Table;
import org.epihelm.simulation.Cancellation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class EditsTest {
    private final Project sir = Fixtures.parse(Fixtures.SIR);

    @Test
    void renamingRewritesEveryUseAndNothingElse() {
        Project project = Fixtures.parse("""
    {'format': 1, 'time': {'end': 9},
     'compartments': [{'id': 'e', 'initial': 'k'}],
     'parameters': [{'id': 'k', 'value': 1}, {'id': 'ke', 'value': 2}],
     'definitions': [{'id': 'd', 'formula': '1e-3 * e + exp( e )*ke'}],
     'controls': [{'id': 'u', 'max': 'k', 'cost': 'u*e'}],
     'flows': [{'from': 'e', 'rate': 'd'}],
     'objective': {'burden': 'e', 'final': 'e^2'},
     'limits': [{'id': 'l', 'kind': 'peak', 'formula': 'e', 'max': 5}],
     'events': [{'at': 'k', 'set': {'e': '2*e'}}]}""");
        Project renamed = Renaming.rename(project, "e", "Ω");
        assertThat(renamed.definitions().get(0).formula().text()).isEqualTo("1e-3 * Ω + exp( Ω )*ke");
        assertThat(Problems.of(renamed)).isEmpty();
        assertThat(Renaming.rename(renamed, "Ω", "e")).isEqualTo(project);
        assertThat(Problems.of(Renaming.rename(project, "k", "start"))).isEmpty();
    }

    @Test
    void renamingReachesFormulasThatDoNotParse() {
        assertThat(Formula.draft("beta*(S + ")
                        .rename(id -> id.equals("S") ? "X" : id)
                        .text())
                .isEqualTo("beta*(X + ");
    }

    @Test
    void renamingRefusesWhatWouldChangeTheModel() {
        assertThatThrownBy(() -> Renaming.rename(sir, "beta", "gamma")).hasMessageContaining("is already in use");
        assertThatThrownBy(() -> Renaming.rename(sir, "beta", "2b")).hasMessageContaining("Start with a letter");
        Project timed = Fixtures.scalar(1, "t", 1, "");
        assertThatThrownBy(() -> Renaming.rename(timed, "x", "t")).hasMessageContaining("built-in");
    }

    @Test
    void deletingSaysWhatDependsOnIt() {
        Removal removal = Removal.of(sir, "I");
        assertThat(removal.taken()).extracting(Place::words).containsExactly("flow 1 (S → I)", "flow 2 (I → R)");
        assertThat(removal.broken()).extracting(Place::pointer).containsExactly("/objective/burden");
        assertThat(removal.after().flows()).hasSize(1);
    }

    @Test
    void unknownKeysStayWithTheirItemWhenAnotherIsDeleted() {
        Project project = Fixtures.parse(Fixtures.SIR
                .replace("\"initial\": 0}", "\"initial\": 0, \"colour\": 1}")
                .replace("\"initial\": 0.99", "\"initial\": 0.99, \"colour\": 2"));
        assertThat(Removal.of(project, "S").after().extras()).isEqualTo(Map.of("/compartments/1/colour", "1"));
    }

    @Test
    void thePopulationFollowsTheLiving() {
        Project project = Additions.flow(
                Additions.compartment(Additions.compartment(Project.BLANK, "S", null), "Infectious", null), "S", "I");
        project = Additions.compartment(Additions.compartment(project, "R", null), "Dead", null);
        assertThat(project.definitions().get(0).formula().text()).isEqualTo("S + I + R");
        assertThat(Removal.of(project, "R")
                        .after()
                        .definitions()
                        .get(0)
                        .formula()
                        .text())
                .isEqualTo("S + I");
    }

    @Test
    void aHalfBuiltModelListsEveryProblemWithItsPlace() {
        Project broken = sir.withEnd(-1).with(draft -> {
            draft.flows.set(0, new Flow("S", "X", Formula.draft("bta*S"), true));
            draft.objective = new Objective(Formula.draft("(I"), Formula.ZERO);
        });
        assertThat(Problems.of(broken))
                .extracting(ProjectException::pointer)
                .containsExactlyInAnyOrder("/time/end", "/flows/0/to", "/flows/0/rate", "/objective/burden");
    }

    @Test
    void theTemplatesHaveTheTextbookR0() {
        double[] expected = {2.5, 2.5, 2.5, 2.5, 0.5 / 0.202, 2, Math.sqrt(0.5 * 0.5 * 0.3 * 0.3 * 2 / (0.15 * 0.1))};
        assertThat(Samples.templates().stream()
                        .mapToDouble(template ->
                                Reproduction.basic(template, Cancellation.NEVER).orElseThrow())
                        .toArray())
                .containsExactly(expected, within(1e-8));
    }

    static Stream<Arguments> templatesAndInterventions() {
        return Samples.templates().stream()
                .filter(template -> template.controls().isEmpty())
                .flatMap(template -> Stream.of(Intervention.values())
                        .map(intervention -> Arguments.of(template.about().title(), intervention, template)));
    }

    /** Interesting: it saves a good part of the cost, and is neither always off nor always at its highest. */
    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("templatesAndInterventions")
    void theFirstSolveIsInteresting(String title, Intervention intervention, Project template) {
        Project project =
                intervention.addTo(template, intervention.usual(template), new Supply(0, OptionalDouble.empty()));
        Solution solution = Solver.solve(project, () -> false);
        double max = project.controls().get(0).max().number().orElseThrow();
        assertThat(solution.converged()).isTrue();
        assertThat(solution.controlled().cost())
                .isLessThan(0.9 * solution.uncontrolled().cost());
        assertThat(Arrays.stream(solution.controlled().values(point -> point.controls()[0] / max)))
                .anyMatch(level -> level > 0.2 && level < 0.8);
        assertThat(Reproduction.basic(project, Cancellation.NEVER).orElseThrow())
                .as("R₀ at baseline")
                .isCloseTo(Reproduction.basic(template, Cancellation.NEVER).orElseThrow(), within(1e-8));
    }

    @ParameterizedTest
    @MethodSource("org.epihelm.files.Samples#templates")
    void theGuessFindsTheInfectionsOfEachTemplate(Project template) {
        assertThat(Infections.guess(new Infections(Set.of(), Set.of()).applyTo(template)))
                .isEqualTo(Infections.marked(template));
    }

    @Test
    void aSupplyStartsLateRunsOutAndThePlanCountsIt() {
        Project sir = Samples.templates().get(0);
        Project project = Intervention.VACCINATION.addTo(sir, List.of("S"), new Supply(7, OptionalDouble.of(2_000)));
        Solution solution = Solver.solveClosely(project, () -> false);
        assertThat(solution.controlled().at(6.9).controls()).containsExactly(0);
        assertThat(solution.limits().get(0).reached()).isCloseTo(2_000, withinPercentage(0.1));

        Stepping weekly = new Stepping(7, List.of());
        Table plan = org.epihelm.report.PlanPages.stepped(
                        Study.of(project, solution, () -> false),
                        weekly,
                        SteppedPlan.of(project, solution, weekly, () -> false))
                .tables()
                .get(0)
                .table();
        int people = plan.header().indexOf("People reached");
        assertThat(plan.rows().stream()
                        .mapToDouble(row -> (Double) row.get(people))
                        .sum())
                .isCloseTo(2_000, withinPercentage(0.5));
    }
}
