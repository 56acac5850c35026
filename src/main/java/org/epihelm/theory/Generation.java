package org.epihelm.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.analysis.stability.DiseaseFree;
import org.epihelm.exact.Matrix;
import org.epihelm.exact.RationalFunction;
import org.epihelm.formula.Notation;

/** The next-generation matrix of van den Driessche and Watmough (2002) in exact formulas, and its spectral radius. */
final class Generation {
    /** How R₀ is made of its parts a, b and so on. */
    enum Shape {
        /** a, for a matrix of rank one. */
        SUM,
        /** √a, where every chain of infection goes through one class and one other in turn. */
        ROOT,
        /** (a + √(a² + 4b))/2, where that one class also infects itself. */
        STAR,
        /** (a + b + √((a − b)² + 4c))/2, for any two classes. */
        PAIR,
        /** The largest part, where the classes do not all infect each other. */
        LARGEST,
        /** There is no formula, and there are no parts. */
        OTHER
    }

    /**
     * A rational function that is on the same side of 1 as R₀, with the null vectors of F − V where it is 1.
     *
     * @param left for any values, its product with F − V is the threshold less 1, times a non-negative vector
     */
    record Threshold(RationalFunction value, List<RationalFunction> left, List<RationalFunction> right) {}

    private static final long TERMS = 2_000_000;

    final SymbolicModel model;
    final List<String> infected;
    final List<String> uninfected;
    final FreeState free;
    final Matrix infections;
    final Matrix transitions;
    final Shape shape;
    final List<RationalFunction> parts = new ArrayList<>();
    private final List<Integer> entries;
    private List<List<RationalFunction>> stays = List.of();
    private Matrix next = new Matrix(List.of());
    private int centre = -1;

    Generation(SymbolicModel model, DiseaseFree numeric) {
        this.model = model;
        List<String> marked = model.states.stream()
                .filter(id -> model.project
                        .compartments()
                        .get(model.project.compartmentIndex(id))
                        .infected())
                .toList();
        free = FreeState.of(model, marked, numeric);
        // A class that nobody leaves and that infects nobody would make V singular.
        infected = marked.stream()
                .filter(id -> marked.stream()
                        .anyMatch(other ->
                                !atFree(model.change(other).derivative(id)).isZero()))
                .toList();
        uninfected = model.states.stream().filter(id -> !infected.contains(id)).toList();
        NotShownException.unless(!infected.isEmpty(), "No compartment spreads infection.");
        int size = infected.size();
        infections = Matrix.of(
                size, size, (i, j) -> atFree(newInfections(infected.get(i)).derivative(infected.get(j))));
        transitions = Matrix.of(
                size,
                size,
                (i, j) -> infections
                        .get(i, j)
                        .minus(atFree(model.change(infected.get(i)).derivative(infected.get(j)))));
        // Births of infected young can outweigh all that leaves their class.
        IntStream.range(0, size).forEach(i -> model.assume(transitions.get(i, i), true));
        entries = IntStream.range(0, size)
                .filter(i -> !infections.rows().get(i).stream().allMatch(RationalFunction::isZero))
                .boxed()
                .toList();
        shape = model.field.budget().attempt(TERMS, this::findShape).orElse(Shape.OTHER);
        if (shape == Shape.OTHER) {
            parts.clear();
        }
    }

    RationalFunction atFree(RationalFunction formula) {
        return model.signs().at(formula, free.state());
    }

    /** Returns F − V. */
    Matrix growth() {
        return Matrix.of(
                infected.size(), infected.size(), (i, j) -> infections.get(i, j).minus(transitions.get(i, j)));
    }

    /** Throws unless R₀ is known to decide whether infection can invade. */
    void requireRegular() {
        NotShownException.unless(free.obstacle().isEmpty(), free.obstacle());
        NotShownException.unless(
                model.flows.stream().allMatch(flow -> model.signs().isSmoothAt(flow.rate(), free.state())),
                "A rate may not be smooth at the disease-free state.");
        NotShownException.unless(
                infections.entries().allMatch(model.signs()::isNonNegative), "An entry of $\\F$ may be negative.");
        NotShownException.unless(
                transitions.isMMatrix(model.signs()), "$\\V$ is not known to be a non-singular M-matrix.");
        NotShownException.unless(
                infected.stream()
                        .allMatch(id -> model.signs()
                                .at(model.change(id), model.zero(infected))
                                .isZero()),
                "Infection can arise while nobody is infected.");
    }

    /** Lists the classes that new infections enter. */
    List<String> entries() {
        return entries.stream().map(infected::get).toList();
    }

    boolean hasThreshold() {
        return !entries.isEmpty() && shape.compareTo(Shape.STAR) <= 0;
    }

    RationalFunction thresholdValue() {
        return model.field.sum(parts.stream());
    }

