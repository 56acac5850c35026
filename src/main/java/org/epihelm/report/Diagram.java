package org.epihelm.report;

import java.awt.Graphics2D;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.report.diagram.DiagramDrawing;
import org.epihelm.report.diagram.DiagramGraph;
import org.epihelm.report.diagram.DiagramLayout;
import org.epihelm.simulation.Trajectory;

/** The compartment diagram of a run. At each moment the boxes are filled and the arrows thickened to match it. */
public final class Diagram {
    /** Below this zoom the rates cannot be read, and make way for larger boxes. */
    private static final double LEGIBLE = 0.82;

    /** Levels and speeds are drawn in this many steps, so that a small change needs no new picture. */
    private static final double STEPS = 12;

    private static final int SAMPLES = 30;

    /** The diagram at one moment, which picks its form by the room that it gets. */
    private record Moment(DiagramDrawing full, DiagramDrawing bare) implements Drawing {
        @Override
        public void paint(Graphics2D graphics, double width, double height, Palette palette) {
            (DiagramDrawing.zoom(full.layout(), width, height) >= LEGIBLE ? full : bare)
                    .paint(graphics, width, height, palette);
        }
    }

    private final Dynamics dynamics;
    private final Trajectory run;
    private final List<Grouping.Pool> pools;
    private final DiagramGraph graph;
    private final DiagramLayout layout;
    private final DiagramGraph bare;
    private final DiagramLayout bareLayout;
    private final double[] fullest;
    private double fastest = Double.MIN_NORMAL;

    public Diagram(Project project, Trajectory run, String group) {
        this.run = run;
        dynamics = Dynamics.of(project);
        pools = Grouping.pools(project, group);
        graph = DiagramGraph.of(project, pools);
        layout = DiagramLayout.of(graph);
        bare = graph.withoutRates();
        bareLayout = DiagramLayout.of(bare);
        fullest = pools.stream()
                .mapToDouble(pool ->
                        run.curve(point -> pool.sum(point.state())).peak().value())
                .toArray();
        for (int sample = 0; sample <= SAMPLES; sample++) {
            double[] rates = rates(run.at(dynamics.end() * sample / SAMPLES));
            for (DiagramGraph.Link link : graph.links()) {
                fastest = Math.max(fastest, speed(link, rates));
            }
        }
    }

    /** Lays a project's diagram out ahead of need, which also loads the fonts. */
    public static void prepare(Project project) {
        DiagramLayout.of(DiagramGraph.of(project, Grouping.pools(project, Grouping.ALL)));
    }

    public double width() {
        return layout.width();
    }

    public double height() {
        return layout.height();
    }

    public Drawing at(double time) {
        Trajectory.Point point = run.at(time);
        double[] rates = rates(point);
        List<DiagramDrawing.Box> boxes = IntStream.range(0, pools.size())
                .mapToObj(i -> {
                    Grouping.Pool pool = pools.get(i);
                    double amount = pool.sum(point.state());
                    return new DiagramDrawing.Box(
                            pool.symbol(),
                            pool.name(),
                            pool.hue(),
                            Numbers.brief(amount),
                            stepped(fullest[i] > 0 ? amount / fullest[i] : 0));
                })
                .toList();
        // The root keeps small flows visible beside a large one.
        List<Double> speeds = graph.links().stream()
                .map(link -> stepped(Math.sqrt(speed(link, rates) / fastest)))
                .toList();
        return new Moment(
                new DiagramDrawing(boxes, graph.links(), layout, speeds),
                new DiagramDrawing(boxes, bare.links(), bareLayout, speeds));
    }

    /** Gives the height that suits each width. It is equal for diagrams of the same shape. */
    public DoubleUnaryOperator heights() {
        return new Heights(layout, bareLayout);
    }

    private record Heights(DiagramLayout full, DiagramLayout bare) implements DoubleUnaryOperator {
        @Override
        public double applyAsDouble(double width) {
            DiagramLayout used = width / full.width() >= LEGIBLE ? full : bare;
            return used.height() * Math.min(1.25, width / used.width());
        }
    }

    private static double stepped(double share) {
        return Math.rint(STEPS * Math.max(0, Math.min(1, share))) / STEPS;
    }

    private synchronized double[] rates(Trajectory.Point point) {
        return dynamics.rates(point.time(), point.state(), point.controls());
    }

    private static double speed(DiagramGraph.Link link, double[] rates) {
        double speed =
                Math.abs(link.flows().stream().mapToDouble(flow -> rates[flow]).sum());
        return Double.isFinite(speed) ? speed : 0;
    }
}
