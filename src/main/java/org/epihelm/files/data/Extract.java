package org.epihelm.files.data;

import java.util.List;
import org.epihelm.model.TimeSeries;

/**
 * A series, with how it was read.
 *
 * @param notes sentences on what was left out or taken for granted
 */
public record Extract(String name, TimeSeries series, DateForm dates, List<String> notes) {
    public String summary() {
        int count = series.points().size();
        return count + (count == 1 ? " value" : " values") + " from " + series.text(series.first()) + " to "
                + series.text(series.last()) + ". Times read as: " + dates.title() + ".";
    }
}
