package org.epihelm.files.sbml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.formula.Formula;
import org.epihelm.model.Event;
import org.epihelm.model.Parameter;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.EventAssignment;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.Trigger;

/** Reads events. One that the time alone triggers gets that time, and any other keeps its condition. */
final class EventReader {
    /** An event at a negative time never fires. */
    private static final FormulaPiece NEVER = FormulaPiece.of(-1);

    /** The span of time in which a trigger is true. It includes its start only if {@code closed}. */
    private record Window(FormulaPiece from, boolean closed, double until) {}

    /** One event. {@code late} says that its formulas see the effect of other events at the same time, and {@code watches} lists what its condition depends on. An event with a condition has no finite time. */
    private record Read(
            String where,
            Event event,
            double time,
            double priority,
            boolean late,
            Set<String> reads,
            Set<String> watches,
            boolean persistent) {}

    private final Symbols symbols;
    private final Map<String, String> amounts;
    private final List<String> notes;
    private final List<Coincidence> clashes = new ArrayList<>();

    EventReader(Symbols symbols, Map<String, String> amounts, List<String> notes) {
        this.symbols = symbols;
        this.amounts = amounts;
        this.notes = notes;
    }

    /** {@code parameters} gains one for each value that must be kept from the time of a trigger. */
    List<Event> read(List<Parameter> parameters, UnaryOperator<String> freshId) {
        List<Read> all = new ArrayList<>(symbols.model.getListOfEvents().stream()
                .filter(event -> event.isSetTrigger() && event.getTrigger().isSetMath())
                .map(event -> window(event.getTrigger().getMath(), Refusal.name(event))
                        .map(window -> timed(event, window))
                        .orElseGet(() -> triggered(event)))
                .toList());
        all.sort(Comparator.comparingDouble(Read::time).thenComparingDouble(read -> -read.priority()));
        Set<String> set = all.stream()
                .flatMap(read -> read.event().set().keySet().stream())
                .collect(Collectors.toSet());
        List<Event> keeping = new ArrayList<>();
        for (int j = 0; j < all.size(); j++) {
            Read later = all.get(j);
            if (!later.late() && all.subList(0, j).stream().anyMatch(earlier -> feedsWithoutClash(earlier, later))) {
                all.set(j, keepingValues(later, keeping, parameters, freshId));
            }
        }
        for (int i = 0; i < all.size(); i++) {
            for (int j = i + 1; j < all.size(); j++) {
                Read first = all.get(i);
                Read second = all.get(j);
                if (dependsOnOrder(first, second) && mayCoincide(first, second, set)) {
                    throw refusal(first, second);
                } else if (dependsOnOrder(first, second) && first.event().when() != null) {
                    clashes.add(new Coincidence(
                            first.event().timing(), second.event().timing(), refusal(first, second)));
                }
            }
        }
        return Stream.concat(keeping.stream(), all.stream().map(Read::event))
                .filter(event -> !event.set().isEmpty())
                .toList();
    }

    /** Lists the pairs of conditions that must not turn true together. Only a run can show whether they do. */
    List<Coincidence> clashes() {
        return clashes;
    }

    private static boolean feedsWithoutClash(Read first, Read second) {
        return (first.event().when() == null
                        ? first.time() >= 0 && first.time() == second.time()
                        : second.event().when() != null)
                && !Collections.disjoint(first.event().set().keySet(), second.reads())
                && Collections.disjoint(
                        first.event().set().keySet(), second.event().set().keySet());
    }

    /** SBML works out the values of all events that are due before it sets any. So a further event, ahead of all, keeps this one's. */
    private static Read keepingValues(
            Read read, List<Event> keeping, List<Parameter> parameters, UnaryOperator<String> freshId) {
        Map<String, Formula> kept = new LinkedHashMap<>();
        Map<String, Formula> set = new LinkedHashMap<>();
        read.event().set().forEach((id, formula) -> {
            String store = freshId.apply(id + "_next");
            parameters.add(new Parameter(store, "The value that an event gives " + id, 0, null, null, "", false));
            kept.put(store, formula);
            set.put(id, Formula.parse(store));
        });
        keeping.add(read.event().withSet(kept));
        return new Read(
                read.where(),
                read.event().withSet(set),
                read.time(),
                read.priority(),
                false,
                Set.of(),
                read.watches(),
                read.persistent());
    }

    /** Two conditions turn true together only by a jump, by the clock, or on the same boundary. */
    private static boolean mayCoincide(Read first, Read second, Set<String> set) {
        if (second.event().when() == null || first.time() < 0) {
            return first.time() >= 0 && first.time() == second.time();
        }
        return Stream.of(first, second)
                        .anyMatch(one -> !Collections.disjoint(one.watches(), set)
                                || (one.event().when() != null
                                        && one.event().timing().uses("t")))
                || (first.event().when() != null && boundary(first).equals(boundary(second)));
    }

