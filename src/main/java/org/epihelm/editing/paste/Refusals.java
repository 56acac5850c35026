package org.epihelm.editing.paste;

/** What a model may have that EpiHelm cannot run, and what to do about it. */
final class Refusals {
    static final String DELAY =
            "This is a delay, which EpiHelm cannot run. Stages can stand in for it: add a compartment for the wait, and give it several stages.";
    static final String FRACTIONAL =
            "This is a fractional derivative, which EpiHelm cannot run. Write dS/dt for the ordinary model, of order 1.";
    static final String HIGHER_ORDER =
            "This is a derivative of a higher order. Write it as equations of the first order.";
    static final String NOISE =
            "This is a noise term of a stochastic equation, which EpiHelm cannot run. Remove it. Data › Chance runs the model as a Markov chain.";
    static final String DIFFERENCE =
            "This is a difference equation, in discrete time. EpiHelm needs differential equations, such as dS/dt = …";
    static final String PARTIAL =
            "This is a partial derivative, which EpiHelm cannot run. Paste ordinary equations, and then split the model by ages or places.";
    static final String INDEX =
            "This runs over an index. Write out each term and equation, or paste the model of one group and then split it.";
    static final String INTEGRAL =
            "The only integral that can be pasted is a cost to minimise, written like J = ∫₀ᵀ (A I + B u²) dt. One over past times is a distributed delay, for which stages can stand in.";
    static final String MAXIMUM =
            "This is to be maximised, and EpiHelm needs a cost to minimise. Change the sign of each term, and write “minimise” or nothing before it.";
    static final String DERIVATIVE = "A derivative stands on the right. Put its own right side in its place.";

    private Refusals() {}
}
