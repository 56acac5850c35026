package org.epihelm.app.editor.forms;

import java.util.List;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.layout.HBox;
import org.epihelm.Internal;
import org.epihelm.app.widget.Widgets;
import org.epihelm.editing.PastedEquations;
import org.epihelm.editing.TransmissionCycles;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;

/** Takes equations as text, and shows the flows that they come to. */
@Internal
public final class PasteForm extends ChangeForm {
    private static final String EXAMPLE =
            "One per line, such as  dS/dt = Lambda - beta*S*I - mu*S  or  S' = Λ − βSI − μS. Lines such as  beta = 0.3,  S(0) = 990  and  N = S + I + R  may follow, and a cost such as  J = ∫₀¹⁰⁰ (I + 5u²) dt. Write a control as u or v(t).";

    private final Project current;
    private final TextArea text = area("equations", "Equations", 14);
    private final InfectionChecks checks = new InfectionChecks();
    private String read = "";

    public PasteForm(Project current) {
        super("Paste equations", current.compartments().isEmpty() ? "Create the model" : "Replace the model");
        this.current = current;
        text.setWrapText(true);
        text.getStyleClass().add("first-focus");
        text.textProperty().addListener((property, was, now) -> check());
        ScrollPane flows = Widgets.scroller(checks);
        flows.setPrefSize(380, 0);
        content.setPrefWidth(880);
        content.getChildren().add(new HBox(16, column(480, Widgets.note(EXAMPLE, "muted"), text), flows));
    }

    @Override
    boolean isUntouched() {
        return text.getText().isBlank();
    }

    @Override
    protected Project result() {
        boolean fresh = !text.getText().equals(read);
        if (fresh) {
            read = text.getText();
            checks.clear();
        }
        Project pasted = PastedEquations.read(read, current.time());
        if (fresh) {
            checks.show(pasted, Problems.of(pasted).isEmpty() ? new TransmissionCycles(pasted).doubts() : List.of());
        }
        return checks.applyTo(pasted).with(draft -> {
            draft.about = current.about();

            draft.observations.addAll(current.evidence().observations());
        });
    }
}
