package org.epihelm.theory;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.epihelm.analysis.NextGeneration;
import org.epihelm.analysis.stability.Spectrum;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Names;
import org.epihelm.model.Project;

/** Holds each claim, as it is printed, against the compiled model at random values. The two share no arithmetic. */
final class Trials {
    private static final int POINTS = 25;
    private static final double TOLERANCE = 1e-6;
    /** The step of a central difference, as a share of what is moved. */
    private static final double STEP = 1e-5;

    private final TrialModels draws;
    private final Project project;

    Trials(TrialModels draws) {
        this.draws = draws;
        project = draws.project;
    }

    /** Looks far and wide for values within the assumptions at which a formula is negative. */
    boolean canBeNegative(Expression formula) {
        Valuation own = Valuation.of(draws.basis(), project);
        return Stream.generate(() -> draws.anywhere(draws.near(own, 6), size()))
                .limit(40 * POINTS)
                .anyMatch(values -> values.broken().isEmpty() && values.of(formula) < 0);
    }

    boolean positivity(Positivity claim) {
        return anywhere((draw, point) -> claim.whenEmpty().entrySet().stream().allMatch(face -> {
            int i = project.compartmentIndex(face.getKey());
            double[] state = draw.state(point.with(face.getKey(), 0), "");
            return near(point.of(face.getValue()), draw.change(state)[i], draw.traffic(state)[i])
                    && (!claim.holds() || point.of(face.getValue()) >= 0);
        }));
    }

    boolean jacobian(List<List<Expression>> claim, List<String> states) {
        return anywhere((draw, point) -> agree(claim, point, part(draw.jacobian(draw.state(point, "")), states)));
    }

    boolean region(List<Region.Bound> bounds) {
        return anywhere((draw, point) -> bounds.stream().allMatch(bound -> {
            Valuation face = scaled(within(point, bounds), bound, true);
            double[] state = draw.state(face, "");
            return bounds.stream().anyMatch(other -> total(face, other) > (1 + 1e-12) * face.of(other.max()))
                    || sum(draw.change(state), bound.members())
                            <= TOLERANCE * sum(draw.traffic(state), bound.members());
        }));
    }

    boolean linear(LinearModel claim, boolean isEquilibrium) {
        return draws.all().stream()
                .allMatch(draw -> (!isEquilibrium || rests(draw, free(draw, claim)))
                        && generation(draw, claim)
                                .filter(found -> {
                                    int[] infected = claim.infected().stream()
                                            .mapToInt(id -> Arrays.binarySearch(
                                                    draw.network().infected, project.compartmentIndex(id)))
                                            .toArray();
                                    return agree(
                                                    claim.infections(),
                                                    draw.values(),
                                                    Spectrum.part(found.infections(), infected))
                                            && agree(
                                                    claim.transitions(),
                                                    draw.values(),
                                                    Spectrum.part(found.transitions(), infected));
                                })
                                .isPresent());
    }

    boolean reproduction(ReproductionNumber claim, LinearModel linear) {
        return draws.all().stream().allMatch(draw -> {
            Valuation values = draw.values();

            double r0 = values.of(claim.id());
            return generation(draw, linear)
                            .filter(found -> near(r0, found.radius(), r0))
                            .isPresent()
                    && claim.threshold().stream().allMatch(threshold -> (values.of(threshold) - 1) * (r0 - 1) >= 0)
                    && (r0 == 0
                            || claim.indices().entrySet().stream().allMatch(index -> {
                                DoubleUnaryOperator moved =
                                        step -> values.with(index.getKey(), values.of(index.getKey()) * Math.exp(step))
                                                .of(claim.id());
                                double slope =
                                        Math.log(moved.applyAsDouble(STEP) / moved.applyAsDouble(-STEP)) / (2 * STEP);
                                return near(values.of(index.getValue()), slope, 100 * (1 + Math.abs(slope)));
                            }));
        });
    }

    boolean localFree(LocalStability claim, LinearModel linear, List<String> states) {
        return draws.all().stream().allMatch(draw -> {
            double[][] jacobian = part(draw.jacobian(free(draw, linear)), states);
            boolean below = generation(draw, linear).orElseThrow().radius() < 1;
            return (!claim.whole() || hasSpectrum(claim, draw.values(), jacobian))
                    && (below
                            ? claim.stable() == LocalStability.Holds.NOT_SHOWN || isStable(jacobian, claim.neutral())
                            : Spectrum.of(jacobian).stream().anyMatch(value -> value.getReal() > 0));
        });
    }