    Threshold threshold() {
        NotShownException.unless(hasThreshold(), "It needs a threshold that is a ratio of polynomials.");
        List<RationalFunction> weights = new ArrayList<>(next.rows().get(Math.max(0, centre)));
        List<RationalFunction> cases = new ArrayList<>(next.column(Math.max(0, centre)));
        if (centre >= 0) {
            weights.set(centre, model.field.of(1));
            cases.set(centre, model.field.of(1));
        }
        List<RationalFunction> rates = new Matrix(
                        entries.stream().map(infections.rows()::get).toList())
                .transposed()
                .times(weights);
        return new Threshold(
                thresholdValue(),
                primitive(transitions.transposed().solve(rates)),
                primitive(new Matrix(stays).transposed().times(cases)));
    }

    /** Lists the parameters that the threshold rises with in a straight line, those that it is proportional to first. */
    List<String> linearParameters() {
        RationalFunction value = thresholdValue();
        return value.variables().stream()
                .filter(id -> model.project.parameter(id).isPresent()
                        && value.coefficients(id).size() == 2
                        && model.signs().isPositive(value.derivative(id))
                        && model.signs().isPositive(model.field.variable(id)))
                .sorted(Comparator.<String, Boolean>comparing(id -> !isProportional(id))
                        .thenComparing(id -> !onlyInfects(id))
                        .thenComparing(id -> !Notation.symbol(id).startsWith("β")))
                .toList();
    }

    boolean isProportional(String parameter) {
        return thresholdValue().coefficients(parameter).get(0).isZero();
    }

    private boolean onlyInfects(String parameter) {
        return Stream.concat(transitions.entries(), free.state().values().stream())
                .noneMatch(formula -> formula.uses(parameter));
    }

    private RationalFunction newInfections(String id) {
        return model.field.sum(model.flows.stream()
                .filter(flow -> flow.flow().infection() && id.equals(flow.flow().to()))
                .map(SymbolicModel.Transfer::rate));
    }

    private Shape findShape() {
        stays = entries.stream()
                .map(entry -> transitions.solve(IntStream.range(0, infected.size())
                        .mapToObj(i -> model.field.of(i == entry ? 1 : 0))
                        .toList()))
                .toList();
        next = Matrix.of(
                entries.size(),
                entries.size(),
                (i, j) -> Matrix.dot(infections.rows().get(entries.get(i)), stays.get(j)));
        if (entries.isEmpty() || hasRankOne(next)) {
            parts.add(trace(next));
            return Shape.SUM;
        }
        if (next.blocks().size() > 1) {
            List<Matrix> blocks = next.blocks().stream().map(next::part).toList();
            if (!blocks.stream().allMatch(block -> block.size() == 1 || hasRankOne(block))) {
                return Shape.OTHER;
            }
            blocks.forEach(block -> parts.add(trace(block)));
            return Shape.LARGEST;
        }
        int size = next.size();
        centre = IntStream.range(0, size)
                .filter(one -> next.part(IntStream.range(0, size)
                                .filter(i -> i != one)
                                .boxed()
                                .toList())
                        .entries()
                        .allMatch(RationalFunction::isZero))
                .findFirst()
                .orElse(-1);
        if (centre < 0) {
            if (size > 2) {
                return Shape.OTHER;
            }
            parts.addAll(List.of(next.get(0, 0), next.get(1, 1), next.get(0, 1).times(next.get(1, 0))));
            return Shape.PAIR;
        }
        RationalFunction direct = next.get(centre, centre);
        Stream.of(
                        direct,
                        Matrix.dot(next.rows().get(centre), next.column(centre)).minus(direct.power(2)))
                .filter(part -> !part.isZero())
                .forEach(parts::add);
        return direct.isZero() ? Shape.ROOT : Shape.STAR;
    }

    private RationalFunction trace(Matrix matrix) {
        return model.field.sum(IntStream.range(0, matrix.size()).mapToObj(i -> matrix.get(i, i)));
    }

    private static boolean hasRankOne(Matrix matrix) {
        return !matrix.get(0, 0).isZero()
                && IntStream.range(1, matrix.size())
                        .allMatch(i -> IntStream.range(1, matrix.size())
                                .allMatch(j -> matrix.get(i, j)
                                        .times(matrix.get(0, 0))
                                        .equals(matrix.get(i, 0).times(matrix.get(0, j)))));
    }

    /** Divides a vector by the positive factors that its entries share, and clears its denominators. */
    private List<RationalFunction> primitive(List<RationalFunction> vector) {
        List<Map<RationalFunction, Integer>> powers = vector.stream()
                .filter(entry -> !entry.isZero())
                .map(entry -> entry.factorisation().powers())
                .toList();
        RationalFunction common = powers.stream()
                .flatMap(each -> each.keySet().stream())
                .distinct()
                .filter(factor -> model.signs().of(factor).isStrict())
                .map(factor -> (model.signs().isPositive(factor) ? factor : factor.negated())
                        .power(powers.stream()
                                .mapToInt(each -> each.getOrDefault(factor, 0))
                                .min()
                                .orElse(0)))
                .reduce(model.field.of(1), RationalFunction::times);
        return vector.stream().map(entry -> entry.over(common)).toList();
    }
}
