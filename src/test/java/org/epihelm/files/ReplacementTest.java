package org.epihelm.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplacementTest {
    private static final byte[] NEW = "new content".getBytes(UTF_8);

    @TempDir
    Path folder;

    private Path file;

    /** Refuses one step so many times. A write that fails has written a part. */
    private static final class FaultyDisk extends Disk {
        private final String step;
        private int refusals;

        FaultyDisk(String step, int refusals) {
            this.step = step;
            this.refusals = refusals;
        }

        @Override
        void create(Path path) throws IOException {
            take("create");
            super.create(path);
        }

        @Override
        void copyPermissions(Path from, Path to) throws IOException {
            take("permissions");
            super.copyPermissions(from, to);
        }

        @Override
        void fill(Path path, byte[] content) throws IOException {
            super.fill(path, Arrays.copyOf(content, 2));
            take(Arrays.equals(content, NEW) ? "fill" : "backup");
            super.fill(path, content);
        }

        @Override
        void rename(Path from, Path to) throws IOException {
            take("rename");
            super.rename(from, to);
        }

        @Override
        void sync(Path path) throws IOException {
            take("sync");
        }

        @Override
        void pause(long milliseconds) {}

        private void take(String taken) throws IOException {
            if (taken.equals(step) && refusals-- > 0) {
                throw new AccessDeniedException(step);
            }
        }
    }

    @BeforeEach
    void writeTheOldFile() throws IOException {
        file = Files.writeString(folder.resolve("a.json"), "old content");
    }

    @ParameterizedTest
    @ValueSource(strings = {"create", "fill", "rename"})
    void aFailedStepLeavesTheOldFileAndNothingElse(String step) {
        assertThatThrownBy(() -> new Replacement(new FaultyDisk(step, 100)).write(file, NEW))
                .hasMessage(step);
        assertThat(file).hasContent("old content");
        assertThat(folder.toFile().list()).containsExactly("a.json");
    }

    @ParameterizedTest
    @CsvSource({"permissions,1", "sync,1", "rename,5"})
    void aShareOrAScannerDoesNotStopTheSave(String step, int refusals) throws IOException {
        FaultyDisk disk = new FaultyDisk(step, refusals);
        new Replacement(disk).write(file, NEW);
        assertThat(disk.refusals).isLessThan(1);
        assertThat(file).hasBinaryContent(NEW);
        assertThat(folder.toFile().list()).containsExactly("a.json");
    }

    @ParameterizedTest
    @ValueSource(strings = {"backup", "fill"})
    void aFileWithHardLinksSurvivesAFailureToo(String step) throws IOException {
        Files.createLink(folder.resolve("b.json"), file);
        assertThatThrownBy(() -> new Replacement(new FaultyDisk(step, 1)).write(file, NEW))
                .hasMessage(step);
        assertThat(List.of(file, folder.resolve("b.json")))
                .allSatisfy(name -> assertThat(name).hasContent("old content"));
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksAndPermissionsStay() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());
        Path dangling = Files.createSymbolicLink(folder.resolve("dangling"), Path.of("later.json"));
        AtomicFile.write(link, NEW);
        AtomicFile.write(dangling, NEW);
        assertThat(List.of(link, dangling)).allMatch(Files::isSymbolicLink);
        assertThat(List.of(file, folder.resolve("later.json")))
                .allSatisfy(name -> assertThat(name).hasBinaryContent(NEW));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");

        AtomicFile.write(Files.createLink(folder.resolve("hard"), file), new byte[] {'x'});
        assertThat(file).hasContent("x");
    }

    @Test
    void aMissingFolderIsNamed() {
        assertThatThrownBy(() -> AtomicFile.write(folder.resolve("missing/a.json"), NEW))
                .hasMessageContaining("No such file or folder");
    }
}
