package org.epihelm.app.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class RecoveryTest {
    private static final Threads AT_ONCE = new Threads(Runnable::run, Runnable::run);

    @TempDir
    Path folder;

    /** Edits a project, says so, and waits to be killed. */
    public static final class Victim {
        private Victim() {}

        public static void main(String[] args) throws IOException {
            Document document = new Document(Samples.first());
            document.markSaved(Path.of(args[0], "mine.json"));
            Recovery recovery = new Recovery(Path.of(args[0]), document, AT_ONCE, System.err::println);
            document.edit(project -> project.withValue("beta", 0.77));
            System.out.println("edited");
            System.in.read();
            recovery.close();
        }
    }

    @Test
    void workIsOfferedOnceItsProcessIsKilledAndNotBefore() throws IOException, InterruptedException {
        Process victim = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Victim.class.getName(),
                        folder.toString())
                .start();
        Recovery recovery = new Recovery(folder, new Document(Project.BLANK), AT_ONCE, System.err::println);
        try {
            assertThat(victim.inputReader(UTF_8).readLine()).isEqualTo("edited");
            assertThat(recovery.orphans()).isEmpty();
        } finally {
            victim.destroyForcibly().waitFor();
        }
        Recovery.Orphan orphan = recovery.orphans().get(0);
        assertThat(orphan.project()).isEqualTo(Samples.first().withValue("beta", 0.77));
        assertThat(orphan.file()).contains(folder.resolve("mine.json"));
        recovery.discard(orphan);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyItsOwnerCanReadTheCopy() throws IOException {
        Document document = new Document(Samples.first());
        Recovery recovery = new Recovery(folder.resolve("copies"), document, AT_ONCE, System.err::println);
        document.edit(project -> project.withEnd(7));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("copies"))))
                .isEqualTo("rwx------");
        recovery.close();
    }

    @Test
    void savingOrClosingLeavesNoCopy() {
        Document document = new Document(Samples.first());
        Recovery recovery = new Recovery(folder, document, AT_ONCE, System.err::println);
        document.edit(project -> project.withEnd(7));
        assertThat(folder).isDirectoryContaining("glob:**.json");
        document.markSaved(Path.of("elsewhere.json"));
        assertThat(folder).isDirectoryNotContaining("glob:**.json");
        document.edit(project -> project.withEnd(8));
        recovery.close();
        assertThat(folder).isEmptyDirectory();
    }
}
