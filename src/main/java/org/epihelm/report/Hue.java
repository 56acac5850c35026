package org.epihelm.report;

import org.epihelm.editing.UsualCompartment;
import org.epihelm.model.Compartment;

/** What a colour stands for. A {@link Palette} decides how it looks. */
public record Hue(Role role, int index) {
    static final int RAMP_END = 100;
    public static final Hue INK = new Hue(Role.INK, 0);
    public static final Hue MUTED = new Hue(Role.MUTED, 0);
    public static final Hue ALARM = new Hue(Role.ALARM, 0);

    /** More series than this cannot be told apart by distinct colours, and run along a ramp instead. */
    private static final int DISTINCT = 8;

    public enum Role {
        COMPARTMENT,
        SERIES,
        RAMP,
        INK,
        MUTED,
        ALARM
    }

    public static Hue compartment(int index) {
        return new Hue(Role.COMPARTMENT, index);
    }

    /** Returns the colour of what a compartment means: the recovered have the same in every model. */
    public static Hue of(Compartment compartment) {
        return UsualCompartment.of(compartment)
                .map(usual -> switch (usual) {
                    case S -> compartment(0);
                    case E -> compartment(1);
                    case I -> compartment(2);
                    case H -> compartment(3);
                    case R -> compartment(4);
                    case V -> compartment(5);
                    case A -> compartment(6);
                    case Q -> compartment(7);
                    case D -> INK;
                })
                .orElse(compartment.infected() ? compartment(6) : MUTED);
    }

    /** Returns the colour of one of the members of a group, which have an order. */
    public static Hue member(int index, int count) {
        return new Hue(Role.RAMP, RAMP_END * index / Math.max(1, count - 1));
    }

    /** Returns the colour of one of {@code count} series that are not compartments. */
    public static Hue series(int index, int count) {
        return count <= DISTINCT ? new Hue(Role.SERIES, index) : new Hue(Role.RAMP, RAMP_END * index / (count - 1));
    }
}