    boolean endemic(Endemic claim, ReproductionNumber reproduction) {
        return draws.all().stream().allMatch(draw -> {
            List<Valuation> found = draw.values().equilibria(claim);
            int odd = draw.values().of(reproduction.id()) > 1 ? 1 : 0;
            return found.stream()
                            .allMatch(at -> rests(draw, draw.state(at, Names.STAR))
                                    && near(at.of(claim.unknown()), at.of(claim.meaning()), at.of(claim.unknown())))
                    && switch (claim.count()) {
                        case UNIQUE -> found.size() == odd;
                        case QUADRATIC, PARITY -> found.size() % 2 == odd;
                        case NONE, UNKNOWN -> true;
                    };
        });
    }

    boolean localEndemic(LocalStability claim, Endemic endemic, List<String> states) {
        return draws.all().stream()
                .allMatch(draw -> draw.values().equilibria(endemic).stream().allMatch(at -> {
                    double[][] jacobian = part(draw.jacobian(draw.state(at, Names.STAR)), states);
                    return hasSpectrum(claim, at, jacobian)
                            && (claim.stable() == LocalStability.Holds.NOT_SHOWN
                                    || isStable(jacobian, claim.neutral()));
                }));
    }

    boolean bifurcation(CentreManifold claim, LinearModel linear) {
        return draws.all().stream()
                .flatMap(draw -> draw.values().atThreshold(claim).flatMap(draws::compile).stream())
                .allMatch(draw -> {
                    Valuation values = draw.values();
                    List<String> states = List.copyOf(claim.right().keySet());
                    RealVector left = new ArrayRealVector(claim.left().values().stream()
                            .mapToDouble(values::of)
                            .toArray());
                    RealVector right = new ArrayRealVector(claim.right().values().stream()
                            .mapToDouble(values::of)
                            .toArray());
                    double[] free = free(draw, linear);
                    double step = STEP
                            * states.stream()
                                    .mapToDouble(id -> free[project.compartmentIndex(id)])
                                    .filter(level -> level > 0)
                                    .min()
                                    .orElse(1)
                            / right.getLInfNorm();
                    DoubleFunction<RealMatrix> jacobian = along -> {
                        double[] state = free.clone();
                        IntStream.range(0, states.size())
                                .forEach(i ->
                                        state[project.compartmentIndex(states.get(i))] += along * right.getEntry(i));
                        return MatrixUtils.createRealMatrix(part(draw.jacobian(state), states));
                    };
                    RealMatrix here = jacobian.apply(0);
                    RealMatrix change = jacobian.apply(step).subtract(jacobian.apply(-step));
                    double a = left.dotProduct(change.operate(right));
                    double size = here.getNorm() + change.getNorm() / STEP;
                    return near(here.operate(right).getNorm(), 0, size * right.getNorm())
                            && near(here.preMultiply(left).getNorm(), 0, size * left.getNorm())
                            && values.of(claim.b()) > 0
                            && a * values.of(claim.a()) > 0
                            && a * values.of(claim.condition()) > 0;
                });
    }

    boolean globalFree(PerronFunction claim, List<Region.Bound> region) {
        List<Region.Bound> bounds =
                Stream.concat(region.stream(), claim.bounds().stream()).toList();
        return region(bounds)
                && anywhere((draw, point) -> {
                    Valuation inside = within(point, bounds);
                    return rises(claim.function(), draw, inside, inside.of(claim.growth())) <= TOLERANCE;
                });
    }

    boolean globalEndemic(VolterraFunction claim, Endemic endemic) {
        Expression function = claim.function();
        return draws.all().stream()
                .allMatch(draw -> draw.values().equilibria(endemic).stream()
                        .allMatch(at -> Stream.generate(() -> draws.anywhere(
                                        at,
                                        Arrays.stream(draw.state(at, Names.STAR))
                                                .sum()))
                                .limit(POINTS)
                                .allMatch(point -> {
                                    double loss = claim.losses().entrySet().stream()
                                            .mapToDouble(one -> point.of(one.getValue())
                                                    * (point.of(one.getKey()) - 1 - Math.log(point.of(one.getKey()))))
                                            .sum();
                                    return loss >= 0
                                            && point.of(function) > 0
                                            && rises(function, draw, point, -loss) <= TOLERANCE;
                                })));
    }

    /** Returns by how much a function grows faster than a bound, as a share of all that moves it. */
    private double rises(Expression function, TrialModels.Draw draw, Valuation point, double bound) {
        double[] state = draw.state(point, "");
        RealVector slopes = new ArrayRealVector(project.compartments().stream()
                .mapToDouble(one -> point.of(
                        Algebra.derivative(function, id -> id.equals(one.id()) ? Expression.ONE : Expression.ZERO)))
                .toArray());
        return (slopes.dotProduct(new ArrayRealVector(draw.change(state))) - bound)
                / slopes.map(Math::abs).dotProduct(new ArrayRealVector(draw.traffic(state)));
    }

