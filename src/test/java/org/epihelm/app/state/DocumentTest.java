package org.epihelm.app.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.epihelm.Fixtures;
import org.epihelm.model.Project;
import org.junit.jupiter.api.Test;

class DocumentTest {
    private final Project first = Fixtures.parse(Fixtures.SIR);
    private final Document document = new Document(first);

    @Test
    void aDragIsOneStep() {
        set(0.6);
        document.beginDrag();
        set(0.7);
        set(0.8);
        document.endDrag();
        document.undo();
        assertThat(document.project()).isEqualTo(first.withValue("beta", 0.6));
        document.redo();
        assertThat(document.project()).isEqualTo(first.withValue("beta", 0.8));
    }

    @Test
    void undoingBackToWhatWasSavedIsNoChange() {
        set(0.6);
        document.markSaved(Path.of("a.json"));
        set(0.7);
        assertThat(document.changed().get()).isTrue();
        document.undo();
        assertThat(document.changed().get()).isFalse();
    }

    @Test
    void anEditEndsTheRedoHistory() {
        set(0.6);
        document.undo();
        set(0.7);
        assertThat(document.nothingToRedo().get()).isTrue();
    }

    private void set(double beta) {
        document.edit(project -> project.withValue("beta", beta));
    }
}
