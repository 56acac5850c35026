package org.epihelm.theory;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.stability.CompartmentNetwork;
import org.epihelm.analysis.stability.DiseaseFree;
import org.epihelm.analysis.stability.Spectrum;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Names;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;

/** Gives the formulas of a {@link Theory} their numbers, for one set of values. */
@Internal
public final class Valuation {
    /** A root whose imaginary part is a smaller share of it is real. An assumption that allows zero may be missed by as much. */
    private static final double ROUNDING = 1e-9;

    private static final int HALVINGS = 60;
    private static final double NUDGE = 1e-9;
    /** Just past a fold, two roots are within this share of each other. */
    private static final double DOUBLE_ROOT = 0.01;

    final Basis basis;
    private final Map<String, Double> given;
    private final Map<String, Double> derived = new HashMap<>();

    Valuation(Basis basis, Map<String, Double> given) {
        this.basis = basis;
        this.given = given;
    }

    public static Valuation of(Basis basis, Project project) {
        Dynamics dynamics = Dynamics.of(project);
        Map<String, Double> given = new HashMap<>(Map.of("pi", Math.PI));
        dynamics.project().parameters().forEach(parameter -> given.put(parameter.id(), parameter.value()));
        double[] start = dynamics.initialState();
        double[] free = basis.constants().stream().allMatch(Basis.Constant::atStart)
                ? start
                : DiseaseFree.of(new CompartmentNetwork(dynamics), Cancellation.NEVER)
                        .state();
        basis.constants()
                .forEach(constant -> given.put(
                        constant.id(),
                        constant.members().stream()
                                .mapToDouble(id -> (constant.atStart() ? start : free)
                                        [dynamics.project().compartmentIndex(id)])
                                .sum()));
        return new Valuation(basis, given);
    }

    /** Returns NaN for a formula with a symbol that has no value here. */
    public double of(Expression formula) {
        return formula.value(this::of);
    }

    public double of(String id) {
        Double known = given.getOrDefault(id, derived.get(id));
        if (known == null) {
            Expression formula = basis.abbreviations().get(id);
            known = formula == null ? Double.NaN : of(formula);
            derived.put(id, known);
        }
        return known;
    }

    public Valuation with(String id, double value) {
        return with(Map.of(id, value));
    }

    Valuation with(Map<String, Double> more) {
        Map<String, Double> all = new HashMap<>(given);
        all.putAll(more);
        return new Valuation(basis, all);
    }

    Valuation on(Basis other) {
        return new Valuation(other, given);
    }

    /** Lists the assumptions that these values break. */
    public List<Basis.Assumption> broken() {
        return broken(basis.assumptions());
    }

    public List<Basis.Assumption> broken(List<Basis.Assumption> assumptions) {
        return assumptions.stream()
                .filter(one -> !(of(one.formula()) > (one.strict() ? 0 : -ROUNDING)))
                .toList();
    }

    /** Returns these values at each endemic equilibrium, with its starred compartments, by rising unknown. */
    public List<Valuation> equilibria(Endemic endemic) {
        Stream<Valuation> roots = endemic.count() == Endemic.Count.NONE
                ? Stream.empty()
                : endemic.polynomial().isEmpty()
                        ? Stream.of(this)
                        : realRoots(endemic.polynomial().stream()
                                        .mapToDouble(this::of)
                                        .toArray())
                                .mapToObj(root -> with(endemic.unknown(), root));
        return roots.map(root -> root.with(endemic.state().entrySet().stream()
                        .collect(Collectors.toMap(one -> one.getKey() + Names.STAR, one -> root.of(one.getValue())))))
                .filter(found -> found.of(endemic.unknown()) > 0
                        && endemic.state().keySet().stream()
                                .mapToDouble(id -> found.of(id + Names.STAR))
                                .allMatch(level -> level >= 0 && Double.isFinite(level)))
                .toList();
    }

    /** Returns these values with the bifurcation's parameter where R₀ is 1, if that is positive. */
    public Optional<Valuation> atThreshold(CentreManifold bifurcation) {
        double critical = of(bifurcation.critical());
        return critical > 0 && Double.isFinite(critical)
                ? Optional.of(with(bifurcation.parameter(), critical))
                        .filter(there -> there.broken().isEmpty())
                : Optional.empty();
    }

    /** Returns the value of a parameter, between two others, at which R₀ passes through 1. */
    public OptionalDouble crossing(String parameter, ReproductionNumber r0, double from, double to) {
        boolean above = with(parameter, to).of(r0.id()) > 1;
        return boundary(parameter, from, to, values -> values.of(r0.id()) > 1 == above);
    }

    /** Moves a parameter from these values, at a backward bifurcation, towards an end. Returns where two endemic equilibria meet, if they do. */
    public Optional<Valuation> atFold(String parameter, double end, Endemic endemic) {
        return boundary(
                        parameter,
                        end,
                        of(parameter) + NUDGE * (end - of(parameter)),
                        values -> !values.equilibria(endemic).isEmpty())
                .stream()
                .mapToObj(value -> with(parameter, value))
                .filter(fold -> {
                    double[] roots = fold
                            .with(parameter, fold.of(parameter) + NUDGE * (of(parameter) - fold.of(parameter)))
                            .equilibria(endemic)
                            .stream()
                            .mapToDouble(one -> one.of(endemic.unknown()))
                            .toArray();
                    return IntStream.range(1, roots.length).anyMatch(i -> roots[i] < (1 + DOUBLE_ROOT) * roots[i - 1]);
                })
                .findFirst();
    }

    /** Bisects between a value that fails a test and one that passes it. */
    private OptionalDouble boundary(String parameter, double failing, double passing, Predicate<Valuation> test) {
        if (test.test(with(parameter, failing)) || !test.test(with(parameter, passing))) {
            return OptionalDouble.empty();
        }
        double[] ends = {failing, passing};
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (ends[0] + ends[1]) / 2;
            ends[test.test(with(parameter, middle)) ? 1 : 0] = middle;
        }
        return OptionalDouble.of(ends[1]);
    }

    /** Takes the eigenvalues of the companion matrix, scaled so that the roots are of size 1 on the whole. */
    private static DoubleStream realRoots(double[] highestFirst) {
        double[] polynomial = Arrays.stream(highestFirst)
                .dropWhile(coefficient -> coefficient == 0)
                .toArray();
        int degree = polynomial.length - 1;
        if (degree < 1 || !Arrays.stream(polynomial).allMatch(Double::isFinite)) {
            return DoubleStream.empty();
        }
        double scale =
                polynomial[degree] == 0 ? 1 : Math.pow(Math.abs(polynomial[degree] / polynomial[0]), 1.0 / degree);
        double[][] companion = new double[degree][degree];
        for (int i = 0; i < degree; i++) {
            companion[0][i] = -polynomial[i + 1] / polynomial[0] / Math.pow(scale, i + 1);
            if (i > 0) {
                companion[i][i - 1] = 1;
            }
        }
        return Spectrum.of(companion).stream()
                .filter(root -> Math.abs(root.getImaginary()) <= ROUNDING * root.abs())
                .mapToDouble(root -> root.getReal() * scale)
                .sorted();
    }
}
