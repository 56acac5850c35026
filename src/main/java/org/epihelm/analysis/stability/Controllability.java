package org.epihelm.analysis.stability;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.formula.Input;
import org.epihelm.formula.Series;
import org.epihelm.formula.Term;
import org.epihelm.model.Computation;
import org.epihelm.model.Dynamics;
import org.epihelm.model.FlowTerms;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;

/**
 * The rank of the Lie brackets [g, [f, g], [f, [f, g]], …] at the initial state. Here f is the model with its controls
 * at baseline and its rates as at time 0, and g is its derivative by each control that is switched on.
 *
 * <p>Along the solution of f, a bracket with f is the time derivative less the Jacobian's product. So all the brackets
 * follow from power series, whose exact arithmetic leaves no tolerance to choose.
 */
@Internal
public final class Controllability {
    private static final int FIRST_LENGTH = 8;

    /** A model too large to try all brackets on is done when this many orders in a row add nothing. */
    private static final int IDLE_ORDERS = 4;

    private static final int MOST_ORDERS = 64;

    private final Dynamics dynamics;
    private final FlowTerms terms;
    private final int size;
    private final int length;
    private final Cancellation cancellation;
    private final Series[] parameters;
    private final Series[] controls;
    private final Map<Integer, long[]> echelon = new LinkedHashMap<>();

    private Controllability(Dynamics dynamics, FlowTerms terms, int length, Cancellation cancellation) {
        this.dynamics = dynamics;
        this.terms = terms;
        this.length = length;
        this.cancellation = cancellation;
        size = dynamics.project().compartments().size();
        parameters = constants(dynamics.project().parameters().stream()
                .mapToDouble(Parameter::value)
                .toArray());
        controls = constants(dynamics.settings().baseline());
    }

    /** Returns nothing if a rate is not smooth at the initial state, or if the rank is still rising after 64 orders. */
    public static OptionalInt rank(Project project, Cancellation cancellation) {
        Dynamics dynamics = Dynamics.of(project);
        if (!Computation.THRESHOLDS.allows(project)) {
            return OptionalInt.empty();
        }
        FlowTerms terms = FlowTerms.of(project);
        try {
            for (int length = FIRST_LENGTH; length <= MOST_ORDERS; length *= 2) {
                OptionalInt rank = new Controllability(dynamics, terms, length, cancellation).settledRank();
                if (rank.isPresent()) {
                    return rank;
                }
            }
            return OptionalInt.empty();
        } catch (ArithmeticException e) {
            return OptionalInt.empty();
        }
    }

    private OptionalInt settledRank() {
        List<Series> slopes =
                evaluate(terms.slopes().stream().map(FlowTerms.Slope::term).toList(), solution());
        List<Series[]> brackets = IntStream.range(0, controls.length)
                .filter(j -> dynamics.project().controls().get(j).enabled())
                .mapToObj(j -> controlField(j, slopes))
                .toList();
        int idle = 0;
        for (int order = 0; order < length - 1; order++) {
            cancellation.check();
            int before = echelon.size();
            brackets.forEach(this::addToSpan);
            idle = echelon.size() == before ? idle + 1 : 0;
            if (echelon.size() == size || order == size - 1 || idle == IDLE_ORDERS) {
                return OptionalInt.of(echelon.size());
            }
            brackets =
                    brackets.stream().map(bracket -> withDrift(bracket, slopes)).toList();
        }
        return OptionalInt.empty();
    }

    /** Each round of Picard's iteration gains an order. */
    private Series[] solution() {
        Series[] state = constants(dynamics.settings().initial());
        for (int order = 1; order < length; order++) {
            cancellation.check();
            List<Series> rates = evaluate(terms.rates(), state);
            Series[] change = zeros();
            for (int flow = 0; flow < rates.size(); flow++) {
                move(change, flow, rates.get(flow));
            }
            Arrays.setAll(state, i -> change[i].integral(state[i]));
        }
        return state;
    }

    private Series[] controlField(int control, List<Series> slopes) {
        Series[] field = zeros();
        for (int i = 0; i < slopes.size(); i++) {
            FlowTerms.Slope slope = terms.slopes().get(i);
            if (slope.by() == Input.CONTROL && slope.index() == control) {
                move(field, slope.flow(), slopes.get(i));
            }
        }
        return field;
    }

    private Series[] withDrift(Series[] field, List<Series> slopes) {
        Series[] pushed = zeros();
        for (int i = 0; i < slopes.size(); i++) {
            FlowTerms.Slope slope = terms.slopes().get(i);
            if (slope.by() == Input.STATE) {
                move(pushed, slope.flow(), slopes.get(i).times(field[slope.index()]));
            }
        }
        Arrays.setAll(pushed, i -> field[i].derivative().minus(pushed[i]));
        return pushed;
    }

    private void move(Series[] change, int flow, Series amount) {
        if (dynamics.source(flow) >= 0) {
            change[dynamics.source(flow)] = change[dynamics.source(flow)].minus(amount);
        }
        if (dynamics.target(flow) >= 0) {
            change[dynamics.target(flow)] = change[dynamics.target(flow)].plus(amount);
        }
    }

    private void addToSpan(Series[] field) {
        long[] vector = Arrays.stream(field).mapToLong(Series::first).toArray();
        echelon.forEach((pivot, row) -> {
            long multiple = Series.PRIME - vector[pivot];
            Arrays.setAll(vector, i -> (vector[i] + multiple * row[i]) % Series.PRIME);
        });
        IntStream.range(0, size).filter(i -> vector[i] != 0).findFirst().ifPresent(pivot -> {
            long scale = Series.inverse(vector[pivot]);
            echelon.put(
                    pivot,
                    Arrays.stream(vector)
                            .map(entry -> entry * scale % Series.PRIME)
                            .toArray());
        });
    }

    private List<Series> evaluate(List<Term> outputs, Series[] state) {
        List<Series> values = Series.evaluate(
                outputs,
                (input, index) -> switch (input) {
                    case STATE -> state[index];
                    case CONTROL -> controls[index];
                    case PARAMETER -> parameters[index];
                    case TIME, WEIGHT -> Series.constant(0, length);
                },
                length);
        if (!values.stream().allMatch(Series::exists)) {
            throw new ArithmeticException("A rate is not smooth at the initial state");
        }
        return values;
    }

    private Series[] zeros() {
        return Collections.nCopies(size, Series.constant(0, length)).toArray(Series[]::new);
    }

    private Series[] constants(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> Series.constant(value, length))
                .toArray(Series[]::new);
    }
}
