package org.epihelm.model.groups;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.epihelm.formula.Formula;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.FormulaText;
import org.epihelm.formula.Operator;
import org.epihelm.model.Definition;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/**
 * Writes a formula out for each member of some groups. A sum or a mix that many members share becomes a definition, so
 * that the work of a run grows only with the number of terms.
 */
final class FormulaExpansion {
    /** More terms than this take too long to compile. */
    private static final int MOST_TERMS = 400_000;

    private static final FormulaText ZERO = FormulaText.number(0);

    /** Hears of each definition that is made on the way. */
    @FunctionalInterface
    interface Helpers {
        void add(Definition definition, Place place, int[] cell);
    }

    /**
     * A part of a formula, written out for each cell of its shape.
     *
     * @param causes for each axis, the name that brought it in
     * @param isLong whether it is a sum over members
     */
    private record Part(Shape shape, List<FormulaText> texts, Map<Integer, Formula.Name> causes, boolean isLong) {
        FormulaText at(int[] cell) {
            return texts.get(shape.index(cell));
        }
    }

    private final List<Group> groups;
    private final MemberNames names;
    private final Set<String> absent;
    private final Helpers helpers;
    private final Shape none;
    private final List<String> ids;
    private int made;
    private long terms;

    /** {@code absent} are the entries of large matrices that are zero, and are left out. */
    FormulaExpansion(Project project, Set<String> absent, Helpers helpers) {
        groups = project.groups();
        names = new MemberNames(project);
        ids = project.ids();
        this.absent = absent;
        this.helpers = helpers;
        none = new Shape(groups, List.of());
    }

    /** Returns a formula for each cell of {@code shape}. Throws if it differs by any other group. */
    List<Formula> expand(Formula formula, Shape shape, Place place) {
        if (!formula.spansGroups()
                && formula.names().stream()
                        .allMatch(name -> names.find(name.id())
                                .filter(pick -> !pick.shape().axes().isEmpty())
                                .isEmpty())) {
            return Collections.nCopies(shape.count(), formula);
        }
        try {
            Part whole = formula.fold(
                    value -> new Part(none, List.of(FormulaText.number(value)), Map.of(), false),
                    this::named,
                    group -> new Part(none, List.of(ZERO), Map.of(-1, group), false),
                    (operator, parts) -> apply(
                            operator,
                            parts.stream()
                                    .map(part -> shared(part, shape, place))
                                    .toList(),
                            formula,
                            place));
            for (int axis : whole.shape().axes()) {
                if (!shape.has(axis)) {
                    throw tooManyGroups(whole, axis, shape, formula, place);
                }
            }
            Part kept = whole.shape().count() < shape.count() ? shared(whole, shape, place) : whole;
            List<Formula> formulas = kept.texts().stream()
                    .map(text -> Formula.parse(text.text()))
                    .toList();
            return shape.cells().stream()
                    .map(cell -> formulas.get(kept.shape().index(cell)))
                    .toList();
        } catch (FormulaException e) {
            throw new ProjectException(place, String.valueOf(e.getMessage()));
        }
    }

    private Part named(Formula.Name name) {
        MemberNames.Pick pick = names.find(name.id()).orElse(null);
        if (pick == null) {
            return new Part(none, List.of(FormulaText.name(name.id())), Map.of(), false);
        }
        Shape left = pick.left();
        return new Part(
                left,
                left.cells().stream()
                        .map(cell -> pick.shape().id(pick.whole(), left.over(cell, pick.cell())))
                        .map(id -> absent.contains(id) ? ZERO : FormulaText.name(id))
                        .toList(),
                left.axes().stream().collect(Collectors.toMap(axis -> axis, axis -> name)),
                false);
    }

    private Part apply(Operator operator, List<Part> parts, Formula formula, Place place) {
        Part first = parts.get(0);
        return switch (operator) {
            case SUM -> summed(first, first.shape());
            case SUM_OVER ->
                summed(
                        first,
                        oneGroup(first, requireNonNull(parts.get(1).causes().get(-1)), formula));
            case MIX -> mixed(first, parts.get(1), formula, place);
            default -> {
                Shape shape = parts.stream().map(Part::shape).reduce(none, Shape::and);
                count(shape.count(), place);
                yield new Part(
                        shape,
                        shape.cells().stream()
                                .map(cell -> FormulaText.apply(
                                        operator,
                                        parts.stream()
                                                .map(part -> part.at(cell))
                                                .toList()))
                                .toList(),
                        causes(parts),
                        false);
            }
        };
    }

