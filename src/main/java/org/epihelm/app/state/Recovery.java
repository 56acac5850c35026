package org.epihelm.app.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.binding.BooleanBinding;
import org.epihelm.files.AtomicFile;
import org.epihelm.files.FileException;
import org.epihelm.files.Fingerprint;
import org.epihelm.files.ProjectFile;
import org.epihelm.files.UserFolder;
import org.epihelm.model.Project;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a copy of unsaved work, to offer after a crash. Each running EpiHelm locks a file beside its copy, and the
 * system drops that lock when the process dies. So a copy without a lock is an orphan.
 */
public final class Recovery {
    private static final String COPY = ".json";
    private static final String LOCK = ".lock";
    private static final String PATH = ".path";
    private static final String PRINT = ".sum";

    /** On POSIX, closing any channel on a file drops the whole process's lock on it, so our own are never probed. */
    private static final Set<String> OURS = ConcurrentHashMap.newKeySet();

    /** Work that was left unsaved, and the file that it belonged to. */
    public record Orphan(String name, Project project, Optional<Path> file, Instant time) {}

    private final Path folder;
    private final Document document;
    private final BooleanBinding changed;
    private final LatestJob writing;
    private final Consumer<String> warn;
    private final String name = UUID.randomUUID().toString();
    private @Nullable FileChannel lock;
    private boolean closed;
    private boolean warned;

    /** {@code warn} hears, once, if no copy can be kept. */
    public Recovery(Path folder, Document document, Threads threads, Consumer<String> warn) {
        this.folder = folder;
        this.document = document;
        this.warn = warn;
        changed = document.changed();
        writing = new LatestJob(threads);
        OURS.add(name);
        Stream.of(document.projectProperty(), document.views(), document.dragging(), changed)
                .forEach(input -> input.addListener((Observable source) -> follow()));
    }

    /** Lists the orphans, newest first. */
    public List<Orphan> orphans() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(file -> file.endsWith(COPY))
                    .map(file -> file.substring(0, file.length() - COPY.length()))
                    .filter(other -> !OURS.contains(other))
                    .flatMap(other -> orphan(other).stream())
                    .sorted(Comparator.comparing(Orphan::time).reversed())
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** Takes over an orphan that is now the open project. Its copy goes only once this one's is written. */
    public void adopt(Orphan orphan) {
        try {
            document.setOnDisk(orphan.file().map(file -> fingerprint(orphan)));
            keep(orphan.project(), orphan.file(), document.onDisk());
            discard(orphan);
        } catch (FileException e) {
            fail(String.valueOf(e.getMessage()));
        }
    }

    public void discard(Orphan orphan) {
        delete(orphan.name(), COPY, PATH, PRINT, LOCK);
    }

    /** Removes the copy, when the user has saved or given up the work. */
    public synchronized void close() {
        closed = true;
        delete(name, COPY, PATH, PRINT);
        try {
            if (lock != null) {
                lock.close();
            }
        } catch (IOException e) {
            /* The lock ends with the process. */
        }
        delete(name, LOCK);
    }

    private void follow() {
        Project project = document.forSaving();
        Optional<Path> file = document.file().get();
        Optional<Fingerprint> onDisk = document.onDisk();
        boolean unsaved = changed.get();
        if (!document.dragging().get()) {
            writing.submit(
                    meter -> {
                        if (unsaved) {
                            keep(project, file, onDisk);
                        } else {
                            delete(name, COPY, PATH, PRINT);
                        }
                        return unsaved;
                    },
                    kept -> {},
                    this::fail);
        }
    }

    private synchronized void keep(Project project, Optional<Path> file, Optional<Fingerprint> onDisk) {
        if (closed) {
            return;
        }
        try {
            UserFolder.keepPrivate(Files.createDirectories(folder));
            if (lock == null) {
                lock = FileChannel.open(
                        folder.resolve(name + LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                lock.lock();
            }
        } catch (IOException e) {
            throw FileException.of(folder, "write", e);
        }
        AtomicFile.write(
                folder.resolve(name + PATH),
                file.map(path -> path.toAbsolutePath().toString()).orElse("").getBytes(UTF_8));
        AtomicFile.write(
                folder.resolve(name + PRINT),
                onDisk.map(Fingerprint::digest).orElse("").getBytes(UTF_8));
        ProjectFile.write(folder.resolve(name + COPY), project);
        Stream.of(COPY, PATH).forEach(ending -> UserFolder.keepPrivate(folder.resolve(name + ending)));
    }

    /** Where it is not known what the file held, the next save asks before it writes over it. */
    private Fingerprint fingerprint(Orphan orphan) {
        try {
            return new Fingerprint(Files.readString(folder.resolve(orphan.name() + PRINT)));
        } catch (IOException e) {
            return new Fingerprint("");
        }
    }

    private Optional<Orphan> orphan(String other) {
        Path copy = folder.resolve(other + COPY);
        try (FileChannel probe =
                FileChannel.open(folder.resolve(other + LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (probe.tryLock() == null) {
                return Optional.empty();
            }
            Path note = folder.resolve(other + PATH);
            Optional<Path> file = Optional.of(Files.exists(note) ? Files.readString(note) : "")
                    .filter(text -> !text.isEmpty())
                    .map(Path::of);
            return Optional.of(new Orphan(
                    other,
                    ProjectFile.readDraft(copy).stated(),
                    file,
                    Files.getLastModifiedTime(copy).toInstant()));
        } catch (IOException | FileException | InvalidPathException e) {
            // A copy that cannot be read stays where it is, for a later version or for the user.
            return Optional.empty();
        }
    }

    private void fail(String reason) {
        if (!warned) {
            warned = true;
            warn.accept("Unsaved work cannot be backed up in case of a crash, so save often. " + reason);
        }
    }

    private void delete(String owner, String... endings) {
        for (String ending : endings) {
            try {
                Files.deleteIfExists(folder.resolve(owner + ending));
            } catch (IOException e) {
                /* At worst, the work is offered once more. */
            }
        }
    }
}
