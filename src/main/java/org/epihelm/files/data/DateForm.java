package org.epihelm.files.data;

/** A way to write times. A week or a month stands for its last day, and a time of day is passed over. */
public enum DateForm {
    YMD("year first"),
    DMY("day first"),
    MDY("month first"),
    WEEK("ISO weeks"),
    MONTH("months"),
    SERIAL("spreadsheet serial dates"),
    NUMBER("plain numbers"),
    /** The epidemiological weeks of the Americas and others, from Sunday to Saturday. */
    MMWR("MMWR weeks");

    private final String title;

    DateForm(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
