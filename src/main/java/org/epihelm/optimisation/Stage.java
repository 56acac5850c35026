package org.epihelm.optimisation;

import org.epihelm.Internal;

/** The shape of one stage of a {@link StagedProblem}, and the place where the problem puts its values and derivatives. */
@Internal
public final class Stage {
    public final int states;
    public final int controls;

    /** By each control. A bound may be infinite, and the lower is below the upper. */
    public final double[] lower;

    public final double[] upper;

    /** The share of the horizon that each control stands for. With these weights a finer grid is no harder to solve. */
    public final double[] controlWeights;

    /** The share of the horizon that each violation stands for. */
    public final double[] violationWeights;

    public double cost;
    public final double[] outputs;
    public final double[] violations;
    public final double[] costGradient;
    public final double[][] outputGradients;
    public final double[][] violationGradients;

    /** The lower triangle only. */
    public final double[][] hessian;

    public Stage(int states, int controls, int outputCount, int violationCount) {
        this.states = states;
        this.controls = controls;
        lower = new double[controls];
        upper = new double[controls];
        controlWeights = new double[controls];
        violationWeights = new double[violationCount];
        outputs = new double[outputCount];
        violations = new double[violationCount];
        costGradient = new double[size()];
        outputGradients = Vectors.rectangle(outputCount, size());
        violationGradients = Vectors.rectangle(violationCount, size());
        hessian = Vectors.triangle(size());
    }

    public int size() {
        return states + controls;
    }

    double aboveLower(double[] point, int control) {
        return point[states + control] - lower[control];
    }

    double belowUpper(double[] point, int control) {
        return upper[control] - point[states + control];
    }
}
