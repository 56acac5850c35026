package org.epihelm.control.shooting;

import java.util.Arrays;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.shooting.Segment.Move;
import org.epihelm.optimisation.Stage;

/**
 * The parts of a stage that depend on the controls alone: the bounds on their fastest change, and two small costs that
 * choose among plans that are all but equally good.
 *
 * <p>One is on ringing, in a control that enters linearly. It fades as the grid gets finer. The other is on using a
 * control that is free of charge, which would otherwise idle halfway between its bounds when it has nothing left to do.
 */
final class ControlTerms {
    /** Using a free control fully throughout costs this share of the smoothing. */
    private static final double IDLING = 1.0 / 30;

    private final Transcription problem;
    private final Grid grid;
    private final double[] values;
    private final double[] scales;
    private final double smoothing;

    /**
     * @param values the unknowns of the grid, which the caller keeps up to date
     * @param smoothing what it costs if a control crosses its whole range in every interval
     */
    ControlTerms(Transcription problem, Grid grid, double[] values, double smoothing) {
        this.problem = problem;
        this.grid = grid;
        this.values = values;
        this.smoothing = smoothing;
        scales = problem.coordinates.controlScales;
    }

    /** Fills in the violations of the moves, and returns the small costs. */
    double evaluate(Segment segment) {
        Stage stage = segment.stage;
        double cost = 0;
        for (Move move : segment.moves) {
            cost += ringing(move);
            if (Double.isFinite(move.allowed())) {
                stage.violations[move.row()] = change(move) / move.allowed() - 1;
                stage.violations[move.row() + 1] = -change(move) / move.allowed() - 1;
            }
        }
        for (int c = Math.max(stage.states, segment.firstUnknown); c < stage.size(); c++) {
            int unknown = segment.unknowns[c - segment.firstUnknown];
            cost += idling(unknown) * (values[unknown] - grid.min[unknown]) / scales[grid.control[unknown]];
        }
        return cost;
    }

    double ringing(Move move) {
        return stiffness(move) * change(move) * change(move) / 2;
    }

    /** Adds the gradient of the small costs, and of the violations with their multipliers. */
    void pullBack(Segment segment, double[] multipliers, double[] gradient) {
        addCostGradient(segment, gradient);
        for (Move move : segment.moves) {
            if (Double.isFinite(move.allowed())) {
                addAlong(
                        segment,
                        move,
                        (multipliers[move.row()] - multipliers[move.row() + 1]) / move.allowed(),
                        gradient);
            }
        }
    }

    void differentiate(Segment segment) {
        Stage stage = segment.stage;
        addCostGradient(segment, stage.costGradient);
        for (Move move : segment.moves) {
            double bend = stiffness(move) * scales[move.control()] * scales[move.control()];
            int low = Math.min(segment.column(move.from()), segment.column(move.to()));
            int high = Math.max(segment.column(move.from()), segment.column(move.to()));
            stage.hessian[high][high] += bend;
            if (low != Segment.PINNED) {
                stage.hessian[low][low] += bend;
                stage.hessian[high][low] -= bend;
            }
            for (int side = 0; Double.isFinite(move.allowed()) && side < 2; side++) {
                double[] row = stage.violationGradients[move.row() + side];
                Arrays.fill(row, 0);
                addAlong(segment, move, (1 - 2 * side) / move.allowed(), row);
            }
        }
    }

    private void addCostGradient(Segment segment, double[] gradient) {
        for (Move move : segment.moves) {
            addAlong(segment, move, stiffness(move) * change(move), gradient);
        }
        for (int c = Math.max(segment.stage.states, segment.firstUnknown); c < segment.stage.size(); c++) {
            gradient[c] += idling(segment.unknowns[c - segment.firstUnknown]);
        }
    }

    private double idling(int unknown) {
        return problem.freeControls[grid.control[unknown]]
                ? IDLING * smoothing * grid.span[unknown] / problem.dynamics.end()
                : 0;
    }

    private double change(Move move) {
        return values[move.to()]
                - (move.from() == Segment.PINNED
                        ? problem.dynamics.settings().baseline()[move.control()]
                        : values[move.from()]);
    }

    private double stiffness(Move move) {
        double scale = scales[move.control()];
        return problem.linearControls[move.control()] ? 2 * smoothing * move.share() / (scale * scale) : 0;
    }

    /** Adds a multiple of the gradient of a move. */
    private void addAlong(Segment segment, Move move, double factor, double[] gradient) {
        double scaled = factor * scales[move.control()];
        Segment.add(gradient, segment.column(move.to()), scaled);
        Segment.add(gradient, segment.column(move.from()), -scaled);
    }
}
