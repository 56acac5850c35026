package org.epihelm.app.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.epihelm.files.AtomicFile;
import org.epihelm.files.FileException;

/** What is remembered between runs: the theme, the size of the window, the form of CSV and the recent files. Losing it is harmless, so it never fails. */
public final class Preferences {
    private static final int MOST_RECENT = 8;
    private static final String RECENT = "recent.";

    /** The size of the window, with its frame. */
    public record Size(double width, double height, boolean maximised) {}

    private final Path file;
    private final BooleanProperty dark;
    private final BooleanProperty semicolons;
    private final Properties values = new Properties();
    private final ObservableList<Path> recent = FXCollections.observableArrayList();

    public Preferences(Path file) {
        this.file = file;
        try (Reader in = Files.newBufferedReader(file)) {
            values.load(in);
            for (int i = 0; values.containsKey(RECENT + i); i++) {
                recent.add(Path.of(values.getProperty(RECENT + i)));
            }
        } catch (IOException | IllegalArgumentException e) {
            values.clear();
        }
        dark = flag("dark");
        semicolons = flag("semicolons");
    }

    /** The folder that holds all that EpiHelm keeps for this user. */
    public Path folder() {
        return requireNonNull(file.toAbsolutePath().getParent());
    }

    public BooleanProperty dark() {
        return dark;
    }

    /** Whether CSV is written with semicolons and decimal commas. */
    public BooleanProperty semicolons() {
        return semicolons;
    }

    /** The files last opened or saved, newest first. */
    public ObservableList<Path> recent() {
        return recent;
    }

    public void remember(Size size) {
        values.setProperty("width", Long.toString(Math.round(size.width())));
        values.setProperty("height", Long.toString(Math.round(size.height())));
        values.setProperty("maximised", Boolean.toString(size.maximised()));
        store();
    }

    public void remember(Path project) {
        recent.setAll(Stream.concat(Stream.of(project.toAbsolutePath().normalize()), recent.stream())
                .distinct()
                .limit(MOST_RECENT)
                .toList());
        for (int i = 0; i < recent.size(); i++) {
            values.setProperty(RECENT + i, recent.get(i).toString());
        }
        store();
    }

    /** Notes the file that was open when the window closed, if there was one. */
    public void rememberLast(Optional<Path> project) {
        values.setProperty(
                "last",
                project.map(path -> path.toAbsolutePath().normalize().toString())
                        .orElse(""));
        store();
    }

    /** Returns that file, if it is still there. */
    public Optional<Path> last() {
        return recent.stream()
                .filter(path -> path.toString().equals(values.getProperty("last")) && Files.isRegularFile(path))
                .findFirst();
    }

    public Optional<Size> size() {
        try {
            return Optional.of(new Size(
                    Integer.parseInt(values.getProperty("width")),
                    Integer.parseInt(values.getProperty("height")),
                    Boolean.parseBoolean(values.getProperty("maximised"))));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    private BooleanProperty flag(String key) {
        BooleanProperty flag = new SimpleBooleanProperty(Boolean.parseBoolean(values.getProperty(key)));
        flag.addListener((property, was, now) -> {
            values.setProperty(key, now.toString());
            store();
        });
        return flag;
    }

    private void store() {
        try {
            StringWriter text = new StringWriter();
            values.store(text, null);
            Files.createDirectories(folder());
            AtomicFile.write(file, text.toString().getBytes(UTF_8));
        } catch (IOException | FileException e) {
            // The preferences then last for this run only.
        }
    }
}
