package org.epihelm.app.editor.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.scene.control.skin.TextFieldSkin;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import org.epihelm.app.state.Document;
import org.epihelm.editing.Additions;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.model.Scope;
import org.jspecify.annotations.Nullable;

/** A cell for a formula. It completes names, marks the faulty span as one types, and offers to mend an unknown name. */
final class FormulaField extends CellField {
    private final Document document;
    private final boolean optional;
    private final Region mark = new Region();
    private @Nullable Completions completions;
    private Optional<FormulaInProgress.Fault> fault = Optional.empty();

    FormulaField(FieldBar bar, Column column, Consumer<String> accept, Document document) {
        super(bar, column.help(), accept);
        optional = column.kind() == Column.Kind.OPTIONAL_FORMULA;
        this.document = document;
        mark.getStyleClass().add("faulty-span");
        mark.setManaged(false);
        mark.setMouseTransparent(true);
        addEventHandler(KeyEvent.KEY_TYPED, event -> {
            if (!event.getCharacter().isEmpty()
                    && !Character.isISOControl(event.getCharacter().charAt(0))
                    && !event.isShortcutDown()) {
                Platform.runLater(this::complete);
            }
        });
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER && event.isAltDown()) {
                mends().stream().findFirst().ifPresent(mend -> mend.action().run());
                event.consume();
            }
        });
        textProperty().addListener((property, was, now) -> hideCompletions());
        focusedProperty().addListener((property, was, now) -> hideCompletions());
        caretPositionProperty().addListener((property, was, now) -> requestLayout());
    }

    @Override
    void review() {
        super.review();
        fault = optional && getText().isBlank()
                ? Optional.empty()
                : new FormulaInProgress(getText(), Scope.known(document.project(), Formula.draft(getText()))).fault();
        pseudoClassStateChanged(DANGER, fault.isPresent());
        fault.filter(found -> isFocused())
                .ifPresent(found -> bar.fault(
                        found.unknown()
                                .map(name -> "“" + name + "” is not a known name.")
                                .orElse(found.message()),
                        mends()));
        requestLayout();
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        mark.setVisible(false);
        if (getSkin() instanceof TextFieldSkin skin
                && fault.isPresent()
                && fault.get().to() > fault.get().from()) {
            if (!getChildren().contains(mark)) {
                getChildren().add(0, mark);
            }
            javafx.geometry.Rectangle2D first =
                    skin.getCharacterBounds(fault.get().from());
            double left = Math.max(0, first.getMinX());
            double right = Math.min(
                    getWidth(), skin.getCharacterBounds(fault.get().to() - 1).getMaxX());
            mark.resizeRelocate(
                    left, (getHeight() - first.getHeight()) / 2, Math.max(0, right - left), first.getHeight() + 2);
            mark.setVisible(true);
        }
    }

    private List<FieldBar.Mend> mends() {
        List<FieldBar.Mend> mends = new ArrayList<>();
        fault.flatMap(FormulaInProgress.Fault::unknown).ifPresent(name -> {
            Names.nearest(name, Scope.known(document.project()))
                    .ifPresent(near -> mends.add(new FieldBar.Mend("Use " + near, () -> {
                        setText(Formula.draft(getText())
                                .rename(id -> id.equals(name) ? near : id)
                                .text());
                        end();
                        commit();
                    })));
            mends.add(new FieldBar.Mend("Make it a parameter", () -> {
                commit();
                document.restructure(project -> Additions.parameter(project, name));
            }));
            mends.add(new FieldBar.Mend("Make it a control", () -> {
                commit();
                document.restructure(project -> Additions.control(project, name));
            }));
        });
        return mends;
    }

    private void complete() {
        if (getSkin() instanceof TextFieldSkin skin && getCaretPosition() > 0 && getScene() != null) {
            if (completions == null) {
                completions = new Completions(this, document::project);
            }
            completions.offer(Math.max(
                    0,
                    Math.min(
                            getWidth(),
                            skin.getCharacterBounds(getCaretPosition() - 1).getMinX())));
        }
    }

    private void hideCompletions() {
        if (completions != null) {
            completions.hide();
        }
    }
}