    private Shape oneGroup(Part part, Formula.Name group, Formula formula) {
        int axis = 2 * Group.indexOf(groups, group.id());
        String fault = axis < 0
                ? Shape.unknownGroup(groups, group.id())
                : !part.shape().has(axis)
                        ? "What is summed here does not differ by " + group.id()
                                + ". Leave the sum out, or name another group."
                        : part.shape().has(axis + 1)
                                ? "A matrix has " + group.id()
                                        + " twice, so this sum has two meanings. Write mix(M, 1) for the total of each row."
                                : "";
        if (!fault.isEmpty()) {
            throw new FormulaException(fault, formula.text(), group.position());
        }
        return new Shape(groups, List.of(axis));
    }

    private static Part summed(Part part, Shape over) {
        Shape left = part.shape().only(axis -> !over.has(axis));
        List<int[]> members = over.cells();
        return new Part(
                left,
                left.cells().stream()
                        .map(cell -> FormulaText.sum(members.stream()
                                .map(member -> part.at(over.over(member, cell)))
                                .toList()))
                        .toList(),
                part.causes(),
                members.size() > 1);
    }

    private Part mixed(Part matrix, Part values, Formula formula, Place place) {
        Shape columns = matrix.shape().only(axis -> axis % 2 == 1);
        if (columns.axes().size() != 1 || values.shape().has(columns.axes().get(0))) {
            throw new FormulaException(
                    "mix takes a matrix first, and then what it mixes, as in mix(C, I/N). A matrix is a parameter that is split by one group twice.",
                    formula.text(),
                    matrix.causes().values().stream()
                            .mapToInt(Formula.Name::position)
                            .min()
                            .orElse(formula.text().indexOf("mix")));
        }
        int column = columns.axes().get(0);
        Part mixed = defined(values, place);
        Shape shape = mixed.shape().and(matrix.shape().only(axis -> axis != column));
        List<FormulaText> rows = new ArrayList<>();
        for (int[] cell : shape.cells()) {
            List<FormulaText> products = new ArrayList<>();
            int[] met = cell.clone();
            for (int other = 0; other < columns.count(); other++) {
                cell[column] = other;
                met[column - 1] = other;
                if (!matrix.at(cell).equals(ZERO)) {
                    products.add(matrix.at(cell).times(mixed.at(met)));
                }
            }
            count(products.size(), place);
            rows.add(FormulaText.sum(products));
        }
        return new Part(shape, rows, causes(List.of(values, matrix)), true);
    }

    /** Gives a long part a name, unless the formula is written only once. */
    private Part shared(Part part, Shape target, Place place) {
        return part.isLong() && (target.count() > 1 || part.shape().count() > 1) ? defined(part, place) : part;
    }

    private Part defined(Part part, Place place) {
        if (part.texts().stream().allMatch(FormulaText::isPlain)) {
            return part;
        }
        String stem = freshStem();
        List<FormulaText> named = new ArrayList<>();
        for (int[] cell : part.shape().cells()) {
            String id = part.shape().id(stem, cell);
            helpers.add(new Definition(id, Formula.parse(part.at(cell).text())), place, cell);
            named.add(FormulaText.name(id));
        }
        return new Part(part.shape(), named, part.causes(), false);
    }

    private String freshStem() {
        String stem = "part" + ++made;
        return ids.stream().anyMatch(id -> id.equals(stem) || id.startsWith(stem + "_")) ? freshStem() : stem;
    }

    private void count(int more, Place place) {
        terms += more;
        if (terms > MOST_TERMS) {
            throw new ProjectException(
                    place,
                    "Written out for every group, the model has more than 400,000 terms. Merge some members of a group.");
        }
    }

    private static Map<Integer, Formula.Name> causes(List<Part> parts) {
        Map<Integer, Formula.Name> causes = new HashMap<>();
        parts.forEach(part -> part.shape()
                .axes()
                .forEach(axis -> causes.putIfAbsent(axis, part.causes().get(axis))));
        return causes;
    }

    private static FormulaException tooManyGroups(Part whole, int axis, Shape shape, Formula formula, Place place) {
        int column = whole.shape().axes().stream()
                .filter(one -> one % 2 == 1 && !shape.has(one))
                .findFirst()
                .orElse(axis);
        Formula.Name cause = requireNonNull(whole.causes().get(column));
        String group = shape.group(column).id();
        String sum = "sum(…" + (shape.axes().isEmpty() ? ")" : ", " + group + ")");
        String fault = column % 2 == 1
                ? "\"" + cause.id() + "\" is a matrix. Use it through mix, as in mix(" + cause.id() + ", I/N)."
                : "\"" + cause.id() + "\" differs by " + group + ", and "
                        + (shape.axes().isEmpty()
                                ? "one number is needed here"
                                : "this is only by " + String.join(" and ", shape.by()))
                        + ". Add it up with " + sum
                        + (place.pointer().matches("/(compartments|definitions|controls|limits)/.*")
                                ? ", or split this by " + group + " too."
                                : ".");
        return new FormulaException(fault, formula.text(), cause.position());
    }
}
