package org.epihelm.model;

import java.util.List;
import org.epihelm.model.doubt.SavedDraws;

/**
 * What ties a model to the world. None of it affects a run, so a fault in it leaves the project valid.
 *
 * @param fitted the values that were estimated, each with the bounds of its search
 * @param ranges what is plausible for each uncertain value
 */
public record Evidence(
        List<Observation> observations, Noise noise, List<Range> fitted, List<Range> ranges, SavedDraws draws) {
    public static final Evidence NONE = new Evidence(List.of(), Noise.NORMAL, List.of(), List.of());

    public Evidence {
        observations = List.copyOf(observations);
        fitted = List.copyOf(fitted);
        ranges = List.copyOf(ranges);
    }

    public Evidence(List<Observation> observations, Noise noise, List<Range> fitted, List<Range> ranges) {
        this(observations, noise, fitted, ranges, SavedDraws.NONE);
    }
}
