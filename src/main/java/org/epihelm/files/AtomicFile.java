package org.epihelm.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes a file whole or not at all: to a neighbour first, which then takes its place in one step. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Throws a {@link FileException} if it fails, and then leaves any old file as it was. */
    public static void write(Path file, byte[] content) {
        try {
            if (Files.isDirectory(file)) {
                throw new FileSystemException(file.toString(), null, "It is a folder");
            }
            if (!Files.exists(file)) {
                replace(file.toAbsolutePath(), content);
            } else if (!Files.isRegularFile(file)) {
                // A device or a pipe must be written to, never replaced.
                Files.write(file, content);
            } else if (Files.isWritable(file)) {
                replace(file.toRealPath(), content);
            } else {
                throw new AccessDeniedException(file.toString());
            }
        } catch (IOException e) {
            throw FileException.of(file, "write", e);
        }
    }

    private static void replace(Path target, byte[] content) throws IOException {
        Path draft = target.resolveSibling(".epihelm-" + UUID.randomUUID() + ".tmp");
        try {
            Files.write(
                    draft, content, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** As {@link #write}, into a folder that is made if need be. */
    public static void writeInto(Path folder, String name, byte[] content) {
        try {
            Files.createDirectories(folder);
        } catch (FileAlreadyExistsException e) {
            throw new FileException(folder.toString(), "It is a file. Name a folder.");
        } catch (IOException e) {
            throw FileException.of(folder, "make", e);
        }
        write(folder.resolve(name), content);
    }
}
