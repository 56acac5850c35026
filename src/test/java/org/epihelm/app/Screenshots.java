package org.epihelm.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.scene.input.KeyCode;
import org.epihelm.fitting.posterior.AppliedDraws;
import org.epihelm.fitting.posterior.Outbreaks;
import org.epihelm.model.About;
import org.epihelm.model.Project;
import org.junit.jupiter.api.Test;

/** Makes the pictures in {@code docs/images} anew. Run it with {@code mvn test -Dtest=Screenshots}. */
class Screenshots extends WindowFixture {
    @Test
    void samples() {
        resize(1440, 860);
        openSample("vaccine-stock-and-beds.json");
        keep("overview");
        openSample("data-to-plan.json");
        keep("plan");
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
        Project wave = Outbreaks.drifting(7, 150, 210, 340, 520, 760, 900, 1_020, 960)
                .with(draft -> draft.about = new About("A made-up wave", "", ""));
        Project fitted = AppliedDraws.apply(Outbreaks.posterior(wave), wave);
        onUi(() -> workbench.open(fitted, Optional.empty()));
        solved();
        click("Data", "Forecast");
        keep("forecast");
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
