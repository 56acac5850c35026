package org.epihelm.report.situation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.epihelm.Internal;
import org.epihelm.engine.TableForecast;
import org.epihelm.model.TimeSeries;
import org.epihelm.report.export.Json;
import org.epihelm.report.uncertainty.ForecastPage;
import org.epihelm.surveillance.forecast.Prediction;

/** A forecast from counts alone, as JSON. */
@Internal
public final class ForecastJson {
    private ForecastJson() {}

    public static ObjectNode of(TableForecast.Entry entry, OptionalDouble threshold) {
        TimeSeries series = entry.forecast().data().series();
        ObjectNode node = Json.object().put("name", entry.name()).put("location", entry.id());
        entry.forecast().forecast().ifPresent(found -> {
            double[] times =
                    found.periods().stream().mapToDouble(Prediction::time).toArray();
            node.set(
                    "time",
                    series.dated()
                            ? Json.texts(
                                    Arrays.stream(times).mapToObj(series::text).toList())
                            : Json.numbers(times));
            node.set("quantiles", quantiles(found.periods()));
            node.putObject("growth")
                    .put("rate", found.growth().rate())
                    .put("low", found.growth().low())
                    .put("high", found.growth().high());
            threshold.ifPresent(level -> node.put("chanceAbove", Prediction.chanceAbove(found.periods(), level)));
        });
        ArrayNode doubts = node.putArray("doubts");
        entry.forecast()
                .review()
                .doubts()
                .forEach(doubt -> doubts.addObject().put("key", doubt.key()).put("text", doubt.sentence()));
        return node.set("notes", Json.texts(entry.notes()));
    }

    public static ObjectNode quantiles(List<Prediction> values) {
        ObjectNode node = Json.object();
        ForecastPage.LEVELS.forEach(level -> node.set(
                level.toString(),
                Json.numbers(
                        values.stream().mapToDouble(one -> one.quantile(level)).toArray())));
        return node;
    }
}
