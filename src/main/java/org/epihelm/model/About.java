package org.epihelm.model;

/** A project's free text. */
public record About(String title, String source, String notes) {}
