package org.epihelm.report.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.model.groups.AgeBand;
import org.epihelm.report.Clock;
import org.epihelm.simulation.Curve;

/** Says in a sentence who comes first in a plan. */
final class PriorityOrder {
    /** The first doses are this share of all. */
    private static final double FIRST = 0.2;

    /** A member is favoured if it gets this many times its share by population, and passed over below the next. */
    private static final double FAVOURED = 1.2;

    private static final double PASSED_OVER = 0.1;
    private static final int STEPS = 400;
    private static final int MOST_NAMED = 5;

    private PriorityOrder() {}

    static String of(String control, Clock clock, List<String> names, double[] people, List<Curve> reached) {
        double end = clock.horizon().end();
        DoubleFunction<double[]> by = time -> reached.stream()
                .mapToDouble(curve -> curve.area(clock.horizon().now(), time))
                .toArray();
        double[] all = by.apply(end);
        double total = Arrays.stream(all).sum();
        if (!(total > 1e-6 * Arrays.stream(people).sum())) {
            return "The best plan makes no use of " + control + ".";
        }
        double turn = IntStream.rangeClosed(1, STEPS)
                .mapToDouble(step -> end * step / STEPS)
                .filter(time -> Arrays.stream(by.apply(time)).sum() >= FIRST * total)
                .findFirst()
                .orElse(end);
        double[] early = by.apply(turn);
        double[] later = IntStream.range(0, all.length)
                .mapToDouble(m -> all[m] - early[m])
                .toArray();
        List<Integer> first = where(early, people, ratio -> ratio >= FAVOURED);
        List<Integer> next = where(later, people, ratio -> ratio >= FAVOURED).stream()
                .filter(m -> !first.contains(m))
                .toList();
        List<Integer> last = where(all, people, ratio -> ratio < PASSED_OVER);
        return (first.isEmpty()
                        ? "At first, " + control + " is spread about evenly"
                        : "The best plan gives " + control + " first to " + list(first, names))
                + (next.isEmpty() ? "." : ", and later to " + list(next, names) + ".")
                + (last.isEmpty() ? "" : " Almost none goes to " + list(last, names) + ".");
    }

    /** Lists the members whose share of some doses, over their share of the people, passes a test. */
    private static List<Integer> where(double[] doses, double[] people, DoublePredicate test) {
        double even = Arrays.stream(doses).sum() / Arrays.stream(people).sum();
        return IntStream.range(0, doses.length)
                .filter(m -> people[m] > 0 && test.test(doses[m] / people[m] / even))
                .boxed()
                .toList();
    }

    /** Neighbouring age bands are joined, so that 5–9 and 10–14 are 5–14. */
    private static String list(List<Integer> members, List<String> names) {
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < members.size(); i++) {
            String name = names.get(members.get(i));
            Optional<String> joined = i > 0 && members.get(i) == members.get(i - 1) + 1
                    ? AgeBand.joined(parts.get(parts.size() - 1), name)
                    : Optional.empty();
            if (joined.isPresent()) {
                parts.remove(parts.size() - 1);
            }
            parts.add(joined.orElse(name));
        }
        List<String> named = parts.size() > MOST_NAMED
                ? Stream.concat(
                                parts.stream().limit(MOST_NAMED - 1L),
                                Stream.of((parts.size() - MOST_NAMED + 1) + " others"))
                        .toList()
                : parts;
        return (AgeBand.parse(parts.get(0)).isPresent() ? "ages " : "")
                + (named.size() == 1
                        ? named.get(0)
                        : String.join(", ", named.subList(0, named.size() - 1)) + " and "
                                + named.get(named.size() - 1));
    }
}
