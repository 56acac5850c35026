package org.epihelm.control.shooting;

import static org.epihelm.control.shooting.Segment.PIECES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.shooting.Segment.Moment;
import org.epihelm.control.shooting.Segment.Reading;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;
import org.epihelm.model.PointFormulas;
import org.epihelm.optimisation.Stage;
import org.epihelm.optimisation.StagedProblem;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Shooting;

/**
 * A control problem on one grid, by direct multiple shooting (Bock and Plitt 1984): the states at the nodes are unknowns
 * too, and each interval is integrated from its own start.
 */
final class MultipleShooting implements StagedProblem {
    /** With more variables than this and fewer unknowns, one segment over the whole horizon is far less work. */
    static final int MANY_VARIABLES = 60;

    /** From this many columns on, the derivatives of the stages take much longer than handing them to another core. */
    private static final int WORTH_SHARING = 12;

    private static final int MOST_WORKERS = 4;

    final Transcription problem;
    final Grid grid;

    /** The grid with each interval cut into the pieces at whose ends the conditions are watched. */
    final Grid watchedGrid;

    final List<Segment> segments = new ArrayList<>();
    final ControlTerms controlTerms;

    /** The unknowns of the grid, and their schedule on the watched grid, at the point last evaluated. */
    final double[] values;

    final Schedule schedule;

    /** The states and the totals at each node before its events, at the point last evaluated. */
    final double[][] nodes;

    /** The costates at each node, from the last pull back. */
    final double[][] costates;

    /** From the last pull back: the slope of the Lagrangian if a control could bend in the middle of an interval. */
    final double[][] middleSlopes;

    private final Dynamics dynamics;
    private final Coordinates coordinates;
    private final List<Stage> stages;
    final Shooting shooting;
    final Progress progress;
    private final PointFormulas watched;
    private final List<StageDerivatives> derivatives = new ArrayList<>();
    private final double[] initial;
    private final double[] state;
    private final double[] costate;
    private final double[] weights;
    private final double[] pulled;
    private final double[] byFirst;
    private final double[] byLast;
    final double[] lifts;
    private final double[][] slopes;
    private final int cost;
    private double tieBreaks;

    /** {@code tolerance} is the integrator's. For {@code smoothing}, see {@link ControlTerms}. */
    MultipleShooting(Transcription problem, Grid grid, double tolerance, double smoothing, Progress progress) {
        this.problem = problem;
        this.grid = grid;
        this.progress = progress;
        dynamics = problem.dynamics;
        coordinates = problem.coordinates;
        int stride = isOneSegment(problem, grid) ? grid.intervals() : 1;
        for (int k = 0; k < grid.intervals(); k += stride) {
            segments.add(new Segment(problem, grid, k, k + stride));
        }
        stages = segments.stream().map(segment -> segment.stage).toList();
        values = grid.min.clone();
        controlTerms = new ControlTerms(problem, grid, values, smoothing);
        watchedGrid = grid.halved();
        schedule = watchedGrid.schedule(watchedGrid.min);
        shooting = new Shooting(dynamics, schedule, tolerance, progress.monitor);
        watched = new PointFormulas(dynamics);

        int columns = stages.stream().mapToInt(Stage::size).max().orElseThrow();

        cost = dynamics.size() + Dynamics.COST;
        initial = Arrays.copyOf(dynamics.initialState(), dynamics.size() + dynamics.totals());
        state = new double[initial.length];
        costate = new double[initial.length];
        nodes = Grid.rows(schedule.intervals() + 1, initial.length);
        costates = Grid.rows(schedule.intervals() + 1, dynamics.size());
        middleSlopes = Grid.rows(grid.intervals(), dynamics.controls());
        weights = new double[watched.size()];
        pulled = new double[dynamics.size() + dynamics.controls()];
        byFirst = new double[dynamics.controls()];
        byLast = new double[dynamics.controls()];
        lifts = new double[problem.lifted.size()];
        slopes = stages.stream().map(stage -> new double[stage.size()]).toArray(double[][]::new);
        // The events of a run are kept in one queue, which only one thread may use.
        boolean shared = columns >= WORTH_SHARING
                && stages.size() > 1
                && dynamics.project().events().isEmpty();
        for (int worker = 0;
                worker < (shared ? Math.min(MOST_WORKERS, Runtime.getRuntime().availableProcessors()) : 1);
                worker++) {
            derivatives.add(new StageDerivatives(this, columns));
        }
    }

    static boolean isOneSegment(Transcription problem, Grid grid) {
        int variables = problem.coordinates.variables.length;
        return variables > MANY_VARIABLES && grid.size < 2 * variables;
    }

    @Override
    public List<Stage> stages() {
        return stages;
    }

    /** Returns the part of the cost that is due to the {@link ControlTerms}. */
    double tieBreaks() {
        return tieBreaks;
    }

