package org.epihelm.model.groups;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
import org.epihelm.model.Definition;
import org.epihelm.model.Draft;
import org.epihelm.model.Event;
import org.epihelm.model.Flow;
import org.epihelm.model.ItemType;
import org.epihelm.model.Items;
import org.epihelm.model.Limit;
import org.epihelm.model.Observation;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Scope;
import org.epihelm.model.StatedOutcome;
import org.jspecify.annotations.Nullable;

/** Writes out the groups and stages of a project. This is the one place that does. */
@Internal
public final class Expansion {
    private static final int CACHED = 8;

    /** The zeros of a matrix with more entries than this are left out, so that sparse ones cost little. */
    private static final int SPARSE = 400;

    /** The model without its values, and where it has zeros that are left out. */
    private record Key(Project model, List<BitSet> zeros) {}

    private record Written(Project model, Map<String, List<Source>> sources) {}

    private static final Map<Key, Written> CACHE = new LinkedHashMap<>(2 * CACHED, 0.75f, true);

    private final Project stated;
    private final Draft draft;
    private final Shape none;
    private final Set<String> absent = new HashSet<>();
    private final Map<String, List<Source>> sources = new HashMap<>();
    private final Map<String, String> owners = new HashMap<>();
    private final FormulaExpansion formulas;

    private Expansion(Project stated, Draft draft) {
        this.stated = stated;
        this.draft = draft;
        none = Shape.of(stated, List.of());
        formulas = new FormulaExpansion(
                stated,
                absent,
                (definition, place, cell) ->
                        add("definitions", draft.definitions, definition, new Source(-1, place, cell)));
    }

    /** {@code check} finds the faults that do not depend on groups, so that they are told in the user's own formulas. */
    public static Project of(Project stated, Consumer<Project> check) {
        GroupChecks.check(stated);
        Written written = written(stated, check);
        Project model = written.model();
        List<Source> parameters = written.sources().getOrDefault("parameters", List.of());
        List<Shape> shapes = stated.parameters().stream()
                .map(item -> Shape.of(stated, item.by()))
                .toList();
        return model.with(draft -> {
            draft.takeSurroundings(stated);
            for (int p = 0; p < parameters.size(); p++) {
                Source source = parameters.get(p);
                Parameter whole = stated.parameters().get(source.item());
                draft.parameters.set(
                        p,
                        whole.by().isEmpty()
                                ? whole
                                : draft.parameters
                                        .get(p)
                                        .withValue(whole.values()
                                                .get(shapes.get(source.item()).index(source.cell()))));
            }
            for (int i = 0; i < draft.observations.size(); i++) {
                Observation measured = model.evidence().observations().get(i);
                draft.observations.set(i, draft.observations.get(i).withMatch(measured.subject(), measured.reported()));
            }
            Overrides.apply(stated, written.sources().getOrDefault("compartments", List.of()), draft.compartments);
            draft.origin = new Origin(stated, written.sources(), false);
        });
    }

    private static Written written(Project stated, Consumer<Project> check) {
        Key key = new Key(
                stated.with(draft -> {
                    draft.takeSurroundings(Project.BLANK);
                    draft.time = stated.time().withEnd(1).withNow(0);
                    draft.observations.addAll(stated.evidence().observations());
                    draft.parameters.replaceAll(item -> item.withValues(item.by(), List.of()));
                    draft.compartments.replaceAll(item -> item.withOverrides(Map.of()));
                }),
                stated.parameters().stream().map(Expansion::zeros).toList());
        synchronized (CACHE) {
            Written written = CACHE.get(key);
            if (written == null) {
                check.accept(stated);
                Map<String, List<Source>> sources = new HashMap<>();
                written = new Written(
                        Project.BLANK.with(draft -> sources.putAll(new Expansion(stated, draft).write())), sources);
                CACHE.put(key, written);
                if (CACHE.size() > CACHED) {
                    CACHE.remove(CACHE.keySet().iterator().next());
                }
            }
            return written;
        }
    }

    private static BitSet zeros(Parameter parameter) {
        BitSet zeros = new BitSet();
        for (int i = 0;
                parameter.values().size() > SPARSE
                        && parameter.isMatrix()
                        && i < parameter.values().size();
                i++) {
            zeros.set(i, parameter.values().get(i) == 0);
        }
        return zeros;
    }

    private Map<String, List<Source>> write() {
        stated.ids().forEach(id -> owners.put(id, id));
        writeParameters();
        writeCompartments();
        writeDefinitions();
        writeControls();
        writeFlows();
        writeLimits();
        writeCosts();
        writeEvents();
        writeTotals();
        writeObservations();
        Stages.write(stated, draft, sources);
        return sources;
    }

