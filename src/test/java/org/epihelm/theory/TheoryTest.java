package org.epihelm.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Equilibrium;
import org.epihelm.analysis.Stability;
import org.epihelm.engine.Engine;
import org.epihelm.files.Samples;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.model.Project;
import org.epihelm.report.Passage;
import org.epihelm.report.theory.TheoryJson;
import org.epihelm.report.theory.TheoryPages;
import org.epihelm.simulation.Cancellation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TheoryTest {
    private static final String SIR = ">S:Lambda; S=>I:beta*S*I; I>R:gamma*I; S>:mu*S; I>:mu*I; R>:mu*R";
    private static final String VALUES = "Lambda=2 beta=0.01 gamma=0.2 mu=0.05";

    private static Theory derive(Project project) {
        return Theory.of(project, Cancellation.NEVER);
    }

    /** Holds a formula against a closed form, at values that are not the project's. */
    private static void assertSame(Theory theory, Project project, Expression formula, String closedForm) {
        SplittableRandom random = new SplittableRandom(3);
        Valuation values = Valuation.of(theory.basis(), project)
                .with(project.parameters().stream()
                        .collect(Collectors.toMap(one -> one.id(), one -> one.value() * random.nextDouble(0.5, 1))));
        assertThat(values.of(formula))
                .isCloseTo(Formula.parse(closedForm).evaluate(name -> values.of(name.id())), withinPercentage(1e-8));
    }

    @Test
    void sirHasTheTextbookFormulas() {
        Project project = ModelText.of(SIR, "I", VALUES);
        Theory theory = derive(project);
        assertSame(theory, project, theory.reproduction().required().formula(), "beta*Lambda/(mu*(gamma + mu))");
        assertSame(theory, project, theory.reproduction().required().indices().get("gamma"), "-gamma/(gamma + mu)");
        assertSame(theory, project, theory.region().required().bounds().get(0).max(), "Lambda/mu");
        assertThat(theory.endemic().required().state().get("I")).hasToString("mu*(R_0 - 1)/beta");
        assertThat(theory.endemic().required().count()).isEqualTo(Endemic.Count.UNIQUE);
        assertThat(theory.localEndemic().required().stable()).isEqualTo(LocalStability.Holds.ALWAYS);
        assertThat(theory.bifurcation().required().condition()).hasToString("-1");
        assertThat(theory.globalFree().required().function()).hasToString("I");
        assertThat(theory.globalEndemic().required().downstream()).containsExactly("R");
    }

    @Test
    void theSeiqrsEquilibriumHasTheFactorThatItsPaperLacks() {
        Project project = Samples.load("seiqrs-endemic.json");
        Theory theory = derive(project);
        Valuation at = Valuation.of(theory.basis(), project)
                .equilibria(theory.endemic().required())
                .get(0);
        assertThat(Stream.of("S", "E", "I", "Q", "R")
                        .mapToDouble(id -> at.of(id + Names.STAR))
                        .toArray())
                .containsExactly(new double[] {0.369336, 0.017453, 0.198331, 0.017768, 0.397112}, within(1e-6));
        assertThat(theory.localEndemic().required().stable()).isEqualTo(LocalStability.Holds.ALWAYS);
        assertThat(theory.globalEndemic().result()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "seiqrs-endemic.json",
                "seir-indonesia.json",
                "stqir-central-java.json",
                "seihr-vaccination.json",
                "seir-usa.json"
            })
    void eachPaperGetsItsTheorems(String sample) {
        Theory theory = derive(Samples.load(sample));
        assertThat(theory.positivity().required().holds()).isTrue();
        assertThat(theory.localFree().required().stable()).isEqualTo(LocalStability.Holds.BELOW_THRESHOLD);
        assertThat(theory.localEndemic().required().stable()).isEqualTo(LocalStability.Holds.ALWAYS);
        assertThat(theory.globalFree().reason() + theory.bifurcation().reason()).isEmpty();
        assertThat(theory.existence().required().holds()).isTrue();
    }

    /** The force of infection solves a quadratic, whose discriminant is zero at the lower threshold. */
    @Test
    void aLeakyVaccineBifurcatesBackwardDownToTheDoubleRoot() {
        Project project = Fixtures.load("backward-bifurcation.json");
        Theory theory = derive(project);
        CentreManifold bifurcation = theory.bifurcation().required();
        Valuation there =
                Valuation.of(theory.basis(), project).atThreshold(bifurcation).orElseThrow();
        assertThat(there.of(bifurcation.a())).isPositive();
        assertThat(theory.globalFree().result()).isEmpty();

        double beta = there.atFold("beta", 0, theory.endemic().required())
                .orElseThrow()
                .of("beta");
        double sigma = 0.15;
        double middle = sigma * (1.002 + 0.2 - beta) + 0.004;
        double last = 1.002 * 0.204 - beta * (0.004 + sigma * 0.2);
        assertThat(middle * middle).isCloseTo(4 * sigma * last, withinPercentage(1e-6));
    }

    @Test
    void aFixedNumberOfDosesBreaksPositivity() {
        Theory theory = derive(ModelText.of(SIR + "; S>R:h", "I", VALUES + " h=0.5"));
        assertThat(theory.positivity().required().leaks())
                .singleElement()
                .satisfies(leak -> assertThat(leak.flow().rate()).hasToString("h"));
        assertThat(theory.basis().assumptions())
                .singleElement()
                .satisfies(one -> assertThat(one.formula()).hasToString("Lambda - h"));
    }

    /** Three immune stages delay the return enough for cycles at some values, so stability must not be claimed. */
    @Test
    void aModelThatCanOscillateIsNotCalledStable() {
        Project project = ModelText.of(
                "S=>I:beta*S*I; I>A:gamma*I; A>B:w*A; B>C:w*B; C>S:w*C", "I", "beta=9.644 gamma=1000 w=0.1 S=100");
        assertThat(Stability.of(project, Cancellation.NEVER).equilibria())
                .filteredOn(Equilibrium::endemic)
                .singleElement()
                .extracting(Equilibrium::verdict)
                .isEqualTo(Equilibrium.Verdict.UNSTABLE);
        Theory theory = derive(project.withValue("w", 20));
        assertThat(theory.localEndemic().required().stable()).isEqualTo(LocalStability.Holds.NOT_SHOWN);
        assertThat(theory.globalEndemic().result()).isEmpty();
    }

    @Test
    void aClosedEpidemicHasNoEndemicStateAndNoAttractingOne() {
        Project project = Fixtures.parse(
                ModelText.json("S=>I:beta*S*I/N; I>R:gamma*I", "I", "beta=0.5 gamma=0.2 S=99", "S + I + R"));
        Theory theory = derive(project);
        assertThat(theory.reproduction().required().formula()).hasToString("beta/gamma");
        assertThat(theory.endemic().required().count()).isEqualTo(Endemic.Count.NONE);
        assertThat(theory.globalFree().result()).isEmpty();
    }

    @Test
    void twoStrainsTakeTheLargerNumber() {
        Project project = ModelText.of(SIR + "; S=>J:b*S*J; J>:g*J", "I J", VALUES + " b=0.05 g=0.1");
        Theory theory = derive(project);
        assertSame(
                theory, project, theory.reproduction().required().formula(), "Lambda/mu*max(beta/(gamma + mu), b/g)");
        assertThat(theory.endemic().result()).isEmpty();
    }

    @Test
    void valuesOutsideTheAssumptionsGetNoTheorem() {
        Project project = ModelText.of(SIR.replace("beta*", "(1 - p)*beta*"), "I", VALUES + " p=0.5");
        Theory theory = derive(project);
        assertThat(TheoryJson.of(theory, project).get("positive").asBoolean()).isTrue();
        assertThat(TheoryJson.of(theory, project.withValue("p", 1.5))
                        .get("positive")
                        .isNull())
                .isTrue();
        assertThat(TheoryPages.solutions(theory, project.withValue("p", 1.5)))
                .anyMatch(Passage.Warning.class::isInstance);
    }

    @ParameterizedTest
    @CsvSource({
        "5*u^2, u*S, ''",
        "sqrt(u + 1), u*S, CONVEX",
        "u^2, u^2*S, AFFINE",
        "u^2, u, BOUNDED",
        "u^2 + R^(-0.5), u*S, CONTINUOUS",
        "u^2 + I/(t - 50), u*S, CONTINUOUS"
    })
    void eachConditionForAnOptimalControlIsChecked(String cost, String rate, String failing) {
        Existence existence = derive(
                        Fixtures.parse(Fixtures.SIR.replace("5*u^2", cost).replace("\"u*S\"", "\"" + rate + "\"")))
                .existence()
                .required();
        assertThat(existence.met().keySet().stream()
                        .filter(one -> !existence.met().get(one))
                        .map(Enum::name)
                        .collect(Collectors.joining()))
                .isEqualTo(failing);
    }

    @Test
    void aNewValueKeepsTheTheoryAndANewFlowDoesNot() {
        Engine engine = Engine.of(ModelText.of(SIR, "I", VALUES));
        assertThat(engine.knownTheory(Cancellation.NEVER)).isEmpty();
        Theory theory = engine.theory(Cancellation.NEVER);
        assertThat(engine.next(engine.project().withValue("beta", 0.3).withValue("S", 7))
                        .knownTheory(Cancellation.NEVER))
                .containsSame(theory);
        assertThat(engine.next(ModelText.of(SIR + "; R>S:mu*R", "I", VALUES)).knownTheory(Cancellation.NEVER))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 7, 9, 10, 11, 12})
    void randomModelsPassTheAudit(int seed) {
        Project project = Fixtures.parse(RandomModel.json(seed));
        Theory theory = derive(project);
        assertThat(theory.reproduction().result()).isPresent();
        assertThat(new Audit(project, theory).faults).isEmpty();
    }

    @Test
    void aTotalStillBoundsItsParts() {
        Theory theory = derive(Fixtures.parse(
                ModelText.json("S=>I:beta*(N - I)*I/N; I>S:gamma*I", "I", "beta=0.5 gamma=0.2 S=99", "S + I")));
        assertThat(theory.positivity().required().holds()).isTrue();
    }

    @Test
    void aRateThatJumpsAtZeroIsNotLinearised() {
        Theory theory = derive(ModelText.of(SIR + "; I>R:if(I > 0, r, 0)", "I", VALUES + " r=0.1"));
        assertThat(theory.localFree().result()).isEmpty();
        assertThat(theory.bifurcation().result()).isEmpty();
    }

    @Test
    void aStrainThatSpreadsOnlyWhenCommonIsNotTakenToBeAbsent() {
        assertThat(derive(ModelText.of(SIR + "; S=>J:b*S*J^2; J>:g*J", "I J", VALUES + " b=0.05 g=0.1"))
                        .endemic()
                        .result())
                .isEmpty();
    }

    @Test
    void theNumbersFindTheEquilibriumOfALogisticHost() {
        Project project = ModelText.of(
                ">S:r*S*(1 - (S + I)/K); S=>I:beta*S*I; I>:d*I", "I", "r=1 K=1 d=0.1 beta=0.5 S=0.9 I=0.1");
        assertThat(Stability.of(project, Cancellation.NEVER).equilibria())
                .filteredOn(Equilibrium::endemic)
                .singleElement()
                .satisfies(one -> assertThat(one.state()).containsExactly(new double[] {0.2, 0.8 / 1.5}, within(1e-9)));
    }
}
