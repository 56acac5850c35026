package org.epihelm.files.data;

/** A table that cannot be read as asked. Each front end words the setting that would settle it in its own way. */
public final class DataException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The setting that settles a fault. */
    public enum Mend {
        NONE,
        SHEET,
        HEADER,
        TIME,
        VALUE,
        FILTER,
        DATES,
        DECIMAL,
        COUNT
    }

    private final Mend mend;

    public DataException(String place, String fault, Mend mend) {
        super(place + ": " + fault);
        this.mend = mend;
    }

    public Mend mend() {
        return mend;
    }
}
