package org.epihelm.files;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a file whole or not at all: to a neighbour first, which then takes its place in one step. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Throws a {@link FileException} if it fails, and then leaves any old file as it was. */
    public static void write(Path file, byte[] content) {
        try {
            new Replacement(new Disk()).write(file, content);
        } catch (IOException e) {
            throw FileException.of(file, "write", e);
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
