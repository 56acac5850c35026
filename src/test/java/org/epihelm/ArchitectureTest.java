package org.epihelm;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.epihelm.analysis.Stability;
import org.epihelm.analysis.planning.Planner;
import org.epihelm.control.ClassicSweep;
import org.epihelm.control.SliderEstimate;
import org.epihelm.control.Solver;
import org.epihelm.control.SteppedPlan;
import org.epihelm.fitting.Fitter;
import org.epihelm.fitting.outlook.Backtest;
import org.epihelm.fitting.outlook.Forecasting;
import org.epihelm.fitting.posterior.Posterior;
import org.epihelm.model.plan.Planning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "linear",
            "formula",
            "model",
            "simulation",
            "optimisation",
            "control",
            "analysis",
            "fitting",
            "editing",
            "files",
            "engine",
            "report",
            "catalogue",
            "publishing",
            "library",
            "cli",
            "app");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.epihelm");

    @Test
    void eachLayerUsesOnlyThoseBeforeIt() {
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            String[] later =
                    LAYERS.stream().skip(i + 1L).map(ArchitectureTest::pattern).toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(pattern(LAYERS.get(i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(CLASSES);
        }
    }

    @Test
    void theWindowDoesNotUseTheCommandLine() {
        noClasses()
                .that()
                .resideInAPackage(pattern("app"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(pattern("cli"))
                .check(CLASSES);
    }

    @Test
    void onlyTheWindowUsesJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage(pattern("app"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(CLASSES);
    }

    @Test
    void frontEndsAskTheEngineAndNoSolver() {
        String[] frontEnds = LAYERS.stream()
                .skip(LAYERS.indexOf("engine") + 1L)
                .map(ArchitectureTest::pattern)
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAnyPackage(frontEnds)
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Solver.class, SliderEstimate.class, Planner.class)
                .orShould()
                .accessTargetWhere(call(ClassicSweep.class, "solve")
                        .or(call(SteppedPlan.class, "of"))
                        .or(call(Stability.class, "of|withoutEquilibria"))
                        .or(call(Fitter.class, "fit"))
                        .or(call(Posterior.class, "of"))
                        .or(call(Forecasting.class, "of"))
                        .or(call(Backtest.class, "of"))
                        .or(call(Planning.class, "replacesOptimum")))
                .check(CLASSES);
    }

    private static DescribedPredicate<JavaAccess<?>> call(Class<?> owner, String names) {
        return DescribedPredicate.describe(
                owner.getSimpleName() + "." + names,
                access -> access.getTargetOwner().isEquivalentTo(owner)
                        && access.getName().matches(names));
    }

    @Test
    void theStateKnowsNoView() {
        noClasses()
                .that()
                .resideInAPackage(pattern("app.state"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javafx.scene..", "javafx.stage..")
                .check(CLASSES);
    }

    @Test
    void theViewsHaveNoCycles() {
        slices().matching("org.epihelm.app.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            report     | chart plates diagram horizon headline overview export pages groups optima
            analysis   | stability outcomes draws sensitivity strategies groups symbolic
            app.editor | tables canvas forms groups
            """)
    void eachPartOfALayerUsesOnlyThoseBeforeIt(String layer, String order) {
        List<String> parts = Stream.of(order.split(" "))
                .map(part -> pattern(layer + "." + part))
                .toList();
        for (int i = 0; i < parts.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(parts.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(parts.subList(i + 1, parts.size()).toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void nothingUsesTheClassesThatAreKeptForOlderPrograms() {
        noClasses()
                .that()
                .areNotAnnotatedWith(Deprecated.class)
                .and()
                .areTopLevelClasses()
                .should()
                .dependOnClassesThat(resideInAPackage("org.epihelm..").and(annotatedWith(Deprecated.class)))
                .check(CLASSES);
    }

    private static String pattern(String layer) {
        return "org.epihelm." + layer + "..";
    }
}