    @Override
    public boolean evaluate(int index, double[] point) {
        Segment segment = segments.get(index);
        Stage stage = segment.stage;
        if (index == 0) {
            progress.monitor.check();
            System.arraycopy(point, 0, lifts, 0, lifts.length);
            System.arraycopy(initial, 0, state, 0, state.length);
            tieBreaks = 0;
        }
        for (int c = 0; c < point.length; c++) {
            if (c < segment.variables) {
                boolean joins = point[c] == stages.get(index - 1).outputs[c];
                int i = coordinates.variables[c];
                state[i] = joins ? state[i] : coordinates.scalings[c].decode(point[c]);
            } else if (c < stage.states) {
                point[c] = stages.get(index - 1).outputs[c];
            } else if (c >= segment.firstUnknown) {
                int unknown = segment.unknowns[c - segment.firstUnknown];
                values[unknown] = grid.clamp(unknown, point[c] * coordinates.controlScales[grid.control[unknown]]);
            }
        }
        double before = state[cost];
        stage.cost = 0;
        for (int k = segment.from * PIECES; k < segment.to * PIECES; k++) {
            int interval = k / PIECES;
            for (int j = 0; j < byFirst.length; j++) {
                double first = values[grid.first[interval][j]];
                double last = values[grid.last[interval][j]];
                schedule.first()[k][j] = k % PIECES == 0 ? first : schedule.last()[k - 1][j];
                schedule.last()[k][j] = (k + 1) % PIECES == 0 ? last : first + lateness(k, true) * (last - first);
            }
            System.arraycopy(state, 0, nodes[k], 0, state.length);
            boolean finished = shooting.advance(k, state);
            progress.integrated(shooting.takeEffort(), 2);
            if (!finished || !read(segment, k, false) || !read(segment, k, true)) {
                return false;
            }
        }
        System.arraycopy(state, 0, nodes[segment.to * PIECES], 0, state.length);
        stage.cost += problem.costWeight * (state[cost] - before);
        for (int lift = 0; segment.from == 0 && lift < lifts.length; lift++) {
            stage.cost += problem.liftCost(lift, lifts[lift])[0];
        }
        double small = controlTerms.evaluate(segment);
        tieBreaks += small;
        stage.cost += small;
        int variables = stage.outputs.length - segment.handedOn.length;
        for (int a = 0; a < stage.outputs.length; a++) {
            stage.outputs[a] = a < variables
                    ? coordinates.scalings[a].encode(state[coordinates.variables[a]])
                    : point[segment.handedOn[a - variables]];
        }
        return Double.isFinite(stage.cost);
    }

    /** Returns how far through its interval one end of a piece is. */
    static double lateness(int piece, boolean last) {
        return (piece % PIECES + (last ? 1.0 : 0)) / PIECES;
    }

