package org.epihelm.model;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The span of time, from 0 to {@code end} in {@code unit}s. {@code start} is the date of time 0. */
public record Horizon(double end, String unit, @Nullable LocalDate start) {}
