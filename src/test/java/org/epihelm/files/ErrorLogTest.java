package org.epihelm.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ErrorLogTest {
    @TempDir
    Path folder;

    @Test
    void aFaultThatRepeatsIsWrittenOnce() throws IOException {
        ErrorLog log = new ErrorLog(folder.resolve("new").resolve("errors.log"));
        for (int frame = 0; frame < 100; frame++) {
            log.record(new IllegalStateException("each frame"));
        }
        assertThat(Files.readString(folder.resolve("new").resolve("errors.log")))
                .containsOnlyOnce("each frame");
    }

    @Test
    void aLogThatCannotBeWrittenStillNamesTheFault() {
        assertThat(new ErrorLog(folder).record(new IllegalStateException("lost")))
                .contains("could not be logged", "lost");
    }
}
