package org.epihelm.fitting.forecast;

import java.util.List;
import org.epihelm.Internal;
import org.epihelm.surveillance.forecast.CountForecast;
import org.epihelm.surveillance.forecast.Prediction;

/**
 * The forecast that a series gives with no model, to hold the model's against.
 *
 * @param atModelTimes its prediction for each time of the model's forecast
 */
@Internal
public record CountsAlone(CountForecast forecast, List<Prediction> atModelTimes) {}
