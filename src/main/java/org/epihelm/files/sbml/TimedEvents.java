package org.epihelm.files.sbml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epihelm.formula.Formula;
import org.epihelm.model.Event;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.EventAssignment;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.Trigger;

/** Reads the events that time triggers, and refuses all others. */
final class TimedEvents {
    /** An event at a negative time never fires. */
    private static final FormulaPiece NEVER = FormulaPiece.of(-1);

    /** The span of time in which a trigger is true. It includes its start only if {@code closed}. */
    private record Window(FormulaPiece from, boolean closed, double until) {}

    /** {@code late} says that its formulas see the effect of other events at the same time. */
    private record Timed(String where, Event event, double time, double priority, boolean late, Set<String> reads) {}

    private final Symbols symbols;
    private final Map<String, String> amounts;
    private final List<String> notes;

    TimedEvents(Symbols symbols, Map<String, String> amounts, List<String> notes) {
        this.symbols = symbols;
        this.amounts = amounts;
        this.notes = notes;
    }

    List<Event> read() {
        List<Timed> all = new ArrayList<>(symbols.model.getListOfEvents().stream()
                .filter(event -> event.isSetTrigger() && event.getTrigger().isSetMath())
                .map(this::timed)
                .toList());
        all.sort(Comparator.comparingDouble(Timed::time).thenComparingDouble(timed -> -timed.priority()));
        for (int i = 0; i < all.size(); i++) {
            for (int j = i + 1;
                    j < all.size()
                            && all.get(j).time() == all.get(i).time()
                            && all.get(i).time() >= 0;
                    j++) {
                checkOrder(all.get(i), all.get(j));
            }
        }
        return all.stream()
                .map(Timed::event)
                .filter(event -> !event.set().isEmpty())
                .toList();
    }

    /** A project's simultaneous events fire in turn. That is right if they are independent, or if priorities say so. */
    private static void checkOrder(Timed first, Timed second) {
        boolean feeds = !Collections.disjoint(first.event().set().keySet(), second.reads());
        boolean tangled = feeds
                || !Collections.disjoint(second.event().set().keySet(), first.reads())
                || first.event().set().entrySet().stream()
                        .anyMatch(change -> !second.event()
                                .set()
                                .getOrDefault(change.getKey(), change.getValue())
                                .equals(change.getValue()));
        if (tangled && (!(first.priority() > second.priority()) || (feeds && !second.late()))) {
            throw Refusal.unsupported(
                    second.where(),
                    "two events at one time whose outcome depends on their order (the other is " + first.where() + ")");
        }
    }

    private Timed timed(org.sbml.jsbml.Event event) {
        String where = Refusal.name(event);
        Trigger trigger = event.getTrigger();
        Window window = window(trigger.getMath(), where);
        double from = symbols.number(window.from());
        boolean trueAtStart = (from < 0 || (from == 0 && window.closed())) && window.until() > 0;
        boolean fires = trueAtStart
                ? symbols.model.getLevel() > 2 && !trigger.getInitialValue()
                : from >= 0 && from < window.until();
        FormulaPiece delay = event.isSetDelay() && event.getDelay().isSetMath()
                ? constant(event.getDelay().getMath(), where, "a delay that changes during the run")
                : FormulaPiece.ZERO;
        FormulaPiece at = (trueAtStart && from < 0 ? FormulaPiece.ZERO : window.from()).plus(delay);
        boolean late = event.isSetUseValuesFromTriggerTime() && !event.getUseValuesFromTriggerTime();
        if (symbols.number(delay) != 0) {
            if (!late
                    && event.getListOfEventAssignments().stream()
                            .anyMatch(change -> change.isSetMath() && symbols.varies(change.getMath()))) {
                throw Refusal.unsupported(where, "a delayed event that uses values from the time of its trigger");
            }
            fires &= symbols.number(at) < window.until() || symbols.model.getLevel() < 3 || trigger.getPersistent();
        }
        if (!fires) {
            notes.add("The " + where + " never fires, and is kept at time −1.");
        }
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
        return new Timed(
                where,
                new Event((fires ? at : NEVER).formula(), set),
                fires ? Symbols.value(symbols.number(at), where) : -1,
                priority,
                late,
                reads);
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
                        "an event that resizes the home of \"" + species.getId()
                                + "\" while its concentration is set directly");
            }
        }
        if (target instanceof Species species && amounts.containsKey(id)) {
            value = value.times(symbols.running(species.getCompartment(), where));
            symbols.collectSources(new ASTNode(species.getCompartment()), reads);
        }
        amounts.forEach((species, amount) -> {
            if (reads.contains(species)) {
                reads.add(amount);
            }
        });
        set.put(amounts.getOrDefault(id, symbols.idOf(id)), value.formula());
    }

    /** Takes comparisons of the time with constants, and constant tests, joined by "and". */
    private Window window(ASTNode trigger, String where) {
        Window always = new Window(NEVER, true, Double.POSITIVE_INFINITY);
        if (!symbols.varies(trigger)) {
            return symbols.number(symbols.running(trigger, where)) != 0 ? always : new Window(NEVER, true, -1);
        }
        if (trigger.getType() == ASTNode.Type.LOGICAL_AND) {
            return trigger.getChildren().stream()
                    .map(part -> window(part, where))
                    .reduce(always, (a, b) -> {
                        double lead = symbols.number(a.from()) - symbols.number(b.from());
                        Window later = lead > 0 || (lead == 0 && b.closed()) ? a : b;
                        return new Window(later.from(), later.closed(), Math.min(a.until(), b.until()));
                    });
        }
        String kind = "an event that is triggered by anything but the time passing a fixed value";
        boolean compares = trigger.isRelational() && trigger.getChildCount() == 2;
        boolean timeFirst = compares && isTime(trigger.getChild(0));
        if (!timeFirst && !(compares && isTime(trigger.getChild(1)))) {
            throw Refusal.unsupported(where, kind);
        }
        FormulaPiece bound = constant(trigger.getChild(timeFirst ? 1 : 0), where, kind);
        ASTNode.Type type = trigger.getType();
        boolean closed = type == ASTNode.Type.RELATIONAL_GEQ || type == ASTNode.Type.RELATIONAL_LEQ;
        double moment = symbols.number(bound);
        return switch (type) {
            case RELATIONAL_EQ -> new Window(bound, true, Math.nextUp(moment));
            case RELATIONAL_NEQ -> throw Refusal.unsupported(where, kind);
            default ->
                (type == ASTNode.Type.RELATIONAL_GT || type == ASTNode.Type.RELATIONAL_GEQ) == timeFirst
                        ? new Window(bound, closed, Double.POSITIVE_INFINITY)
                        : new Window(NEVER, true, closed ? Math.nextUp(moment) : moment);
        };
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
