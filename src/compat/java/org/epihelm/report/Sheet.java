package org.epihelm.report;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class Sheet {
    private Sheet() {}

    public static Figure diagram(Overview overview, double time) {
        return org.epihelm.report.export.Sheet.diagram(overview, time);
    }

    public static byte[] overview(Overview overview, double time, boolean logarithmic) {
        return org.epihelm.report.export.Sheet.overview(overview, time, logarithmic);
    }

    public static String warning(Study study) {
        return Sentences.warning(study);
    }
}
