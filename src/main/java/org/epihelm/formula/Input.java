package org.epihelm.formula;

/** The arguments of a {@link Kernel}. */
public enum Input {
    TIME,
    STATE,
    CONTROL,
    /** Multipliers of a weighted sum, such as the costates in the Hamiltonian. */
    WEIGHT,
    PARAMETER
}
