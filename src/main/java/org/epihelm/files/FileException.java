package org.epihelm.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file that cannot be read, understood or written. The message names it, and is fit to show to the user. */
public final class FileException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FileException(String file, String fault) {
        super(file + ": " + fault);
    }

    public static FileException of(Path file, String action, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "No such file or folder. Check the path.";
        } else if (cause instanceof AccessDeniedException) {
            reason = "Permission is denied. Choose another place, or change the permissions.";
        } else {
            reason = (cause instanceof FileSystemException known ? known.getReason() : cause.getMessage())
                    + ". Choose another file or place.";
        }
        return new FileException(file.toString(), "Cannot " + action + " it. " + reason);
    }
}
