package org.epihelm.analysis;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class Spectrum {
    private Spectrum() {}

    public static double radius(double[][] matrix) {
        return org.epihelm.analysis.stability.Spectrum.radius(matrix);
    }
}
