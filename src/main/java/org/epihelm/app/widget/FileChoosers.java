package org.epihelm.app.widget;

import java.nio.file.Path;
import java.util.Optional;

/** Which file to open or write. Tests answer in place of the native dialogs. */
public interface FileChoosers {
    /** {@code kind} describes the files with these extensions, as in "SBML files". */
    Optional<Path> fileToOpen(String title, String kind, String... extensions);

    /** {@code suggestion} is a file name, whose extension gives the kind of file. */
    Optional<Path> fileToWrite(String title, String suggestion);

    Optional<Path> folderToWrite(String title);
}
