package org.epihelm.app;

import java.nio.file.Path;
import java.util.Optional;

/** Which file to open or write. Tests answer in place of the native dialogs. */
interface FileChoosers {
    Optional<Path> fileToOpen();

    /** {@code suggestion} is a file name, whose extension gives the kind of file. */
    Optional<Path> fileToWrite(String title, String suggestion);
}
