package org.epihelm.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.epihelm.analysis.Equilibrium;
import org.epihelm.analysis.Stability;
import org.epihelm.analysis.stability.Reproduction;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Names;
import org.epihelm.model.Compartment;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;

/** Holds a theory against the numerical search for equilibria, and against runs of another integrator. The prover uses neither. */
final class Audit {
    private static final double[] R0S = {0.5, 0.97, 1.3, 5};
    private static final double NEAR_THRESHOLD = 1e-5;
    final List<String> faults = new ArrayList<>();
    private final Theory theory;
    private final SplittableRandom random = new SplittableRandom(7);

    Audit(Project project, Theory theory) {
        this.theory = theory;
        claims(theory)
                .forEach((name, claim) ->
                        expect(!claim.reason().equals(Claim.CONTRADICTED), name + " failed its own trial"));
        for (double r0 : R0S) {
            examine(withR0(project, r0), r0);
        }
        theory.bifurcation().result().ifPresent(found -> {
            Project above = withR0(project, 1 + NEAR_THRESHOLD);
            double least = Stability.of(above, Cancellation.NEVER).equilibria().stream()
                    .filter(Equilibrium::endemic)
                    .mapToDouble(
                            one -> one.infection() / Arrays.stream(one.state()).sum())
                    .min()
                    .orElse(0);
            expect(
                    least > 30 * NEAR_THRESHOLD
                            == Valuation.of(theory.basis(), above).of(found.a()) > 0,
                    "the direction of the bifurcation");
        });
    }

    static Map<String, Claim<?>> claims(Theory theory) {
        Map<String, Claim<?>> claims = new LinkedHashMap<>();
        claims.put("positivity", theory.positivity());
        claims.put("region", theory.region());
        claims.put("F and V", theory.linear());
        claims.put("R0", theory.reproduction());
        claims.put("Jacobian", theory.jacobian());
        claims.put("local, disease-free", theory.localFree());
        claims.put("endemic", theory.endemic());
        claims.put("polynomial, endemic", theory.localEndemic());
        claims.put("bifurcation", theory.bifurcation());
        claims.put("global, disease-free", theory.globalFree());
        claims.put("global, endemic", theory.globalEndemic());
        return claims;
    }

    private static Project withR0(Project project, double r0) {
        Project moved = project;
        for (int step = 0;
                step < 50
                        && Math.abs(Reproduction.basic(moved, Cancellation.NEVER)
                                                        .orElseThrow()
                                                / r0
                                        - 1)
                                > 1e-12;
                step++) {
            moved = moved.withValue(
                    "beta",
                    moved.value("beta")
                            * r0
                            / Reproduction.basic(moved, Cancellation.NEVER).orElseThrow());
        }
        return moved;
    }

    private void examine(Project project, double r0) {
        Valuation values = Valuation.of(theory.basis(), project);
        Stability numbers = Stability.of(project, Cancellation.NEVER);
        List<Equilibrium> endemic =
                numbers.equilibria().stream().filter(Equilibrium::endemic).toList();
        expect(values.broken().isEmpty(), "an assumption");
        theory.reproduction()
                .result()
                .ifPresent(found -> expect(Math.abs(values.of(found.id()) / r0 - 1) < 1e-7, "R0"));
        theory.localFree()
                .result()
                .filter(found -> found.stable() != LocalStability.Holds.NOT_SHOWN)
                .ifPresent(found -> expect(
                        numbers.equilibria().get(0).verdict()
                                == (r0 < 1 ? Equilibrium.Verdict.STABLE : Equilibrium.Verdict.UNSTABLE),
                        "local stability without disease"));
        theory.endemic().result().ifPresent(found -> {
            List<Valuation> claimed = values.equilibria(found);
            expect(
                    claimed.size() == endemic.size()
                            && endemic.stream()
                                    .allMatch(one -> claimed.stream()
                                            .anyMatch(at -> theory.states().stream()
                                                    .allMatch(id -> Math.abs(at.of(id + Names.STAR)
                                                                    - one.state()[project.compartmentIndex(id)])
                                                            <= 1e-6 * one.state()[project.compartmentIndex(id)]))),
                    "the endemic equilibria at R0 = " + r0);
            expect(
                    found.count() != Endemic.Count.UNIQUE || endemic.size() == (r0 > 1 ? 1 : 0),
                    "uniqueness at R0 = " + r0);
        });
        theory.localEndemic()
                .result()
                .filter(found -> found.stable() == LocalStability.Holds.ALWAYS)
                .ifPresent(found -> expect(
                        endemic.stream().allMatch(one -> one.verdict() == Equilibrium.Verdict.STABLE),
                        "local stability with disease"));
        Optional<Expression> lyapunov = r0 < 1
                ? theory.globalFree().result().map(PerronFunction::function)
                : theory.globalEndemic().result().map(VolterraFunction::function);
        expect(lyapunov.isEmpty() || endemic.size() == (r0 > 1 ? 1 : 0), "global stability beside another equilibrium");
        run(
                project,
                r0 > 1 && lyapunov.isPresent()
                        ? values.equilibria(theory.endemic().result().orElseThrow())
                                .get(0)
                        : values,
                lyapunov);
    }

    /** Follows a solution from a random start in the region, unless the totals are fixed by the project's own start. */
    private void run(Project project, Valuation values, Optional<Expression> lyapunov) {
        Dynamics dynamics = Dynamics.of(project);
        double[] state = dynamics.initialState();
        if (theory.basis().constants().isEmpty()) {
            Arrays.setAll(state, i -> 100 * Math.exp(random.nextDouble(-5, 1)));
        }
        BiFunction<Region.Bound, double[], Double> share = (bound, at) -> bound.members().stream()
                        .mapToDouble(id -> at[project.compartmentIndex(id)])
                        .sum()
                / values.of(bound.max());
        for (Region.Bound bound : theory.basis().constants().isEmpty() ? theory.bounds() : List.<Region.Bound>of()) {
            double excess = Math.max(1, share.apply(bound, state));
            bound.members().forEach(id -> state[project.compartmentIndex(id)] /= excess);
        }
        boolean inside = theory.bounds().stream().allMatch(bound -> share.apply(bound, state) <= 1 + 1e-9);
        FirstOrderDifferentialEquations equations = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return state.length;
            }

            @Override
            public void computeDerivatives(double time, double[] at, double[] change) {
                double[] field = new double[dynamics.size() + dynamics.totals()];
                dynamics.field(time, at, new double[0], field);
                System.arraycopy(field, 0, change, 0, change.length);
            }
        };
        double last = Double.POSITIVE_INFINITY;
        for (double span = 0.05; span < 100 && inside; span *= 1.5) {
            new DormandPrince853Integrator(1e-12, span, 1e-200, 1e-10).integrate(equations, 0, state, span, state);
            Valuation here = values.with(project.compartments().stream()
                    .collect(Collectors.toMap(Compartment::id, one -> state[project.compartmentIndex(one.id())])));
            double level = lyapunov.map(here::of).orElse(0.0);
            expect(level <= last * (1 + 1e-7) + 1e-9, "a Lyapunov function rises");
            expect(
                    theory.bounds().stream().allMatch(bound -> share.apply(bound, state) <= 1 + 1e-7),
                    "a solution leaves the region");
            expect(
                    theory.positivity().result().filter(Positivity::holds).isEmpty()
                            || Arrays.stream(state).allMatch(one -> one > -1e-9),
                    "positivity");
            last = level;
        }
    }

    private void expect(boolean holds, String what) {
        if (!holds && !faults.contains(what)) {
            faults.add(what);
        }
    }
}
