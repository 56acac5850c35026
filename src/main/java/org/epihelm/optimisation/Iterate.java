package org.epihelm.optimisation;

import java.util.List;
import org.epihelm.Internal;

/** A point of a {@link StagedProblem} with its multipliers, or a step from one. Every array is indexed by stage first. */
@Internal
public final class Iterate {
    public final double[][] point;

    /** By each output. */
    public final double[][] costates;

    /** By each violation. */
    public final double[][] multipliers;

    /** By each control: the multipliers of its two bounds. */
    public final double[][] onLower;

    public final double[][] onUpper;

    /** By each violation, which is held to overshoot − slack, with both above zero and a price on the overshoot. */
    final double[][] slack;

    final double[][] overshoot;

    public Iterate(List<Stage> stages) {
        point = Vectors.byStage(stages, Stage::size);
        costates = Vectors.byStage(stages, stage -> stage.outputs.length);
        multipliers = Vectors.byStage(stages, stage -> stage.violations.length);
        onLower = Vectors.byStage(stages, stage -> stage.controls);
        onUpper = Vectors.byStage(stages, stage -> stage.controls);
        slack = Vectors.byStage(stages, stage -> stage.violations.length);
        overshoot = Vectors.byStage(stages, stage -> stage.violations.length);
    }
}
