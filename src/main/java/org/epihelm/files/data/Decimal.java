package org.epihelm.files.data;

/** A way to write numbers. Spaces and apostrophes may group the digits in either. */
public enum Decimal {
    POINT("1,234.5"),
    COMMA("1.234,5");

    private final String example;

    Decimal(String example) {
        this.example = example;
    }

    public String example() {
        return example;
    }
}
