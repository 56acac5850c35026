package org.epihelm.app.figure;

/** Saves an exhibit to a file that the user chooses. */
public interface Exporter {
    void png(Exhibit exhibit);

    void csv(Exhibit exhibit);

    /** Says that nothing was exported, because it is out of date. */
    void refuse();
}
