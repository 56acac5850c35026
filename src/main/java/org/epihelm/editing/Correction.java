package org.epihelm.editing;

import java.util.function.UnaryOperator;
import org.epihelm.Internal;
import org.epihelm.model.Project;

/** An edit that is on offer beside a warning. {@code label} says what it does, as a button would. */
@Internal
public record Correction(String label, UnaryOperator<Project> edit) {}
