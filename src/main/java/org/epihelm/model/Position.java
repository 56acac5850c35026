package org.epihelm.model;

/** The top left corner of a box on the diagram, in pixels at normal size. */
public record Position(double x, double y) {}
