package org.epihelm.simulation;

/**
 * The Butcher tableau of an explicit or a singly diagonally implicit Runge–Kutta method.
 *
 * @param a each stage's weights of the stages before it
 * @param diagonal each stage's weight of itself, which is zero in an explicit method
 */
record Tableau(double[][] a, double diagonal, double[] b, double[] c) {}