    private boolean read(Segment segment, int k, boolean last) {
        Moment moment = segment.at(k, last);
        if (moment.readings().isEmpty() && !moment.isEnd()) {
            return true;
        }
        double[] formulas = watched.at(moment.time(), shooting.state(k, last), controls(k, last));
        segment.stage.cost += moment.isEnd() ? problem.costWeight * formulas[PointFormulas.FINAL_COST] : 0;
        for (Reading reading : moment.readings()) {
            int lift = reading.condition().lift();
            double scaled = reading.scaling().encode(value(reading, formulas));
            segment.stage.violations[reading.row()] = reading.condition().sign() * (scaled - reading.scaledBound())
                    - (lift == Transcription.NO_LIFT ? 0 : lifts[lift]);
            if (!Double.isFinite(scaled)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void pullBack(int index, double[] outputWeights, double[] multipliers, double[] gradient) {
        Segment segment = segments.get(index);
        Stage stage = segment.stage;
        Arrays.fill(gradient, 0, stage.size(), 0);
        Arrays.fill(costate, 0);
        costate[cost] = problem.costWeight;
        int variables = stage.outputs.length - segment.handedOn.length;
        double[] end = shooting.state(segment.to * PIECES - 1, true);
        for (int a = 0; a < stage.outputs.length; a++) {
            if (a < variables) {
                int i = coordinates.variables[a];
                costate[i] = outputWeights[a] * coordinates.scalings[a].slope(end[i]);
            } else {
                gradient[segment.handedOn[a - variables]] += outputWeights[a];
            }
        }
        for (int k = segment.to * PIECES - 1; k >= segment.from * PIECES; k--) {
            Arrays.fill(byFirst, 0);
            Arrays.fill(byLast, 0);
            pullBack(segment, k, true, multipliers, gradient);
            System.arraycopy(costate, 0, costates[k + 1], 0, dynamics.size());
            shooting.pullBack(k, costate, byFirst, byLast);
            pullBack(segment, k, false, multipliers, gradient);
            shooting.pullBackEvents(k, costate);
            System.arraycopy(costate, 0, costates[k], 0, dynamics.size());
            for (int j = 0; j < byFirst.length; j++) {
                double late = lateness(k, false) * byFirst[j] + lateness(k, true) * byLast[j];
                middleSlopes[k / PIECES][j] = k % PIECES == 0 ? middleSlopes[k / PIECES][j] + byLast[j] : byFirst[j];
                double scale = coordinates.controlScales[j];
                Segment.add(
                        gradient,
                        segment.firstColumns[k / PIECES - segment.from][j],
                        (byFirst[j] + byLast[j] - late) * scale);
                Segment.add(gradient, segment.lastColumns[k / PIECES - segment.from][j], late * scale);
            }
        }
        for (int a = 0; a < segment.variables; a++) {
            int i = coordinates.variables[a];
            gradient[a] = costate[i] / coordinates.scalings[a].slope(nodes[segment.from * PIECES][i]);
        }
        for (int lift = 0; segment.from == 0 && lift < lifts.length; lift++) {
            gradient[lift] += problem.liftCost(lift, lifts[lift])[1];
        }
        controlTerms.pullBack(segment, multipliers, gradient);
    }

    private void pullBack(Segment segment, int k, boolean last, double[] multipliers, double[] gradient) {
        Moment moment = segment.at(k, last);
        if (moment.readings().isEmpty() && !moment.isEnd()) {
            return;
        }
        double[] formulas = weigh(moment, k, last, multipliers, watched, weights);
        watched.pullback(moment.time(), shooting.state(k, last), controls(k, last), weights, pulled);
        for (int i = 0; i < dynamics.size(); i++) {
            costate[i] += pulled[i];
        }
        for (int j = 0; j < byFirst.length; j++) {
            (last ? byLast : byFirst)[j] += pulled[dynamics.size() + j];
        }
        for (Reading reading : moment.readings()) {
            if (isTotal(reading)) {
                costate[total(reading)] += multipliers[reading.row()] * slope(reading, formulas);
            }
            if (reading.condition().lift() != Transcription.NO_LIFT) {
                gradient[segment.variables + reading.condition().lift()] -= multipliers[reading.row()];
            }
        }
    }

    /** Sets the weights of the watched formulas in the Lagrangian, and returns their values. */
    double[] weigh(Moment moment, int k, boolean last, double[] multipliers, PointFormulas watched, double[] weights) {
        double[] formulas = watched.at(moment.time(), shooting.state(k, last), controls(k, last));
        Arrays.fill(weights, 0);
        weights[PointFormulas.FINAL_COST] = moment.isEnd() ? problem.costWeight : 0;
        for (Reading reading : moment.readings()) {
            if (!isTotal(reading)) {
                weights[reading.condition().formula()] = multipliers[reading.row()] * slope(reading, formulas);
            }
        }
        return formulas;
    }

    @Override
    public void differentiate(int index, double[] outputWeights, double[] multipliers) {
        pullBack(index, outputWeights, multipliers, slopes[index]);
        derivatives.get(0).fill(index, outputWeights, multipliers, slopes[index]);
        countWork(segments.get(index));
    }

    /** Large stages are shared out among the cores, once the costates have gone back over them. */
    @Override
    public void differentiate(double[][] outputWeights, double[][] multipliers) {
        for (int k = 0; k < segments.size(); k++) {
            pullBack(k, outputWeights[k], multipliers[k], slopes[k]);
        }
        IntStream workers = IntStream.range(0, derivatives.size());
        (derivatives.size() > 1 ? workers.parallel() : workers).forEach(worker -> {
            for (int k = worker; k < segments.size(); k += derivatives.size()) {
                derivatives.get(worker).fill(k, outputWeights[k], multipliers[k], slopes[k]);
            }
        });
        segments.forEach(this::countWork);
    }

    private void countWork(Segment segment) {
        for (int k = segment.from * PIECES; k < segment.to * PIECES; k++) {
            progress.differentiated(
                    shooting.steps(k),
                    coordinates.variables.length,
                    coordinates.entries,
                    segment.columnsInUse[k / PIECES - segment.from]);
        }
    }

    double value(Reading reading, double[] formulas) {
        return isTotal(reading)
                ? shooting.state(schedule.intervals() - 1, true)[total(reading)]
                : formulas[reading.condition().formula()];
    }

    /** Returns the derivative of a violation by the value that it is made from. */
    double slope(Reading reading, double[] formulas) {
        return reading.condition().sign() * reading.scaling().slope(value(reading, formulas));
    }

    static boolean isTotal(Reading reading) {
        return reading.condition().kind() == Limit.Kind.TOTAL;
    }

    int total(Reading reading) {
        return dynamics.size() + Dynamics.FIRST_LIMIT + reading.condition().index();
    }

    double[] controls(int interval, boolean last) {
        return last ? schedule.last()[interval] : schedule.first()[interval];
    }
}
