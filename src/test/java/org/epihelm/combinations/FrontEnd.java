package org.epihelm.combinations;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epihelm.app.state.Threads;
import org.epihelm.app.state.Workbench;
import org.epihelm.control.Solution;
import org.epihelm.library.Epidemics;
import org.epihelm.model.Project;

/** A way to the recommendation, other than {@code solve} and {@code plan}. */
enum FrontEnd {
    LIBRARY {
        @Override
        double cost(Combination model, Path file) {
            Project project = Epidemics.load(file);
            return trusted(model.recommendsPlan() ? Epidemics.plan(project).solution() : Epidemics.solve(project));
        }
    },
    WINDOW {
        @Override
        double cost(Combination model, Path file) {
            Queue<Runnable> work = new ConcurrentLinkedQueue<>();
            Workbench bench = Workbench.of(Epidemics.load(file), new Threads(work::add, work::add));
            while (!work.isEmpty()) {
                work.remove().run();
            }
            return bench.solver()
                    .current()
                    .map(result -> trusted(result.shown().solution()))
                    .orElse(Double.NaN);
        }
    },
    /** The cost is that of the controls in its table of the run. */
    REPORT {
        @Override
        double cost(Combination model, Path file) throws IOException {
            Path folder = file.resolveSibling("report");
            if (Reply.to("report", file, "--out", folder, "--sections", "check").exit() != 0) {
                return Double.NaN;
            }
            if (Files.readString(folder.resolve("report-project.json")).contains("\"members\"")
                    != model.has(Feature.GROUPS)) {
                throw new IllegalStateException("The report's project has lost its groups");
            }
            List<String> lines = Files.readAllLines(folder.resolve("trajectories.csv"));
            String[] header = lines.get(0).split(",", -1);
            Map<String, double[]> columns = new HashMap<>();
            for (int i = 1; i < header.length; i++) {
                int column = i;
                columns.put(
                        header[i],
                        lines.stream()
                                .filter(line -> line.startsWith("controlled,"))
                                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                                .toArray());
            }
            return new Replay(model, model.best, new Controls(columns.get("time"), columns, Set.of())).cost;
        }
    },
    /** The cost is its headline: three digits, and with futures the mean over the unseen ones. */
    PAGE {
        @Override
        double cost(Combination model, Path file) throws IOException {
            Path page = file.resolveSibling("page.html");
            Reply.to("page", file, "--out", page, "--sliders", "none");
            Matcher headline = Pattern.compile("\"label\":\"(?:Mean c|C)ost\",\"value\":\"[^\"]* → ([\\d,.]+)\"")
                    .matcher(Files.readString(page));
            return headline.find() ? Double.parseDouble(headline.group(1).replace(",", "")) : Double.NaN;
        }
    };

    /** Returns the cost of what it recommends, or NaN if it trusts no answer. */
    abstract double cost(Combination model, Path file) throws IOException;

    private static double trusted(Solution solution) {
        return solution.converged() ? solution.controlled().cost() : Double.NaN;
    }
}
