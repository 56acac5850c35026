package org.epihelm.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.LockSupport;

/** The steps of a save, each of which a file system may refuse. Tests override them to make one fail. */
class Disk {
    void create(Path file) throws IOException {
        Files.createFile(file);
    }

    void copyPermissions(Path from, Path to) throws IOException {
        Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
    }

    /** Returns once the content is on the disk. */
    void fill(Path file, byte[] content) throws IOException {
        Files.write(
                file, content, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.SYNC);
    }

    void rename(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    /** Makes a rename outlast a power cut. */
    void sync(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    void pause(long milliseconds) {
        LockSupport.parkNanos(milliseconds * 1_000_000);
    }
}
