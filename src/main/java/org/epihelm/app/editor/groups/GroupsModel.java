package org.epihelm.app.editor.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.editing.groups.Contacts;
import org.epihelm.editing.groups.GroupEdits;
import org.epihelm.editing.groups.Merging;
import org.epihelm.editing.groups.Population;
import org.epihelm.editing.groups.Rebanding;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.groups.Group;
import org.epihelm.model.groups.Shape;
import org.epihelm.model.groups.Slice;
import org.epihelm.report.Sentences;

/** The state of the form that edits groups: a project in the making, as sheets of values. */
final class GroupsModel {
    /**
     * One page of the form.
     *
     * @param group the position of a group, whose members and rows of values it shows; or −1
     * @param parameter otherwise, the id of a parameter that differs by several groups
     */
    record Sheet(String title, int group, String parameter) {}

    private Project project;
    private String remark = "";

    /** The parameters that were given a column here. They come last, so that no other column moves. */
    private final List<String> added = new ArrayList<>();

    GroupsModel(Project project) {
        this.project = project;
    }

    Project project() {
        return project;
    }

    List<Sheet> sheets() {
        return Stream.concat(
                        IntStream.range(0, project.groups().size())
                                .mapToObj(g -> new Sheet(project.groups().get(g).name(), g, "")),
                        project.parameters().stream()
                                .filter(item -> item.by().size() > 1)
                                .map(item -> new Sheet(Sentences.label(item.name(), item.id()), -1, item.id())))
                .toList();
    }

    /** Says what the last change did, or else how to read a sheet. */
    String remark(Sheet sheet) {
        if (!remark.isEmpty()) {
            return remark;
        }
        Grid grid = grid(sheet, () -> {});
        return isSquare(sheet)
                ? MatrixWords.direction(grid.labels(), grid.values())
                : "Type over a cell, or paste cells from a spreadsheet. Hold Shift to select several members.";
    }

    /** {@code changed} hears of each entry that is taken. */
    Grid grid(Sheet sheet, Runnable changed) {
        return sheet.group() >= 0 ? members(sheet.group(), changed) : table(sheet, changed);
    }

    boolean isSquare(Sheet sheet) {
        return project.parameter(sheet.parameter())
                .filter(item -> item.isMatrix() && item.by().size() == 2)
                .isPresent();
    }

    void edit(UnaryOperator<Project> change) {
        project = change.apply(project);
        remark = "";
    }

    void merge(int group, SortedSet<Integer> members) {
        if (members.size() < 2) {
            throw new ProjectException(
                    Place.NOWHERE, "Select two members or more to merge. Hold Shift to select several.");
        }
        take(Merging.of(project, group, members));
    }

    void addColumn(int group, Parameter parameter) {
        added.add(parameter.id());
        edit(now -> now.with(draft -> draft.parameters.replaceAll(item -> item.equals(parameter)
                ? GroupEdits.reshaped(now, item, List.of(now.groups().get(group).id()))
                : item)));
    }

    void removeGroup(int group) {
        take(Merging.withoutGroup(project, group));
    }

    /** Replaces a square matrix by one from a file, in the model's bands. */
    void load(Sheet sheet, Contacts read) {
        Population people = people(sheet);
        setMatrix(sheet, Rebanding.of(read, people, people));
    }

    void changeMatrix(Sheet sheet, BiFunction<Contacts, Population, Contacts> change) {
        setMatrix(
                sheet,
                change.apply(new Contacts("", List.of(), grid(sheet, () -> {}).values()), people(sheet)));
    }

    private void setMatrix(Sheet sheet, Contacts matrix) {
        edit(now ->
                withValues(now, sheet.parameter(), Arrays.stream(matrix.rows()).flatMapToDouble(Arrays::stream)));
    }

    private Population people(Sheet sheet) {
        int group = Group.indexOf(
                project.groups(),
                project.parameter(sheet.parameter()).orElseThrow().by().get(0));
        Population people = new Population(
                project.groups().get(group).names(),
                Slice.ofGroup(project, group).stream()
                        .map(slice -> slice.people(project.expanded()))
                        .toList());
        people.check();
        return people;
    }

    private void take(Merging merging) {
        project = merging.after();
        remark = merging.remark();
    }

    private Grid members(int position, Runnable changed) {
        Group group = project.groups().get(position);
        List<Parameter> rows = project.parameters().stream()
                .filter(item -> item.by().equals(List.of(group.id())))
                .sorted(Comparator.comparingInt(item -> added.indexOf(item.id())))
                .toList();
        double[][] values = IntStream.range(0, group.size())
                .mapToObj(m ->
                        rows.stream().mapToDouble(item -> item.values().get(m)).toArray())
                .toArray(double[][]::new);
        return new Grid(
                Stream.concat(Stream.of("Member"), rows.stream().map(item -> Sentences.label(item.name(), item.id())))
                        .toList(),
                group.names(),
                values,
                false,
                true,
                (row, column, cells) -> {
                    double[][] written = Grid.written(values, row, column, cells);
                    edit(now -> {
                        Project edited = now;
                        for (int r = 0; column == 0 && r < cells.size(); r++) {
                            edited = GroupEdits.renameMember(
                                    edited, position, row + r, cells.get(r).get(0));
                        }
                        for (Parameter item : rows) {
                            edited = withValues(
                                    edited,
                                    item.id(),
                                    Arrays.stream(written).mapToDouble(member -> member[rows.indexOf(item)]));
                        }
                        return edited;
                    });
                    changed.run();
                });
    }

    /** The last group runs across, and the others down. */
    private Grid table(Sheet sheet, Runnable changed) {
        Parameter parameter = project.parameter(sheet.parameter()).orElseThrow();
        int last = parameter.by().size() - 1;
        Shape down = Shape.of(project, parameter.by().subList(0, last));
        List<String> across = project.groups()
                .get(Group.indexOf(project.groups(), parameter.by().get(last)))
                .names();
        double[][] values = IntStream.range(0, down.count())
                .mapToObj(row -> parameter.values().subList(row * across.size(), (row + 1) * across.size()).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .toArray(double[][]::new);
        return new Grid(
                Stream.concat(Stream.of(""), across.stream()).toList(),
                down.cells().stream().map(down::label).toList(),
                values,
                parameter.isMatrix(),
                false,
                (row, column, cells) -> {
                    setMatrix(sheet, new Contacts("", List.of(), Grid.written(values, row, column, cells)));
                    changed.run();
                });
    }

    private static Project withValues(Project project, String id, DoubleStream values) {
        List<Double> all = values.boxed().toList();
        return project.with(draft ->
                draft.parameters.replaceAll(item -> item.id().equals(id) ? item.withValues(item.by(), all) : item));
    }
}
