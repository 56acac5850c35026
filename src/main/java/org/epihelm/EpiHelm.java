package org.epihelm;

import java.io.PrintWriter;
import org.epihelm.app.Launcher;
import org.epihelm.cli.Commands;

/** Starts the program. It must not extend JavaFX's {@code Application}, or the commands would need a display. */
public final class EpiHelm {
    private EpiHelm() {}

    public static void main(String[] args) {
        // Java2D only ever draws into images here.
        System.setProperty("java.awt.headless", "true");
        PrintWriter out = StandardStreams.out();
        PrintWriter err = StandardStreams.err();
        // With no arguments the parser is skipped, which brings the window up sooner.
        System.exit(
                args.length == 0
                        ? Commands.openWindow(null, out, err, Launcher::open)
                        : Commands.run(args, out, err, Launcher::open));
    }
}
