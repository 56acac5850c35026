package org.epihelm.fitting.posterior;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.epihelm.Internal;
import org.epihelm.analysis.Ensemble;
import org.epihelm.fitting.sampling.ChainDiagnostics;

/** One quantity of a posterior by itself. {@code low} and {@code high} hold its central 95%. */
@Internal
public record Marginal(
        String id, double mean, double deviation, double low, double median, double high, ChainDiagnostics mixing) {
    /** The values are by chain. */
    static Marginal of(String id, double[][] chains) {
        double[] all = Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
        return new Marginal(
                id,
                StatUtils.mean(all),
                Math.sqrt(StatUtils.variance(all)),
                Ensemble.percentile(all, 2.5),
                Ensemble.percentile(all, 50),
                Ensemble.percentile(all, 97.5),
                ChainDiagnostics.of(chains));
    }
}
