package org.epihelm.control.shooting;

import static org.epihelm.control.shooting.Segment.PIECES;

import java.util.Arrays;
import org.epihelm.control.shooting.Segment.Moment;
import org.epihelm.control.shooting.Segment.Reading;
import org.epihelm.model.Dynamics;
import org.epihelm.model.PointFormulas;
import org.epihelm.model.SecondOrder;
import org.epihelm.optimisation.Stage;
import org.epihelm.simulation.Tangents;

/** Carries tangents over a stage of {@link MultipleShooting}, for its first derivatives and its Hessian. One instance serves one thread. */
final class StageDerivatives {
    private final MultipleShooting owner;
    private final Transcription problem;
    private final Coordinates coordinates;
    private final PointFormulas watched;
    private final SecondOrder watchedDerivatives;
    private final Tangents tangents;
    private final double[] weights;
    private final int cost;

    StageDerivatives(MultipleShooting owner, int columns) {
        this.owner = owner;
        problem = owner.problem;
        coordinates = problem.coordinates;
        watched = new PointFormulas(problem.dynamics);
        watchedDerivatives = SecondOrder.ofWatched(problem.dynamics);
        tangents = new Tangents(problem.dynamics, coordinates.tracked(), coordinates.controlScales, columns);
        weights = new double[watched.size()];
        cost = problem.dynamics.size() + Dynamics.COST;
    }

    /** The costates must have gone back over the stage, which gave its {@code slopes}. These are overwritten. */
    void fill(int index, double[] outputWeights, double[] multipliers, double[] slopes) {
        Segment segment = owner.segments.get(index);
        Stage stage = segment.stage;
        tangents.clear();
        Arrays.fill(stage.costGradient, 0);
        for (int a = 0; a < segment.variables; a++) {
            int i = coordinates.variables[a];
            tangents.row(i)[a] = 1 / coordinates.scalings[a].slope(owner.nodes[segment.from * PIECES][i]);
            slopes[a] *= -coordinates.scalings[a].bend(owner.nodes[segment.from * PIECES][i]);
        }
        for (int k = segment.from * PIECES; k < segment.to * PIECES; k++) {
            int at = k / PIECES - segment.from;
            tangents.enter(segment.firstColumns[at], segment.lastColumns[at], segment.columnsInUse[at]);
            tangents.cover(MultipleShooting.lateness(k, false), MultipleShooting.lateness(k, true));
            owner.shooting.pushEvents(k, tangents);
            differentiate(segment, k, false, multipliers);
            owner.shooting.push(k, tangents);
            differentiate(segment, k, true, multipliers);

            if (stage.size() > MultipleShooting.MANY_VARIABLES) {
                owner.progress.monitor.check();
            }
        }
        int variables = stage.outputs.length - segment.handedOn.length;
        for (int a = 0; a < stage.outputs.length; a++) {
            if (a < variables) {
                int i = coordinates.variables[a];
                double value = owner.shooting.state(segment.to * PIECES - 1, true)[i];
                scale(tangents.row(i), coordinates.scalings[a].slope(value), stage.outputGradients[a]);
                tangents.addSquare(outputWeights[a] * coordinates.scalings[a].bend(value), stage.outputGradients[a]);
            } else {
                stage.outputGradients[a][segment.handedOn[a - variables]] = 1;
            }
        }
        tangents.hessian(stage.hessian);
        for (int c = 0; c < stage.size(); c++) {
            stage.costGradient[c] += problem.costWeight * tangents.row(cost)[c];
            stage.hessian[c][c] += c < segment.variables ? slopes[c] : 0;
        }
        for (int lift = 0; segment.from == 0 && lift < owner.lifts.length; lift++) {
            double[] liftCost = problem.liftCost(lift, owner.lifts[lift]);
            stage.costGradient[lift] += liftCost[1];
            stage.hessian[lift][lift] += liftCost[2];
        }
        owner.controlTerms.differentiate(segment);
    }

    private void differentiate(Segment segment, int k, boolean last, double[] multipliers) {
        Moment moment = segment.at(k, last);
        if (moment.readings().isEmpty() && !moment.isEnd()) {
            return;
        }
        double[] formulas = owner.weigh(moment, k, last, multipliers, watched, weights);
        watchedDerivatives.evaluate(moment.time(), owner.shooting.state(k, last), owner.controls(k, last), weights);
        tangents.readAt(last);
        tangents.addCurvature(watchedDerivatives);
        if (moment.isEnd()) {
            tangents.gradient(watchedDerivatives, PointFormulas.FINAL_COST, segment.stage.costGradient);
            scale(segment.stage.costGradient, problem.costWeight, segment.stage.costGradient);
        }
        for (Reading reading : moment.readings()) {
            double[] row = segment.stage.violationGradients[reading.row()];
            if (!MultipleShooting.isTotal(reading)) {
                tangents.gradient(watchedDerivatives, reading.condition().formula(), row);
                scale(row, owner.slope(reading, formulas), row);
                tangents.addSquare(
                        multipliers[reading.row()] * reading.scaling().bend(owner.value(reading, formulas)), row);
            } else if (tangents.row(owner.total(reading)).length > 0) {
                scale(tangents.row(owner.total(reading)), owner.slope(reading, formulas), row);
            }
            if (reading.condition().lift() != Transcription.NO_LIFT) {
                row[segment.variables + reading.condition().lift()] = -1;
            }
        }
    }

    private static void scale(double[] from, double factor, double[] into) {
        for (int c = 0; c < into.length; c++) {
            into[c] = factor * from[c];
        }
    }
}
