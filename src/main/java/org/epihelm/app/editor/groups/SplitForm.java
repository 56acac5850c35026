package org.epihelm.app.editor.groups;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.epihelm.Internal;
import org.epihelm.analysis.groups.ControlFamily;
import org.epihelm.analysis.stability.Reproduction;
import org.epihelm.app.editor.forms.ChangeForm;
import org.epihelm.app.widget.FileChoosers;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Widgets;
import org.epihelm.editing.WantedR0;
import org.epihelm.editing.groups.Population;
import org.epihelm.editing.groups.Stratification;
import org.epihelm.files.FileException;
import org.epihelm.files.groups.ContactsFile;
import org.epihelm.files.groups.PopulationFile;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.NumberText;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Sentences;
import org.epihelm.simulation.Cancellation;

/** Takes the members of a new group and their contacts, typed, pasted or from published files. */
@Internal
public final class SplitForm extends ChangeForm {
    /** Sizes that add up to less than this are taken for shares. */
    private static final double FEWEST_PEOPLE = 1_000;

    private static final String[] TABLES = {"csv", "tsv", "txt", "xlsx", "xls"};

    private final Project project;
    private final SplitModel model = new SplitModel();
    private final TextField name = new TextField();
    private final TextField bands = new TextField();
    private final TextField r0 = new TextField();
    private final GridView members = new GridView("members", "Members and their sizes", this::warn);
    private final GridView matrix = new GridView("matrix", "Contacts", this::warn);
    private final ComboBox<String> setting = new ComboBox<>();
    private final CheckBox transposed = Widgets.check("The other way round", false);
    private final CheckBox reciprocal = Widgets.check("Make reciprocal", false);
    private final CheckBox ownControls = Widgets.check("Each member gets its own controls", true);
    private final CheckBox asPeople = Widgets.check("The sizes are the population", false);
    private final Label direction = Widgets.note("strong");
    private final Label remark = Widgets.note("muted");
    private final Button drop = action("Remove", () -> model.removeSetting(shown()));
    private boolean showing;

    public SplitForm(Project project, FileChoosers choosers) {
        super("Split into groups", "Split");
        this.project = project;
        boolean hasAges = project.groups().stream().anyMatch(ControlFamily::isAge);
        name.setText(hasAges ? "Place" : "Age");
        if (hasAges) {
            model.load(new Population(List.of("City", "Country"), List.of(60.0, 40.0)));
        }
        content.setPrefWidth(1_140);
        content.getChildren().addAll(new HBox(16, membersColumn(choosers), contactsColumn(choosers)), options());
        Stream.of(name.textProperty(), r0.textProperty(), ownControls.selectedProperty(), asPeople.selectedProperty())
                .forEach(entry -> entry.addListener((Observable changed) -> check()));
        show();
    }

    @Override
    protected Project result() {
        Project split = Stratification.of(
                project,
                new Stratification.Design(
                        name.getText().strip(),
                        model.members(),
                        model.contacts(),
                        ownControls.isSelected(),
                        asPeople.isSelected() && !asPeople.isDisabled()));
        // Other sizes may change R₀, as under mass action, so it is then set back to what it was.
        OptionalDouble wanted = !r0.getText().isBlank()
                ? OptionalDouble.of(NumberText.parse(r0.getText()))
                : asPeople.isSelected()
                        ? Reproduction.basic(project.expanded(), Cancellation.NEVER)
                        : OptionalDouble.empty();
        return wanted.isPresent() ? WantedR0.set(split, wanted.getAsDouble()) : split;
    }

    private Node membersColumn(FileChoosers choosers) {
        name.setId("group-name");
        name.getStyleClass().add("first-focus");
        bands.setId("bands");
        bands.textProperty().addListener((property, was, typed) -> {
            if (!showing) {
                change(() -> model.setBands(typed));
            }
        });
        Hint.install(
                bands,
                () ->
                        "The first age of each band. The table and the contacts are merged into these, weighted by population.");
        Button load = action(
                "Load sizes…",
                () -> choosers.fileToOpen("Open a table of population", "Tables", TABLES)
                        .ifPresent(file -> SheetMenu.choose(
                                file,
                                bands,
                                sheet -> change(() -> {
                                    model.load(PopulationFile.read(file, sheet));
                                    asPeople.setSelected(!asPeople.isDisabled()
                                            && project.controls().isEmpty()
                                            && model.members().total() > FEWEST_PEOPLE);
                                }))));
        VBox.setVgrow(members, Priority.ALWAYS);
        members.setPrefHeight(0);
        HBox.setHgrow(bands, Priority.ALWAYS);
        VBox column = column(
                262,
                Widgets.option("Split by", name),
                new HBox(
                        6,
                        load,
                        Widgets.spacer(),
                        action("Add", model::addMember),
                        action("Remove", () -> model.removeMembers(members.selectedRows()))),
                members,
                Widgets.option("Bands from", bands));
        column.setMinWidth(Region.USE_PREF_SIZE);
        return column;
    }

