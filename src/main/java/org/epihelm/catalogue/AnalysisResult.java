package org.epihelm.catalogue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Supplier;
import org.epihelm.Internal;
import org.epihelm.report.Page;
import org.epihelm.report.export.Json;

/**
 * What an analysis found.
 *
 * @param json is made only if it is asked for
 * @param problem says why it cannot be trusted, or is empty
 */
@Internal
public record AnalysisResult(Page page, Supplier<ObjectNode> json, String problem) {
    static AnalysisResult of(Page page) {
        return new AnalysisResult(page, () -> Json.page(page), "");
    }

    /** For a page that has a figure whenever it has an answer. */
    static AnalysisResult ofFigures(Page page) {
        return new AnalysisResult(
                page,
                () -> Json.page(page),
                page.charts().isEmpty() && page.plates().isEmpty() ? "The analysis has no result to show." : "");
    }
}
