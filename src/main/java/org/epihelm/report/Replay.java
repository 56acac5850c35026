package org.epihelm.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.epihelm.control.Monitor;
import org.epihelm.control.Pass;
import org.epihelm.control.Solution;
import org.epihelm.formula.Notation;
import org.epihelm.model.Control;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;

/** A solve recorded iteration by iteration, and the charts that show each iteration. */
public final class Replay {
    /** The record keeps at most this many numbers. Past that, every other iteration is dropped. */
    private static final long MOST_NUMBERS = 6_000_000;

    private static final int FEW = 8;

    /** One iteration that can be shown. */
    public record Frame(int number, double cost, double residual, Pass.Profile profile) {}

    private final Project project;
    private final List<Frame> frames;
    private final Solution solution;

    private Replay(Project project, List<Frame> frames, Solution solution) {
        this.project = project;
        this.frames = List.copyOf(frames);
        this.solution = solution;
    }

    /** Runs {@code solve}, and keeps what each iteration saw. */
    public static Replay record(Project project, Function<Monitor, Solution> solve, Cancellation cancellation) {
        Recorder recorder = new Recorder(cancellation);
        Solution solution = solve.apply(recorder);
        return new Replay(project, recorder.frames, solution);
    }

    public Project project() {
        return project;
    }

    public List<Frame> frames() {
        return frames;
    }

    public Solution solution() {
        return solution;
    }

    /** Returns the controls, the costates, the cost and the residual, as they stood at one frame. */
    public List<Chart> charts(int frame) {
        return List.of(
                controls(frame),
                costates(frames.get(frame).profile()),
                history(frame, "Cost", "J", Chart.Scale.EITHER, Frame::cost),
                history(frame, "Residual", "share of the cost", Chart.Scale.LOGARITHMIC, Frame::residual));
    }

    private Chart controls(int frame) {
        List<Chart.Series> series = new ArrayList<>();
        int count = project.controls().size();
        for (int shown = frame; shown >= Math.max(0, frame - 1); shown--) {
            Pass.Profile profile = frames.get(shown).profile();
            for (int j = 0; j < count; j++) {
                Control control = project.controls().get(j);
                series.add(new Chart.Series(
                        Sentences.label(control.name(), control.id()) + (shown == frame ? "" : ", a pass before"),
                        new Curve(profile.times(), profile.controls()[j]),
                        Hue.series(j, count),
                        shown == frame ? Chart.Line.SOLID : Chart.Line.DASHED,
                        shown == frame && (count <= FEW || j == 0 || j == count - 1)));
            }
        }
        return new Chart(
                "controls", "Controls", "dashed: the pass before", time(), Chart.Scale.LINEAR, series, List.of());
    }

    private Chart costates(Pass.Profile profile) {
        List<Chart.Series> series = new ArrayList<>();
        for (Grouping.Pool pool : Grouping.pools(project, Grouping.ALL)) {
            for (int member : pool.members()) {
                boolean first = member == pool.members()[0];
                String name = "λ of "
                        + (first
                                ? pool.symbol()
                                : Notation.symbol(
                                        project.compartments().get(member).id()));
                series.add(new Chart.Series(
                        name,
                        new Curve(profile.times(), profile.costates()[member]),
                        pool.hue(),
                        Chart.Line.SOLID,
                        first && series.stream().filter(Chart.Series::listed).count() < FEW));
            }
        }
        return new Chart(
                "costates",
                "Costates",
                "cost still to come, per extra unit",
                time(),
                Chart.Scale.LINEAR,
                series,
                List.of());
    }

    private Chart history(int frame, String title, String unit, Chart.Scale scale, ToDoubleFunction<Frame> value) {
        Chart.Axis passes = new Chart.Axis(
                "Pass", 1, Math.max(2, frames.get(frames.size() - 1).number()), null);
        List<Chart.Series> series = List.of(
                new Chart.Series(title, curve(frames.subList(0, frame + 1), value), Hue.INK, Chart.Line.SOLID, false),
                new Chart.Series(
                        "Still to come",
                        curve(frames.subList(frame, frames.size()), value),
                        Hue.MUTED,
                        Chart.Line.DASHED,
                        false));
        return new Chart(title, title, unit, passes, scale, series, List.of());
    }

    private static Curve curve(List<Frame> part, ToDoubleFunction<Frame> value) {
        return new Curve(
                part.stream().mapToDouble(Frame::number).toArray(),
                part.stream().mapToDouble(value).toArray());
    }

    private Chart.Axis time() {
        return Chart.Axis.time(new Clock(project.time()));
    }

    private static final class Recorder implements Monitor {
        private final Cancellation cancellation;
        private final List<Frame> frames = new ArrayList<>();
        private int stride = 1;

        Recorder(Cancellation cancellation) {
            this.cancellation = cancellation;
        }

        @Override
        public boolean requested() {
            return cancellation.requested();
        }

        @Override
        public void passed(Pass pass) {
            // The latest iteration is always kept, until the next one shows that it was not the last.
            if (!frames.isEmpty() && isDropped(frames.get(frames.size() - 1))) {
                frames.remove(frames.size() - 1);
            }
            Pass.Profile profile = pass.profile().get();
            if ((long) frames.size()
                            * profile.times().length
                            * (1 + profile.controls().length + profile.costates().length)
                    > MOST_NUMBERS) {
                stride *= 2;
                frames.removeIf(this::isDropped);
            }
            frames.add(new Frame(pass.number(), pass.cost(), pass.residual(), profile));
        }

        private boolean isDropped(Frame frame) {
            return (frame.number() - 1) % stride != 0;
        }
    }
}