    private void writeParameters() {
        for (int i = 0; i < stated.parameters().size(); i++) {
            Parameter item = stated.parameters().get(i);
            Place place = Place.item("parameters", i, item.id());
            Shape shape = Shape.of(stated, item.by());
            BitSet zeros = zeros(item);
            for (int c = 0; c < shape.count(); c++) {
                int[] cell = shape.cell(c);
                if (zeros.get(c)) {
                    absent.add(shape.id(item.id(), cell));
                } else {
                    add(
                            "parameters",
                            draft.parameters,
                            new Parameter(
                                    claim(item.id(), shape, cell, place),
                                    shape.name(item.name(), cell),
                                    0,
                                    null,
                                    null,
                                    item.unit(),
                                    item.assumed()),
                            new Source(i, place, cell));
                }
            }
        }
    }

    private void writeCompartments() {
        for (int i = 0; i < stated.compartments().size(); i++) {
            Compartment item = stated.compartments().get(i);
            Place place = Place.item("compartments", i, item.id());
            Shape shape = Shape.of(stated, item.by());
            writeMembers(
                    Items.COMPARTMENT,
                    draft.compartments,
                    i,
                    shape,
                    place,
                    cell -> new Compartment(
                            claim(item.id(), shape, cell, place),
                            shape.name(item.name(), cell),
                            item.initial(),
                            item.infected(),
                            item.assumed(),
                            null,
                            item.counted()));
        }
    }

    private void writeDefinitions() {
        for (int i = 0; i < stated.definitions().size(); i++) {
            Definition item = stated.definitions().get(i);
            Place place = Place.item("definitions", i, item.id());
            Shape shape = Shape.of(stated, item.by());
            List<Formula> meanings = formulas.expand(item.formula(), shape, place.key("formula"));
            for (int[] cell : shape.cells()) {
                add(
                        "definitions",
                        draft.definitions,
                        new Definition(
                                claim(item.id(), shape, cell, place),
                                meanings.get(shape.index(cell)),
                                List.of(),
                                item.curve()),
                        new Source(i, place, cell));
            }
        }
    }

    private void writeControls() {
        for (int i = 0; i < stated.controls().size(); i++) {
            Control item = stated.controls().get(i);
            Place place = Place.item("controls", i, item.id());
            Shape shape = Shape.of(stated, item.by());
            writeMembers(
                    Items.CONTROL,
                    draft.controls,
                    i,
                    shape,
                    place,
                    cell -> item.withLabels(claim(item.id(), shape, cell, place), shape.name(item.name(), cell))
                            .withBy(List.of()));
        }
    }

    private void writeFlows() {
        Problems.checkSizes(
                0,
                stated.flows().stream()
                        .mapToLong(flow ->
                                shapeOf(flow.from()).and(shapeOf(flow.to())).count())
                        .sum());
        for (int i = 0; i < stated.flows().size(); i++) {
            Flow item = stated.flows().get(i);
            Place place = Place.flow(i, item);
            Shape from = shapeOf(item.from());
            Shape to = shapeOf(item.to());
            Shape shape = from.and(to);
            writeMembers(
                    Items.FLOW,
                    draft.flows,
                    i,
                    shape,
                    place,
                    cell -> item.withEnds(
                            item.from() == null ? null : from.id(item.from(), cell),
                            item.to() == null ? null : to.id(item.to(), cell)));
        }
    }

    private void writeLimits() {
        for (int i = 0; i < stated.limits().size(); i++) {
            Limit item = stated.limits().get(i);
            Shape shape = Shape.of(stated, item.by());
            writeMembers(
                    Items.LIMIT,
                    draft.limits,
                    i,
                    shape,
                    Place.item("limits", i, item.name()),
                    cell -> new Limit(
                            shape.id(item.id(), cell),
                            shape.name(item.name(), cell),
                            item.kind(),
                            item.formula(),
                            item.bound(),
                            item.isFloor()));
        }
    }

    private void writeCosts() {
        draft.objective = Items.OBJECTIVE.mapFormulas(
                stated.objective(),
                (key, formula) -> one(formula, Place.NOWHERE.key("objective").key(key.name())));
        for (int i = 0; i < stated.outcomes().size(); i++) {
            StatedOutcome item = stated.outcomes().get(i);
            draft.outcomes.add(item.withFormula(
                    one(item.formula(), Place.item("outcomes", i, item.name()).key("formula"))));
        }
    }

