package org.epihelm.app;

public final class Launcher {
    public static java.util.Optional<String> open(java.nio.file.Path f) {
        return java.util.Optional.of("x");
    }
}
