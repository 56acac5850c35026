package org.epihelm.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;

/** Puts new content in a file's place, so that a failure at any step leaves the old content whole. */
final class Replacement {
    /** On Windows a virus scanner or a sync client holds a new file for a moment. The waits double, to 1.3 s in all. */
    private static final long FIRST_WAIT = 10;

    private static final long LAST_WAIT = 640;
    private static final int MOST_LINKS = 40;

    private final Disk disk;

    Replacement(Disk disk) {
        this.disk = disk;
    }

    void write(Path file, byte[] content) throws IOException {
        if (Files.isDirectory(file)) {
            throw new FileSystemException(file.toString(), null, "It is a folder");
        }
        boolean exists = Files.exists(file);
        if (exists && !Files.isRegularFile(file)) {
            // A device or a pipe must be written to, never replaced.
            Files.write(file, content);
        } else if (exists && !Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        } else if (exists && hasOtherNames(file)) {
            overwrite(file.toRealPath(), content);
        } else {
            replace(behindLinks(file), content);
        }
    }

    private void replace(Path target, byte[] content) throws IOException {
        Path draft = neighbour(target, content);
        try {
            rename(draft, target);
        } finally {
            Files.deleteIfExists(draft);
        }
        try {
            disk.sync(Objects.requireNonNull(target.getParent()));
        } catch (IOException e) {
            // Windows and some shares cannot open a folder. The file is saved all the same.
        }
    }

    /** A rename would part a file from its hard links, so it is written in place, with the old content beside it meanwhile. */
    private void overwrite(Path target, byte[] content) throws IOException {
        byte[] old = Files.readAllBytes(target);
        Path backup = neighbour(target, old);
        try {
            disk.fill(target, content);
        } catch (IOException e) {
            restore(target, old, backup);
            throw e;
        }
        Files.delete(backup);
    }

    private void restore(Path target, byte[] old, Path backup) throws IOException {
        try {
            disk.fill(target, old);
            Files.delete(backup);
        } catch (IOException e) {
            rename(backup, target);
        }
    }

    private Path neighbour(Path target, byte[] content) throws IOException {
        Path draft = target.resolveSibling(".epihelm-" + UUID.randomUUID() + ".tmp");
        disk.create(draft);
        try {
            keepPermissions(target, draft);
            disk.fill(draft, content);
            return draft;
        } catch (IOException e) {
            Files.deleteIfExists(draft);
            throw e;
        }
    }

    private void keepPermissions(Path from, Path to) {
        try {
            disk.copyPermissions(from, to);
        } catch (IOException | UnsupportedOperationException e) {
            // There is no old file, or the file system has no such permissions, or a network share refuses to set them.
        }
    }

    private void rename(Path from, Path to) throws IOException {
        for (long wait = FIRST_WAIT; ; wait *= 2) {
            try {
                disk.rename(from, to);
                return;
            } catch (FileSystemException e) {
                if (wait > LAST_WAIT || e instanceof NoSuchFileException) {
                    throw e;
                }
                disk.pause(wait);
            }
        }
    }

    /** Follows symbolic links, even to a file that is not there yet. */
    private static Path behindLinks(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int followed = 0; Files.isSymbolicLink(target); followed++) {
            if (followed == MOST_LINKS) {
                throw new FileSystemException(file.toString(), null, "Its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static boolean hasOtherNames(Path file) throws IOException {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix")
                && Files.getAttribute(file, "unix:nlink") instanceof Integer links
                && links > 1;
    }
}
