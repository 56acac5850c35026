package org.epihelm.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.epihelm.analysis.stability.CompartmentNetwork;
import org.epihelm.exact.Sign;
import org.epihelm.formula.Expression;
import org.epihelm.model.Compartment;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.RateJacobian;

/** Random values that meet a theory's assumptions, each with the model as the solver compiles it. They are always the same. */
final class TrialModels {
    private static final double[] THRESHOLDS = {0.3, 3, 0.9, 1.1, 0.99, 8, 0.6, 1.6};
    private static final int MOST_ATTEMPTS = 400;
    /** A value is drawn within a factor of e to this power of the project's. */
    private static final double SPREAD = 1.2;

    /** One set of values. */
    record Draw(Valuation values, CompartmentNetwork network) {
        Project project() {
            return network.dynamics.project();
        }
        /** Returns the state with each compartment at the value of its id and a suffix, or else at zero. */
        double[] state(Valuation at, String suffix) {
            return project().compartments().stream()
                    .mapToDouble(one -> at.of(one.id() + suffix))
                    .map(level -> Double.isNaN(level) ? 0 : level)
                    .toArray();
        }

        double[] change(double[] state) {
            return flows(state, -1);
        }
        /** Returns all that enters and leaves each compartment, against which its change is large or small. */
        double[] traffic(double[] state) {
            return Arrays.stream(flows(state, 1)).map(Math::abs).toArray();
        }

        double[][] jacobian(double[] state) {
            return slopes(state).ofStates();
        }

        RateJacobian slopes(double[] state) {
            return network.dynamics.rateJacobian(0, whole(state), network.baseline);
        }

        private double[] flows(double[] state, int outwards) {
            double[] rates = network.dynamics.rates(0, whole(state), network.baseline);
            double[] sums = new double[state.length];
            for (int flow = 0; flow < rates.length; flow++) {
                double rate = outwards > 0 ? Math.abs(rates[flow]) : rates[flow];
                if (network.dynamics.source(flow) >= 0) {
                    sums[network.dynamics.source(flow)] += outwards * rate;
                }
                if (network.dynamics.target(flow) >= 0) {
                    sums[network.dynamics.target(flow)] += rate;
                }
            }
            return sums;
        }
        /** Adds the parameters that events set. */
        private double[] whole(double[] state) {
            double[] whole = network.dynamics.initialState();
            System.arraycopy(state, 0, whole, 0, state.length);
            return whole;
        }
    }

    final Project project;
    private final Supplier<Basis> basis;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Draw> draws = new ArrayList<>();

    TrialModels(Project project, Supplier<Basis> basis) {
        this.project = project;
        this.basis = basis;
    }

    List<Draw> all() {
        if (draws.isEmpty()) {
            draw((values, target) -> values);
        }
        NotShownException.unless(
                !draws.isEmpty(), "No values near the project's meet the assumptions, so nothing could be tried.");
        // There may be more abbreviations by now.
        Basis known = basis();
        return draws.stream()
                .map(draw -> new Draw(draw.values().on(known), draw.network()))
                .toList();
    }

    /** TrialModels afresh, on both sides of R₀ = 1 if the threshold rises in a straight line with some parameter. */
    void straddle(ReproductionNumber reproduction, List<String> linear) {
        draws.clear();
        draw((values, target) -> linear.stream()
                .map(id -> {
                    Expression threshold = reproduction.threshold().orElseThrow();
                    double here = values.of(threshold);
                    return values.with(
                            id,
                            values.of(id)
                                    * (1
                                            + (target - here)
                                                    / (values.with(id, 2 * values.of(id))
                                                                    .of(threshold)
                                                            - here)));
                })
                .filter(moved -> linear.stream().allMatch(id -> moved.of(id) > 0)
                        && moved.broken().isEmpty())
                .findFirst()
                .orElse(values));
    }

    /** Returns values within a factor of e to some power of the project's. They need not meet the assumptions. */
    Valuation near(Valuation own, double spread) {
        Map<String, Double> drawn = new HashMap<>();
        SymbolicModel.parameters(project, false).stream()
                .filter(one -> own.basis.signs().get(one.id()) != Sign.ZERO)
                .forEach(one -> drawn.put(
                        one.id(),
                        (one.value() == 0 && random.nextBoolean() ? 0.01 : one.value())
                                * Math.exp(random.nextDouble(-spread, spread))));
        return own.with(drawn);
    }

    Basis basis() {
        return basis.get();
    }

    /** Adds a positive level for each compartment, from far below {@code size} to above it. */
    Valuation anywhere(Valuation values, double size) {
        return values.with(project.compartments().stream()
                .collect(Collectors.toMap(Compartment::id, one -> size * Math.exp(random.nextDouble(-6, 1)))));
    }

    Optional<Draw> compile(Valuation values) {
        try {
            Project drawn = project.with(draft -> {
                draft.origin = null;
                draft.parameters.replaceAll(one -> one.withValue(values.of(one.id())));
            });
            return Optional.of(new Draw(values, new CompartmentNetwork(Dynamics.of(drawn), true)));
        } catch (ProjectException e) {
            return Optional.empty();
        }
    }

    private void draw(BiFunction<Valuation, Double, Valuation> steer) {
        Valuation own = Valuation.of(basis(), project);
        for (int attempt = 0; attempt < MOST_ATTEMPTS && draws.size() < THRESHOLDS.length; attempt++) {
            Valuation values = near(own, SPREAD * (1 - (double) attempt / MOST_ATTEMPTS));
            if (values.broken().isEmpty()) {
                compile(steer.apply(values, THRESHOLDS[draws.size()])).ifPresent(draws::add);
            }
        }
    }
}
