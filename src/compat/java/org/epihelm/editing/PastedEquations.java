package org.epihelm.editing;

import java.util.Map;
import org.epihelm.editing.paste.PastedModel;
import org.epihelm.model.Horizon;
import org.epihelm.model.Project;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class PastedEquations {
    private PastedEquations() {}

    public static Project read(String text) {
        return read(text, Project.BLANK.time());
    }

    public static Project read(String text, Horizon time) {
        return PastedModel.of(text, time, Map.of()).project();
    }
}
