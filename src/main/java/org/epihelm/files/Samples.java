package org.epihelm.files;

import java.util.List;
import org.epihelm.model.Project;

/** The projects that ship in the jar. Their index lists them in the gallery's order, and the first is the default. */
public final class Samples {
    private Samples() {}

    public static List<String> names() {
        return resource("index.txt").lines().filter(line -> !line.isBlank()).toList();
    }

    public static Project load(String name) {
        return ProjectReader.read(new JsonSource(resource(name)).tree());
    }

    /** Returns the small textbook models that a new project can start from. */
    public static List<Project> templates() {
        return resource("templates/index.txt")
                .lines()
                .map(name -> load("templates/" + name))
                .toList();
    }

    public static Project first() {
        return load(names().get(0));
    }

    private static String resource(String name) {
        return Resources.text("samples/" + name);
    }
}
