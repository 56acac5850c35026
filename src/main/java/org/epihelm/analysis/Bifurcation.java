package org.epihelm.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.model.Computation;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/** The equilibria as one parameter varies, joined into branches. */
public record Bifurcation(Scan scan, List<Column> columns) {
    private static final int COLUMNS = 61;

    /** Where equilibria appear or change stability, the gap between columns is halved this often. */
    private static final int HALVINGS = 9;

    private static final int MOST_COLUMNS = 400;

    /** The equilibria at one value. There are none if the model has no meaning there. */
    public record Column(double value, double r0, List<Equilibrium> equilibria) {
        private List<String> pattern() {
            return equilibria.stream()
                    .map(point -> point.endemic() + " " + point.verdict())
                    .toList();
        }
    }

    /** A stretch of equilibria of one kind and one stability, at rising values of the parameter. */
    public record Branch(List<Double> values, List<Equilibrium> points) {
        private Equilibrium last() {
            return points.get(points.size() - 1);
        }
    }

    public static Bifurcation of(Project project, Scan scan, Meter meter) {
        Computation.EQUILIBRIA.require(project);
        double[] values = scan.span().spread(COLUMNS);
        List<Column> columns = meter.map(COLUMNS, i -> column(project, scan, values[i], List.of(), meter));
        for (int round = 0; round < HALVINGS && columns.size() < MOST_COLUMNS; round++) {
            List<Column> refined = new ArrayList<>(columns.subList(0, 1));
            for (int i = 1; i < columns.size(); i++) {
                Column left = columns.get(i - 1);
                Column right = columns.get(i);
                if (!left.pattern().equals(right.pattern())) {
                    List<double[]> hints = Stream.of(left, right)
                            .flatMap(side -> side.equilibria().stream())
                            .filter(Equilibrium::endemic)
                            .map(Equilibrium::state)
                            .toList();
                    refined.add(column(project, scan, (left.value() + right.value()) / 2, hints, meter));
                }
                refined.add(right);
            }
            columns = refined;
        }
        return new Bifurcation(scan, List.copyOf(columns));
    }

    /** Continues each branch to the nearest like equilibrium of the next column. */
    public List<Branch> branches() {
        List<Branch> all = new ArrayList<>();
        List<Branch> open = new ArrayList<>();
        for (Column column : columns) {
            List<Branch> continued = new ArrayList<>();
            for (Equilibrium point : column.equilibria()) {
                Optional<Branch> nearest = open.stream()
                        .filter(branch -> alike(branch.last(), point))
                        .min(Comparator.comparingDouble(branch -> distance(branch.last(), point)))
                        .filter(branch -> column.equilibria().stream()
                                .noneMatch(rival -> alike(rival, point)
                                        && distance(branch.last(), rival) < distance(branch.last(), point)));
                Branch branch = nearest.orElseGet(() -> new Branch(new ArrayList<>(), new ArrayList<>()));
                if (nearest.isEmpty()) {
                    all.add(branch);
                }
                open.remove(branch);
                branch.values().add(column.value());
                branch.points().add(point);
                continued.add(branch);
            }
            open = continued;
        }
        return all;
    }

    private static Column column(Project project, Scan scan, double value, List<double[]> hints, Meter meter) {
        Project changed = project.withValue(scan.id(), value);
        try {
            Stability stability = Stability.of(changed, hints, meter);
            return new Column(value, stability.r0().orElse(Double.NaN), stability.equilibria());
        } catch (ProjectException e) {
            return new Column(value, Double.NaN, List.of());
        }
    }

    private static boolean alike(Equilibrium a, Equilibrium b) {
        return a.endemic() == b.endemic() && a.verdict() == b.verdict();
    }

    private static double distance(Equilibrium a, Equilibrium b) {
        return IntStream.range(0, a.state().length)
                .mapToDouble(i -> Math.abs(a.state()[i] - b.state()[i]))
                .sum();
    }
}