    private boolean anywhere(BiPredicate<TrialModels.Draw, Valuation> test) {
        return draws.all().stream()
                .allMatch(draw -> Stream.generate(() -> draws.anywhere(draw.values(), size()))
                        .limit(POINTS)
                        .allMatch(point -> test.test(draw, point)));
    }

    private double size() {
        return Math.max(
                1e-3,
                Arrays.stream(draws.all().get(0).network().dynamics.settings().initial())
                        .sum());
    }

    private Optional<NextGeneration> generation(TrialModels.Draw draw, LinearModel linear) {
        return NextGeneration.of(draw.network(), draw.slopes(free(draw, linear)));
    }

    private static boolean agree(List<List<Expression>> claim, Valuation values, double[][] found) {
        return IntStream.range(0, found.length)
                .allMatch(i -> IntStream.range(0, found.length)
                        .allMatch(j -> near(
                                values.of(claim.get(i).get(j)),
                                found[i][j],
                                Arrays.stream(found[i]).map(Math::abs).sum())));
    }

    private double[] free(TrialModels.Draw draw, LinearModel claim) {
        return claim.diseaseFree().values().stream()
                .mapToDouble(draw.values()::of)
                .toArray();
    }

    private boolean rests(TrialModels.Draw draw, double[] state) {
        double[] change = draw.change(state);
        double[] traffic = draw.traffic(state);
        return IntStream.range(0, state.length)
                .allMatch(i ->
                        (state[i] == 0 && change[i] > 0 && isTally(draw, state, i)) || near(change[i], 0, traffic[i]));
    }

    private static boolean isTally(TrialModels.Draw draw, double[] state, int compartment) {
        return Arrays.stream(draw.jacobian(state)).allMatch(row -> row[compartment] == 0);
    }

    /** Compares the factors' product with the determinant, at arguments from below the slowest rate to above the fastest. */
    private static boolean hasSpectrum(LocalStability claim, Valuation values, double[][] jacobian) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(jacobian);
        return DoubleStream.of(1e-4, 1e-2, 1)
                .map(share -> share * matrix.getNorm())
                .allMatch(at -> {
                    double product = Math.pow(at, claim.neutral());
                    double size = product;
                    for (LocalStability.Factor factor : claim.factors()) {
                        product *= factor.coefficients().stream()
                                .mapToDouble(values::of)
                                .reduce(1, (sum, next) -> sum * at + next);
                        size *= factor.coefficients().stream()
                                .mapToDouble(values::of)
                                .reduce(1, (sum, next) -> sum * at + Math.abs(next));
                    }
                    return near(
                            product,
                            new LUDecomposition(
                                            MatrixUtils.createRealIdentityMatrix(jacobian.length)
                                                    .scalarMultiply(at)
                                                    .subtract(matrix),
                                            0)
                                    .getDeterminant(),
                            100 * size);
                });
    }

    private static boolean isStable(double[][] jacobian, int neutral) {
        return Spectrum.of(jacobian).stream()
                .sorted(Comparator.comparingDouble(Complex::abs))
                .skip(neutral)
                .allMatch(value -> value.getReal() < 0);
    }

    private static Valuation within(Valuation point, List<Region.Bound> bounds) {
        Valuation inside = point;
        for (Region.Bound bound : bounds) {
            inside = scaled(inside, bound, false);
        }
        return inside;
    }

    private static Valuation scaled(Valuation point, Region.Bound bound, boolean toFace) {
        double factor = point.of(bound.max()) / total(point, bound);
        return toFace || factor < 1
                ? point.with(bound.members().stream().collect(Collectors.toMap(id -> id, id -> factor * point.of(id))))
                : point;
    }

    private static double total(Valuation point, Region.Bound bound) {
        return bound.members().stream().mapToDouble(point::of).sum();
    }

    private double sum(double[] each, List<String> ids) {
        return ids.stream()
                .mapToDouble(id -> each[project.compartmentIndex(id)])
                .sum();
    }

    private double[][] part(double[][] matrix, List<String> ids) {
        return Spectrum.part(
                matrix, ids.stream().mapToInt(project::compartmentIndex).toArray());
    }

    private static boolean near(double claimed, double found, double size) {
        return Math.abs(claimed - found) <= TOLERANCE * size;
    }
}
