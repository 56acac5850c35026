package org.epihelm.formula;

/** A fault in a formula. The message says what is wrong and what to try, then quotes the text and marks the place. */
public final class FormulaException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int CONTEXT = 35;

    private final String fault;
    private final int position;

    /** Reports a fault that starts at the zero-based {@code position} of {@code text}. */
    public FormulaException(String fault, String text, int position) {
        super(fault + " At character " + (position + 1) + ": " + excerpt(text, position));
        this.fault = fault;
        this.position = position;
    }

    /** Returns what is wrong and what to try, without the quotation. */
    public String fault() {
        return fault;
    }

    public int position() {
        return position;
    }

    private static String excerpt(String text, int position) {
        int from = Math.max(0, position - CONTEXT);
        int to = Math.min(text.length(), position + CONTEXT);
        return (from > 0 ? "…" : "") + text.substring(from, position) + "▸" + text.substring(position, to)
                + (to < text.length() ? "…" : "");
    }
}