    private static Set<String> boundary(Read read) {
        return Set.copyOf(List.of(read.event().timing().text().split(" [<>=!]+ ", -1)));
    }

    /** A project's simultaneous events fire in turn. That is right if they are independent, or if priorities say so. */
    private static boolean dependsOnOrder(Read first, Read second) {
        boolean feeds = !Collections.disjoint(first.event().set().keySet(), second.reads());
        boolean tangled = feeds
                || (!Collections.disjoint(second.event().set().keySet(), first.reads()) && first.late())
                || first.event().set().entrySet().stream()
                        .anyMatch(change -> !second.event()
                                .set()
                                .getOrDefault(change.getKey(), change.getValue())
                                .equals(change.getValue()));
        boolean cancels = (!second.persistent()
                        && !Collections.disjoint(first.event().set().keySet(), second.watches()))
                || (!first.persistent()
                        && !Collections.disjoint(second.event().set().keySet(), first.watches()));
        return cancels || (tangled && (!(first.priority() > second.priority()) || (feeds && !second.late())));
    }

    private static RuntimeException refusal(Read first, Read second) {
        return Refusal.unsupported(
                second.where(),
                "two events at one time whose outcome depends on their order (the other is " + first.where() + ")");
    }

    private Read triggered(org.sbml.jsbml.Event event) {
        String where = Refusal.name(event);
        Trigger trigger = event.getTrigger();
        if (event.isSetDelay()
                && event.getDelay().isSetMath()
                && symbols.number(constant(event.getDelay().getMath(), where, "a delay that changes during the run"))
                        != 0) {
            throw Refusal.unsupported(where, "a delay in an event that anything but the time triggers");
        }
        FormulaPiece test = symbols.running(trigger.getMath(), where).truth();
        boolean firesAtStart = symbols.model.getLevel() > 2 && !trigger.getInitialValue();
        Formula when = (firesAtStart
                        ? FormulaPiece.name("t").compare(">", FormulaPiece.ZERO).times(test)
                        : test)
                .formula();
        Set<String> watches = new HashSet<>();
        symbols.collectSources(trigger.getMath(), watches);
        return read(event, set -> Event.triggered(when, set), Double.POSITIVE_INFINITY, withAmounts(watches));
    }

    private Read timed(org.sbml.jsbml.Event event, Window window) {
        String where = Refusal.name(event);
        Trigger trigger = event.getTrigger();

        double from = symbols.number(window.from());
        boolean trueAtStart = (from < 0 || (from == 0 && window.closed())) && window.until() > 0;
        boolean fires = trueAtStart
                ? symbols.model.getLevel() > 2 && !trigger.getInitialValue()
                : from >= 0 && from < window.until();
        FormulaPiece delay = event.isSetDelay() && event.getDelay().isSetMath()
                ? constant(event.getDelay().getMath(), where, "a delay that changes during the run")
                : FormulaPiece.ZERO;
        FormulaPiece at = (trueAtStart && from < 0 ? FormulaPiece.ZERO : window.from()).plus(delay);

        if (symbols.number(delay) != 0) {
            if (!isLate(event)
                    && event.getListOfEventAssignments().stream()
                            .anyMatch(change -> change.isSetMath() && symbols.varies(change.getMath()))) {
                throw Refusal.unsupported(where, "a delayed event that uses values from the time of its trigger");
            }
            fires &= symbols.number(at) < window.until() || symbols.model.getLevel() < 3 || trigger.getPersistent();
        }
        if (!fires) {
            notes.add("The " + where + " never fires, and is kept at time −1.");
        }
        Formula time = (fires ? at : NEVER).formula();
        return read(
                event, set -> new Event(time, set), fires ? Symbols.value(symbols.number(at), where) : -1, Set.of());
    }

    private static boolean isLate(org.sbml.jsbml.Event event) {
        return event.isSetUseValuesFromTriggerTime() && !event.getUseValuesFromTriggerTime();
    }

    private Read read(
            org.sbml.jsbml.Event event,
            Function<Map<String, Formula>, Event> withSet,
            double time,
            Set<String> watches) {
        String where = Refusal.name(event);
        Map<String, Formula> set = new LinkedHashMap<>();
        Set<String> reads = new HashSet<>();
        for (EventAssignment change : event.getListOfEventAssignments()) {
            if (change.isSetMath()) {
                assign(change, event, set, reads);
            }
        }
        boolean ranked = event.isSetPriority()
                && event.getPriority().isSetMath()
                && !symbols.varies(event.getPriority().getMath());
        double priority =
                ranked ? symbols.number(symbols.running(event.getPriority().getMath(), where)) : Double.NaN;
        return new Read(
                where,
                withSet.apply(set),
                time,
                priority,
                isLate(event),
                withAmounts(reads),
                watches,
                symbols.model.getLevel() < 3 || event.getTrigger().getPersistent());
    }

