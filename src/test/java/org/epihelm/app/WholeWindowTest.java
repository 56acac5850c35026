package org.epihelm.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.UUID;
import javafx.scene.control.Hyperlink;
import javafx.scene.input.KeyCode;
import org.epihelm.files.UserFolder;
import org.junit.jupiter.api.Test;

class WholeWindowTest extends WindowFixture {
    @Test
    void everyViewIsWholeAndNamedInTheSmallestWindow() {
        resize(1280, 690);
        visitEveryView(view -> assertThat(read(() -> Inspection.faults(stage.getScene())))
                .as(view)
                .isEmpty());
    }

    @Test
    void anUnexpectedFaultIsOneCalmMessageAndCostsNoWork() throws IOException {
        type("value-beta", "0.2");
        String marker = UUID.randomUUID().toString();
        window.reportUnexpected(new IllegalStateException(marker));

        await(() -> robot.lookup("#message").queryLabeled().getText().contains("errors.log"));
        assertThat(text("#message")).doesNotContain("Exception");
        assertThat(Files.readString(UserFolder.path().resolve("errors.log"))).contains(marker, "WholeWindowTest.java");
        assertThat(solved().project().value("beta")).isEqualTo(0.2);
    }

    @Test
    void theSizeAndTheThemeAreRemembered() {
        resize(1300, 700);
        onUi(() -> {
            workbench.viewing().dark().set(true);
            window.close();
        });

        openWindowAgain();
        assertThat(read(() -> List.of(stage.getWidth(), stage.getHeight()))).containsExactly(1300.0, 700.0);
        assertThat(read(() -> workbench.viewing().dark().get())).isTrue();
    }

    @Test
    void helpOpensAtThePageOfTheTabAndFollowsLinks() {
        click("Stability");
        robot.type(KeyCode.F1);
        assertThat(text(".level-1")).isEqualTo("The analyses");

        onUi(() -> robot.lookup(".manual-page .hyperlink").<Hyperlink>query().fire());
        assertThat(text(".level-1")).isEqualTo("The method");
    }
}