    private void writeEvents() {
        MemberNames names = new MemberNames(stated);
        for (int i = 0; i < stated.events().size(); i++) {
            Event event = stated.events().get(i);
            Place place = Place.item("events", i, "");
            Map<String, Formula> set = new LinkedHashMap<>();
            event.set().forEach((id, formula) -> {
                MemberNames.Pick pick = names.find(id).orElse(new MemberNames.Pick(id, none, none.cell(0)));
                Shape left = pick.left();
                List<Formula> values =
                        formulas.expand(formula, left, place.key("set").key(id));
                for (int[] cell : left.cells()) {
                    String member = pick.shape().id(pick.whole(), left.over(cell, pick.cell()));
                    if (absent.contains(member)) {
                        throw new ProjectException(
                                place.key("set").key(id),
                                "An event cannot set the zeros of a large matrix. Multiply the matrix by a parameter, and set that.");
                    }
                    set.put(member, values.get(left.index(cell)));
                }
            });
            draft.events.add(
                    event.when() == null
                            ? new Event(one(event.at(), place.key("at")), set)
                            : Event.triggered(one(event.when(), place.key("when")), set));
        }
    }

    /** A compartment's own id stands for its total, and S_child for that of one member, so that data can be matched to them. */
    private void writeTotals() {
        for (int i = 0; i < stated.compartments().size(); i++) {
            Compartment item = stated.compartments().get(i);
            Place place = Place.item("compartments", i, item.id());
            Shape shape = Shape.of(stated, item.by());
            List<Shape> parts = new ArrayList<>(item.by().isEmpty() ? List.of() : List.of(none));
            shape.axes().stream()
                    .filter(axis -> item.by().size() > 1)
                    .forEach(axis -> parts.add(shape.only(one -> one == axis)));
            for (Shape part : parts) {
                Shape rest = shape.only(axis -> !part.has(axis));
                for (int[] cell : part.cells()) {
                    String id = part.id(item.id(), cell);
                    if (part.axes().isEmpty() || owners.putIfAbsent(id, item.id()) == null) {
                        String sum = rest.cells().stream()
                                .map(other -> shape.id(item.id(), rest.over(other, cell)))
                                .collect(Collectors.joining(" + "));
                        add(
                                "definitions",
                                draft.definitions,
                                new Definition(id, Formula.parse(sum)),
                                new Source(-1, place, cell));
                    }
                }
            }
        }
    }

    private void writeObservations() {
        Set<String> known = Scope.known(draft.toProject());
        UnaryOperator<Formula> measured = formula -> {
            try {
                return formula.spansGroups() || Scope.check(formula, known).isPresent()
                        ? one(formula, Place.NOWHERE.key("observations"))
                        : formula;
            } catch (ProjectException e) {
                // A fault in the data leaves the project valid, and the fit reports it.
                return formula;
            }
        };
        stated.evidence()
                .observations()
                .forEach(item -> draft.observations.add(item.withMatch(
                        item.subject() instanceof Observation.Amount amount
                                ? new Observation.Amount(measured.apply(amount.formula()))
                                : item.subject(),
                        measured.apply(item.reported()))));
    }

    /** Adds each member of a stated item, with that member's own version of every formula. */
    private <T> void writeMembers(
            ItemType<T> type, List<T> list, int index, Shape shape, Place place, Function<int[], T> member) {
        T whole = type.items().apply(stated).get(index);
        Map<String, List<Formula>> versions = new HashMap<>();
        type.formulas()
                .forEach(key -> key.of(whole)
                        .ifPresent(formula ->
                                versions.put(key.name(), formulas.expand(formula, shape, place.key(key.name())))));
        for (int[] cell : shape.cells()) {
            add(
                    type.name(),
                    list,
                    type.mapFormulas(
                            member.apply(cell),
                            (key, formula) ->
                                    requireNonNull(versions.get(key.name())).get(shape.index(cell))),
                    new Source(index, place, cell));
        }
    }

    private Formula one(Formula formula, Place place) {
        return formulas.expand(formula, none, place).get(0);
    }

    private Shape shapeOf(@Nullable String compartment) {
        return compartment == null
                ? none
                : Shape.of(
                        stated,
                        stated.compartments()
                                .get(stated.compartmentIndex(compartment))
                                .by());
    }

    private String claim(String whole, Shape shape, int[] cell, Place place) {
        String id = shape.id(whole, cell);
        if (!shape.axes().isEmpty() && owners.putIfAbsent(id, whole) != null) {
            throw new ProjectException(
                    place.key("id"),
                    "One of its members would be \"" + id + "\", which is already in use. Rename one of the two.");
        }
        return id;
    }

    private <T> void add(String key, List<T> list, T item, Source source) {
        list.add(item);
        sources.computeIfAbsent(key, unused -> new ArrayList<>()).add(source);
    }
}
