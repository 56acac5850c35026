package org.epihelm.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** Makes the pictures in {@code docs/images} anew. Run it with {@code mvn test -Dtest=Screenshots}. */
class Screenshots extends WindowFixture {
    @Test
    void samples() {
        resize(1440, 860);
        openSample("vaccine-stock-and-beds.json");
        keep("overview");
        resize(1280, 720);
        openSample("seiqrs-endemic.json");
        click("Plan", "Compare");
        keep("strategies");
        openSample("boarding-school.json");
        click("Data", "Fit");
        keep("fit");
        openSample("doses-by-age.json");
        click("Plan", "Compare");
        keep("groups");
    }

    @Test
    void building() {
        resize(1280, 720);
        robot.push(KeyCode.SHORTCUT, KeyCode.N);
        click("Blank", "Create");
        for (String id : List.of("S", "E", "I", "R")) {
            click("#add-compartment");
            robot.write(id).type(KeyCode.ENTER);
        }
        for (int from = 0; from < 3; from++) {
            robot.drag("#port-" + from).dropTo("#box-" + (from + 1));
            idle();
        }
        click("#flows-2-rate");
        robot.push(KeyCode.SHORTCUT, KeyCode.A).write("gama*I ");
        keep("building-flows");
        robot.push(KeyCode.ALT, KeyCode.ENTER);
        click("Add an intervention…", "Add");
        keep("building-solved");
    }

    private void keep(String name) {
        onUi(window.notices()::dismiss);
        robot.moveTo("#status");
        idle();
        assertThat(read(() -> Inspection.faults(stage.getScene()))).isEmpty();
        photograph(Path.of("docs", "images", name + ".png"));
    }
}
