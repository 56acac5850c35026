package org.epihelm.app.editor.groups;

import java.util.List;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.epihelm.Internal;
import org.epihelm.app.editor.forms.ChangeForm;
import org.epihelm.app.widget.FileChoosers;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Widgets;
import org.epihelm.editing.groups.Contacts;
import org.epihelm.editing.groups.GroupEdits;
import org.epihelm.files.FileException;
import org.epihelm.files.groups.ContactsFile;
import org.epihelm.formula.FormulaException;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Sentences;
import org.jspecify.annotations.Nullable;

/** Edits the members of each group, and all values by group. What it changes is one step of undo. */
@Internal
public final class GroupsForm extends ChangeForm {
    private final GroupsModel model;
    private final ListView<GroupsModel.Sheet> sheets = new ListView<>();
    private final GridView grid = new GridView("values", "Values by group", this::warn);
    private final TextField name = new TextField();
    private final MenuButton addColumn = new MenuButton("Add a column");
    private final HBox memberTools;
    private final HBox matrixTools;
    private final Label remark = Widgets.note("muted");
    private boolean showing;

    public GroupsForm(Project project, FileChoosers choosers) {
        super("Groups and their values", "Apply");
        model = new GroupsModel(project);
        sheets.setId("sheets");
        sheets.setAccessibleText("Groups and matrices");
        sheets.getStyleClass().add("sheets");
        sheets.setCellFactory(list -> new SheetCell());
        sheets.getSelectionModel().selectedIndexProperty().addListener((property, was, now) -> {
            if (!showing) {
                change(() -> model.edit(same -> same));
            }
        });
        name.textProperty().addListener((property, was, typed) -> {
            if (!showing) {
                change(() -> model.edit(now -> GroupEdits.rename(now, sheet().group(), typed)));
            }
        });
        memberTools = new HBox(
                8,
                Widgets.option("Name", name),
                action("Add a member", () -> model.edit(now -> GroupEdits.addMember(now, sheet().group()))),
                action("Merge selected", () -> model.merge(sheet().group(), grid.selectedRows())),
                action(
                        "Remove selected",
                        () -> model.edit(now -> GroupEdits.removeMembers(now, sheet().group(), grid.selectedRows()))),
                addColumn,
                Widgets.spacer(),
                action("Remove the group", () -> model.removeGroup(sheet().group())));
        addColumn.setId("add-column");
        addColumn.getStyleClass().add("side-action");
        Hint.install(addColumn, () -> "Gives a parameter a value for each member.");
        name.setPrefColumnCount(8);
        memberTools.setAlignment(Pos.CENTER_LEFT);
        matrixTools = new HBox(
                8,
                action(
                        "Load contacts…",
                        () -> choosers.fileToOpen(
                                        "Open a matrix of contacts", "Tables", "csv", "tsv", "txt", "xlsx", "xls")
                                .ifPresent(file -> SheetMenu.choose(
                                        file,
                                        grid,
                                        part -> change(() -> model.load(sheet(), ContactsFile.read(file, part)))))),
                action("Turn it round", () -> model.changeMatrix(sheet(), (matrix, people) -> matrix.transposed())),
                action("Make reciprocal", () -> model.changeMatrix(sheet(), Contacts::reciprocal)));
        grid.setPrefHeight(400);
        grid.setMinHeight(100);
        grid.getStyleClass().add("first-focus");
        remark.setId("orientation");
        sheets.setPrefSize(200, 0);
        content.setPrefWidth(1_100);
        content.getChildren()
                .add(new HBox(16, sheets, column(884, new StackPane(memberTools, matrixTools), grid, remark)));
        show();
    }

    @Override
    protected Project result() {
        // A model that is at fault for other reasons must still be editable here.
        return model.project();
    }

    private GroupsModel.Sheet sheet() {
        return sheets.getSelectionModel().getSelectedItem();
    }

    private Button action(String text, Runnable edit) {
        return Widgets.sideAction(text, () -> change(edit));
    }

    private void change(Runnable edit) {
        try {
            edit.run();
            show();
            warn(Problems.of(model.project()).stream()
                    .map(fault -> String.valueOf(fault.getMessage()))
                    .findFirst()
                    .orElse(""));
        } catch (ProjectException | FormulaException | FileException e) {
            warn(String.valueOf(e.getMessage()));
        }
    }

    private void show() {
        showing = true;
        List<GroupsModel.Sheet> all = model.sheets();
        int index = Math.max(0, Math.min(sheets.getSelectionModel().getSelectedIndex(), all.size() - 1));
        if (!all.equals(sheets.getItems())) {
            sheets.getItems().setAll(all);
        }
        sheets.getSelectionModel().select(index);
        grid.setVisible(!all.isEmpty());
        memberTools.setVisible(!all.isEmpty() && sheet().group() >= 0);
        matrixTools.setVisible(!all.isEmpty() && model.isSquare(sheet()));
        if (all.isEmpty()) {
            remark.setText("The model has no groups any more.");
        } else {
            grid.show(model.grid(sheet(), () -> change(() -> {})));
            remark.setText(model.remark(sheet()));
            addColumn
                    .getItems()
                    .setAll(model.project().parameters().stream()
                            .filter(item -> item.by().isEmpty())
                            .map(item -> Widgets.plainItem(
                                    Sentences.label(item.name(), item.id()),
                                    () -> change(() -> model.addColumn(sheet().group(), item))))
                            .toList());
            if (!name.isFocused()) {
                name.setText(sheet().title());
            }
        }
        showing = false;
    }

    private static final class SheetCell extends ListCell<GroupsModel.Sheet> {
        @Override
        protected void updateItem(GroupsModel.@Nullable Sheet sheet, boolean empty) {
            super.updateItem(sheet, empty);
            setText(empty || sheet == null ? null : sheet.title());
        }
    }
}
