package org.epihelm.editing.paste;

/**
 * One sign of pasted text.
 *
 * @param at its position in the text with its macros written out
 * @param spaced whether a space, or the end of a command, stands before it
 */
record Token(Kind kind, String text, int at, boolean spaced) {
    enum Kind {
        NUMBER,
        LATIN,

        /** A Greek letter, or a word that is set as one name. */
        LETTER,
        ACCENT,

        /** A subscript that is complete, and one that letters after it may continue, as in k_on. */
        SUBSCRIPT,
        OPEN_SUBSCRIPT,

        /** Its text is the exponent as a name, if it could be part of one. */
        POWER,

        /** A star, a prime or a word that is raised after a name. */
        MARK,
        OPERATOR,
        RELATION,
        OPEN,
        CLOSE,
        BAR,
        COMMA,
        FUNCTION,
        FRACTION,
        ROOT,
        INTEGRAL,

        /** The start and the end of a definition by cases. */
        CASES,
        END_CASES,

        /** Wide space, or a column's end. */
        GAP,

        /** The end of a line of the text, of a row of an alignment, and of a formula. */
        NEWLINE,
        ROW,
        FENCE,
        PROSE,
        UNIT,

        /** Something that cannot be read. Its text says why. */
        REFUSED
    }

    boolean is(Kind wanted) {
        return kind == wanted;
    }

    boolean is(String wanted) {
        return text.equals(wanted)
                && kind != Kind.POWER
                && kind != Kind.SUBSCRIPT
                && kind != Kind.OPEN_SUBSCRIPT
                && kind != Kind.PROSE;
    }

    boolean isLetter() {
        return kind == Kind.LATIN || kind == Kind.LETTER || kind == Kind.ACCENT;
    }

    int depth() {
        return kind == Kind.OPEN || kind == Kind.CASES ? 1 : kind == Kind.CLOSE || kind == Kind.END_CASES ? -1 : 0;
    }
}
