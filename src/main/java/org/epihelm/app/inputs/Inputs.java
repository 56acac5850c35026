package org.epihelm.app.inputs;

import java.util.List;
import org.epihelm.model.Project;
import org.epihelm.report.inputs.ProjectInput;
import org.epihelm.report.inputs.ProjectInputs;

/** Makes the rows of the side panel from a project's inputs. */
public final class Inputs {
    private Inputs() {}

    /** The sliders' ranges are set around the values in {@code project}. */
    public static List<Input> of(Project project) {
        Project compact = project.compact();
        return ProjectInputs.of(compact).stream()
                .map(input -> row(input, compact))
                .toList();
    }

    private static Input row(ProjectInput input, Project project) {
        ProjectInput.Label label = input.label();
        Input.Caption caption = new Input.Caption(
                label.row(),
                Input.Section.valueOf(label.role().name()),
                label.text(),
                label.unit(),
                label.assumed(),
                label.terms(),
                label.limits());
        if (input.isSwitch()) {
            return new Input.Switch(
                    caption,
                    project.controls().stream()
                            .map(control -> control.id() + ".on")
                            .toList()
                            .indexOf(input.key()));
        }
        return input.formula()
                .<Input>map(formula -> new Input.Derived(caption, formula))
                .orElseGet(() -> new Input.Amount(
                        caption,
                        new SliderScale(input.range().from(), input.range().to()),
                        input.read(),
                        input.write()));
    }
}
