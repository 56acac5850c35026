package org.epihelm.app.inputs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.control.search.Solver;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Sentences;

/** Moves every slider of a project to both ends and to random places, and solves each. Run it for a tally. */
public final class SliderSurvey {
    /** One solve. It has a solution, or else the message with which the input was refused. */
    record Trial(String move, Project project, Optional<Solution> solution, String refusal, double milliseconds) {
        String outcome() {
            return solution.map(solved -> Sentences.word(solved.status())).orElse("refused");
        }
    }

    private SliderSurvey() {}

    /** Takes the number of random places for each slider, then any samples to confine the survey to. */
    public static void main(String[] arguments) {
        for (String sample : arguments.length > 1 ? List.of(arguments).subList(1, arguments.length) : Samples.names()) {
            List<Trial> trials = of(Samples.load(sample), Integer.parseInt(arguments[0]));
            double[] times =
                    trials.stream().mapToDouble(Trial::milliseconds).sorted().toArray();
            System.out.printf(
                    Locale.ROOT,
                    "%-28s %s, median %.1f ms, slowest %.0f ms%n",
                    sample,
                    trials.stream().collect(Collectors.groupingBy(Trial::outcome, TreeMap::new, Collectors.counting())),
                    times[times.length / 2],
                    times[times.length - 1]);
            trials.stream()
                    .filter(trial -> !trial.outcome().equals("converged") || trial.milliseconds() > 1_000)
                    .forEach(trial -> System.out.printf(
                            Locale.ROOT,
                            "    %s: %s in %.0f ms. %s%n",
                            trial.move(),
                            trial.outcome(),
                            trial.milliseconds(),
                            trial.solution().map(Sentences::problem).orElse(trial.refusal())));
        }
    }

    static List<Trial> of(Project project, int randomPlaces) {
        SplittableRandom random = new SplittableRandom(8);
        List<Trial> trials = new ArrayList<>();
        for (Input input : Inputs.of(project)) {
            if (input instanceof Input.Amount slider) {
                DoubleStream.concat(DoubleStream.of(0, 1), random.doubles(randomPlaces))
                        .map(slider.scale()::value)
                        .forEach(value -> trials.add(attempt(
                                slider.caption().key() + " = " + value,
                                slider.write().apply(project, value))));
            }
        }
        return trials;
    }

    private static Trial attempt(String move, Project project) {
        long began = System.nanoTime();
        try {
            Solution solution = Solver.solve(project, Monitor.NONE);
            return new Trial(move, project, Optional.of(solution), "", (System.nanoTime() - began) / 1e6);
        } catch (ProjectException e) {
            return new Trial(move, project, Optional.empty(), String.valueOf(e.getMessage()), 0);
        }
    }
}