    /** Adds the amount of each species that is read as a concentration. */
    private Set<String> withAmounts(Set<String> read) {
        return read.stream()
                .flatMap(id -> Stream.of(id, amounts.getOrDefault(id, id)))
                .collect(Collectors.toSet());
    }

    private void assign(
            EventAssignment change, org.sbml.jsbml.Event event, Map<String, Formula> set, Set<String> reads) {
        String where = Refusal.name(event);
        String id = change.getVariable();
        SBase target = symbols.element(id, where);
        if (symbols.assignment(id).isPresent() || target instanceof Reaction) {
            throw Refusal.invalid(where, "It sets \"" + id + "\", which a rule or a kinetic law sets.");
        }
        FormulaPiece value = symbols.running(change.getMath(), where);
        symbols.collectSources(change.getMath(), reads);
        for (Species species : symbols.model.getListOfSpecies()) {
            boolean stretched = symbols.isConcentration(species) && symbols.dependsOn(species.getCompartment(), id);
            if (stretched
                    && (symbols.rate(species.getId()).isPresent()
                            || event.getListOfEventAssignments().stream()
                                    .anyMatch(other -> other.getVariable().equals(species.getId())))) {
                throw Refusal.unsupported(
                        where,
                        "an event that resizes the SBML compartment of \"" + species.getId()
                                + "\" while its concentration is set directly");
            }
        }
        if (target instanceof Species species && amounts.containsKey(id)) {
            value = value.times(symbols.running(species.getCompartment(), where));
            symbols.collectSources(new ASTNode(species.getCompartment()), reads);
        }

        set.put(amounts.getOrDefault(id, symbols.idOf(id)), value.formula());
    }

    /** Takes comparisons of the time with constants, and constant tests, joined by "and". Returns nothing for any other trigger. */
    private Optional<Window> window(ASTNode trigger, String where) {
        Window always = new Window(NEVER, true, Double.POSITIVE_INFINITY);
        if (!symbols.varies(trigger)) {
            return Optional.of(
                    symbols.number(symbols.running(trigger, where)) != 0 ? always : new Window(NEVER, true, -1));
        }
        if (trigger.getType() == ASTNode.Type.LOGICAL_AND) {
            return trigger.getChildren().stream()
                    .map(part -> window(part, where))
                    .reduce(Optional.of(always), (a, b) -> a.flatMap(one -> b.map(other -> overlap(one, other))));
        }
        boolean compares = trigger.isRelational() && trigger.getChildCount() == 2;
        boolean timeFirst = compares && isTime(trigger.getChild(0));
        ASTNode.Type type = trigger.getType();
        if ((!timeFirst && !(compares && isTime(trigger.getChild(1))))
                || type == ASTNode.Type.RELATIONAL_NEQ
                || symbols.varies(trigger.getChild(timeFirst ? 1 : 0))) {
            return Optional.empty();
        }
        FormulaPiece bound = symbols.running(trigger.getChild(timeFirst ? 1 : 0), where);
        boolean closed = type == ASTNode.Type.RELATIONAL_GEQ || type == ASTNode.Type.RELATIONAL_LEQ;
        double moment = symbols.number(bound);
        if (type == ASTNode.Type.RELATIONAL_EQ) {
            return Optional.of(new Window(bound, true, Math.nextUp(moment)));
        }
        return Optional.of(
                (type == ASTNode.Type.RELATIONAL_GT || type == ASTNode.Type.RELATIONAL_GEQ) == timeFirst
                        ? new Window(bound, closed, Double.POSITIVE_INFINITY)
                        : new Window(NEVER, true, closed ? Math.nextUp(moment) : moment));
    }

    private Window overlap(Window a, Window b) {
        double lead = symbols.number(a.from()) - symbols.number(b.from());
        Window later = lead > 0 || (lead == 0 && b.closed()) ? a : b;
        return new Window(later.from(), later.closed(), Math.min(a.until(), b.until()));
    }

    /** Some tools give the time a name of its own, by a rule. */
    private boolean isTime(ASTNode math) {
        return math.getType() == ASTNode.Type.NAME_TIME
                || (math.getType() == ASTNode.Type.NAME
                        && symbols.assignment(math.getName())
                                .filter(rule -> rule.getType() == ASTNode.Type.NAME_TIME)
                                .isPresent());
    }

    private FormulaPiece constant(ASTNode math, String where, String otherwise) {
        if (symbols.varies(math)) {
            throw Refusal.unsupported(where, otherwise);
        }
        return symbols.running(math, where);
    }
}
