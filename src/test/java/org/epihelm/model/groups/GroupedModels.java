package org.epihelm.model.groups;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.Fixtures;
import org.epihelm.control.Monitor;
import org.epihelm.files.ProjectFile;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Simulation;

/** Seeded models of ages and provinces, for tests and benchmarks. */
public final class GroupedModels {
    private GroupedModels() {}

    /** Three ages in two towns, with a control by each, and with pieces of its file replaced, each followed by its replacement. */
    public static Project towns(String... changes) {
        String text = Fixtures.resource("groups/towns.json").replaceAll("\\s+", " ");
        for (int i = 0; i < changes.length; i += 2) {
            assertThat(text).contains(changes[i].replace('\'', '"'));
            text = text.replace(changes[i].replace('\'', '"'), changes[i + 1].replace('\'', '"'));
        }
        return ProjectFile.parse("towns.json", text).project();
    }

    /** Returns the last total of each stated compartment, without control. */
    public static double[] finalTotals(Project any) {
        Project project = any.expanded();
        double[] state = Simulation.uncontrolled(Dynamics.of(project), Monitor.NONE)
                .last()
                .state();
        double[] totals = new double[project.stated().compartments().size()];
        IntStream.range(0, project.compartments().size())
                .forEach(i -> totals[Origin.statedIndex(project, "compartments", i)] += state[i]);
        return totals;
    }

    /** SEIR by age and province, with travel between all provinces. */
    public static Project provinces(int ages, int provinces, String more) {
        SplittableRandom random = new SplittableRandom(5);
        return Fixtures.parse(String.format(
                Locale.ROOT,
                """
                {'format': 2, 'time': {'end': 300}, 'groups': [%s, %s],
                 'compartments': [{'id': 'S', 'by': ['age', 'province'], 'initial': 'people - seed'},
                   {'id': 'E', 'by': ['age', 'province'], 'initial': 0, 'infected': true},
                   {'id': 'I', 'by': ['age', 'province'], 'initial': 'seed', 'infected': true},
                   {'id': 'R', 'by': ['age', 'province'], 'initial': 0}],
                 'parameters': [{'id': 'q', 'value': 0.04}, {'id': 'sigma', 'value': 0.25}, {'id': 'gamma', 'value': 0.2},
                   {'id': 'people', 'by': ['age', 'province'], 'value': %s},
                   {'id': 'seed', 'by': ['province'], 'value': %s},
                   {'id': 'C', 'by': ['age', 'age'], 'value': %s},
                   {'id': 'visits', 'by': ['province', 'province'], 'value': %s}],
                 'definitions': [{'id': 'N', 'by': ['age', 'province'], 'formula': 'S + E + I + R'}],
                 'flows': [{'from': 'S', 'to': 'E', 'rate': 'q*mix(C, mix(visits, I/N))*S', 'infection': true},
                   {'from': 'E', 'to': 'I', 'rate': 'sigma*E'}, {'from': 'I', 'to': 'R', 'rate': 'gamma*I'}%s],
                 'objective': {'burden': 'sum(I)'}}""",
                group("age", ages),
                group("province", provinces),
                matrix(ages, provinces, (i, j) -> random.nextDouble(1e5, 9e5)),
                list(provinces, j -> j == 0 ? "10" : "0"),
                contacts(ages),
                matrix(
                        provinces,
                        provinces,
                        (i, j) -> i.equals(j) ? random.nextDouble(0.9, 1) : random.nextDouble(0.02 / provinces)),
                more));
    }

    /** Six compartments by age, with a vaccination rate for each age and a shared cap on the doses of a day. */
    public static Project dosesByAge(int ages, String cost) {
        return Fixtures.parse(String.format(
                Locale.ROOT,
                """
                {'format': 2, 'time': {'end': 180}, 'groups': [%s],
                 'compartments': [{'id': 'S', 'by': ['age'], 'initial': 'people - 20'},
                   {'id': 'E', 'by': ['age'], 'initial': 10, 'infected': true},
                   {'id': 'I', 'by': ['age'], 'initial': 10, 'infected': true},
                   {'id': 'H', 'by': ['age'], 'initial': 0, 'infected': true},
                   {'id': 'R', 'by': ['age'], 'initial': 0}, {'id': 'V', 'by': ['age'], 'initial': 0}],
                 'parameters': [{'id': 'q', 'value': 0.03}, {'id': 'people', 'by': ['age'], 'value': %s},
                   {'id': 'severe', 'by': ['age'], 'value': %s}, {'id': 'C', 'by': ['age', 'age'], 'value': %s}],
                 'controls': [{'id': 'v', 'by': ['age'], 'max': 0.05, 'cost': '%s'}],
                 'flows': [{'from': 'S', 'to': 'E', 'rate': 'q*mix(C, I/people)*S', 'infection': true},
                   {'from': 'E', 'to': 'I', 'rate': 'E/4'}, {'from': 'I', 'to': 'H', 'rate': 'severe*I/5'},
                   {'from': 'I', 'to': 'R', 'rate': '(1 - severe)*I/5'}, {'from': 'H', 'to': 'R', 'rate': 'H/10'},
                   {'from': 'S', 'to': 'V', 'rate': 'v*S'}],
                 'objective': {'burden': 'sum(H)'},
                 'outcomes': [{'id': 'admissions', 'name': 'Admissions', 'kind': 'total', 'formula': 'sum(severe*I/5)'}],
                 'limits': [{'id': 'doses', 'name': 'Doses a day', 'kind': 'peak', 'formula': 'sum(v*S)', 'max': 4000}]}""",
                group("age", ages),
                list(ages, i -> Double.toString(Math.rint(1e6 / ages * (1.4 - 0.8 * i / (ages - 1))))),
                list(ages, i -> Double.toString(0.003 * Math.exp(4.0 * i / (ages - 1)))),
                contacts(ages),
                cost));
    }

    private static String contacts(int ages) {
        return matrix(
                ages,
                ages,
                (i, j) -> (i.equals(j) ? 4 : 0)
                        + (14 - 10.0 * i / ages) / ages * Math.exp(-Math.abs(i - j) * 2.0 / ages));
    }

    private static String group(String id, int size) {
        return "{'id': '" + id + "', 'members': " + list(size, i -> "{'id': '" + id.charAt(0) + i + "'}") + "}";
    }

    private static String matrix(int rows, int columns, BiFunction<Integer, Integer, Double> entry) {
        return list(rows, i -> list(columns, j -> entry.apply(i, j).toString()));
    }

    private static String list(int size, IntFunction<String> item) {
        return IntStream.range(0, size).mapToObj(item).collect(Collectors.joining(", ", "[", "]"));
    }
}