    private Node contactsColumn(FileChoosers choosers) {
        Button load = action(
                "Load contacts…",
                () -> choosers.fileToOpen("Open a matrix of contacts", "Tables", TABLES)
                        .ifPresent(file -> {
                            SheetMenu.choose(
                                    file,
                                    setting,
                                    sheet -> change(() -> {
                                        model.load(ContactsFile.read(file, sheet));
                                        setting.setValue(null);
                                    }));
                        }));
        Hint.install(
                load,
                () ->
                        "Load one matrix of all contacts, or one for each setting, such as home, school and work. They are added up, and each can be reduced separately.");
        Hint.install(reciprocal, () -> "Makes the total contacts of A with B equal to those of B with A.");
        setting.setAccessibleText("Setting");
        setting.setMaxWidth(220);
        Stream.of(setting.valueProperty(), transposed.selectedProperty(), reciprocal.selectedProperty())
                .forEach(entry -> entry.addListener((Observable changed) -> {
                    if (!showing) {
                        change(() -> model.setReading(transposed.isSelected(), reciprocal.isSelected()));
                    }
                }));
        HBox tools = new HBox(8, load, setting, drop, Widgets.spacer(), transposed, reciprocal);
        tools.setAlignment(Pos.CENTER_LEFT);
        direction.setId("orientation");
        matrix.setPrefHeight(366);
        matrix.setMinHeight(100);
        return column(862, tools, matrix, direction, remark);
    }

    private Node options() {
        r0.setId("wanted-r0");
        r0.getStyleClass().add("number-field");
        r0.setPromptText("as now");
        Hint.install(r0, () -> "Sets the rate of transmission so that the model has this R₀.");
        asPeople.setDisable(!project.groups().isEmpty()
                || !Sentences.counted(project.expanded()).equals("people"));
        Hint.install(asPeople, () -> "Otherwise only their shares count, and the population stays as it is.");
        ownControls.setVisible(!project.controls().isEmpty());
        HBox options = new HBox(24, Widgets.option("R₀", r0), asPeople, ownControls);
        options.setAlignment(Pos.CENTER_LEFT);
        return options;
    }

    private Button action(String text, Runnable edit) {
        return Widgets.sideAction(text, () -> change(edit));
    }

    private void change(Runnable edit) {
        try {
            edit.run();
            show();
            check();
        } catch (ProjectException | FormulaException | FileException e) {
            refuse(String.valueOf(e.getMessage()));
        }
    }

    private int shown() {
        int index = model.settings().indexOf(setting.getValue());
        return index < 0 ? Math.max(0, model.settings().size() - 1) : index;
    }

    private void show() {
        showing = true;
        Population people = model.members();
        members.show(new Grid(
                List.of("Name", "Size"),
                people.names(),
                people.sizes().stream().map(size -> new double[] {size}).toArray(double[][]::new),
                false,
                true,
                (row, column, cells) -> edited(() -> model.writeMembers(row, column, cells))));
        if (!bands.isFocused()) {
            bands.setText(model.bands());
            bands.getParent().setDisable(model.bands().isEmpty());
        }
        int index = shown();
        boolean named = model.settings().stream().anyMatch(one -> !one.isEmpty());
        if (!setting.getItems().equals(model.settings())) {
            setting.getItems().setAll(model.settings());
        }
        setting.setValue(named ? model.settings().get(index) : null);
        setting.setVisible(named);
        Stream.of(drop, transposed, reciprocal)
                .forEach(node -> node.setVisible(!model.settings().isEmpty()));
        transposed.setSelected(model.isTransposed());
        reciprocal.setSelected(model.isReciprocal());
        showing = false;
        showContacts(index);
    }

    private void showContacts(int index) {
        List<String> names = model.members().names();
        try {
            double[][] rows = model.contacts().get(index).rows();
            matrix.show(new Grid(
                    Stream.concat(Stream.of(""), names.stream()).toList(),
                    names,
                    rows,
                    true,
                    false,
                    (row, column, cells) -> edited(() -> model.writeContacts(index, row, column, cells))));
            direction.setText(MatrixWords.direction(names, rows));
            remark.setText(model.remark(index));
            matrix.setDisable(false);
        } catch (ProjectException e) {
            // The check that follows tells why.
            matrix.setDisable(true);
        }
    }

    private void edited(Runnable edit) {
        edit.run();
        show();
        check();
    }
}
