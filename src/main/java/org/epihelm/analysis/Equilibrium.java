package org.epihelm.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.epihelm.analysis.stability.CompartmentNetwork;
import org.epihelm.analysis.stability.Spectrum;
import org.epihelm.model.Compartment;

/**
 * A state that the model stays in, with its controls at baseline.
 *
 * @param state one value for each compartment; zero for one that only counts
 * @param infection the total of the infected compartments
 * @param cases the part of that which is people
 * @param eigenvalues those of the Jacobian, by falling real part
 * @param deciding the eigenvalues less one zero for each closed population and each compartment that only counts
 */
public record Equilibrium(
        double[] state,
        double infection,
        double[][] jacobian,
        List<Complex> eigenvalues,
        List<Complex> deciding,
        double cases) {
    /** A real part below this share of the largest eigenvalue is zero but for rounding. */
    private static final double NEUTRAL = 1e-11;

    public enum Verdict {
        STABLE,
        UNSTABLE,
        MARGINAL
    }

    public Equilibrium(
            double[] state, double infection, double[][] jacobian, List<Complex> eigenvalues, List<Complex> deciding) {
        this(state, infection, jacobian, eigenvalues, deciding, infection);
    }

    static Equilibrium at(CompartmentNetwork network, double[] state) {
        double[][] all =
                network.dynamics.rateJacobian(0, state, network.baseline).ofStates();
        double[][] jacobian =
                Spectrum.part(all, IntStream.range(0, network.size).toArray());
        List<Complex> raw = Spectrum.of(jacobian);
        double rounding = NEUTRAL * raw.stream().mapToDouble(Complex::abs).max().orElse(0);
        List<Complex> eigenvalues = raw.stream()
                .map(value -> new Complex(snap(value.getReal(), rounding), snap(value.getImaginary(), rounding)))
                .toList();
        List<Complex> deciding = new ArrayList<>(eigenvalues);
        eigenvalues.stream()
                .sorted(Comparator.comparingDouble(Complex::abs))
                .limit((long) network.closedPopulations().size() + network.tallies.cardinality())
                .forEach(deciding::remove);
        return new Equilibrium(
                Arrays.copyOf(state, network.size),
                network.infection(state),
                jacobian,
                eigenvalues,
                List.copyOf(deciding),
                Arrays.stream(network.dynamics.project().compartmentsWhere(Compartment::holdsCases))
                        .mapToDouble(i -> state[i])
                        .sum());
    }

    public boolean endemic() {
        return infection > 0;
    }

    public Verdict verdict() {
        double leading = deciding.isEmpty() ? 0 : deciding.get(0).getReal();
        return leading > 0 ? Verdict.UNSTABLE : leading < 0 ? Verdict.STABLE : Verdict.MARGINAL;
    }

    private static double snap(double value, double rounding) {
        return Math.abs(value) <= rounding ? 0 : value;
    }
}
