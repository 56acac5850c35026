package org.epihelm.editing.weekly;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.groups.ControlFamily;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.formula.Formula;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.Names;
import org.epihelm.formula.NumberText;
import org.epihelm.model.Control;
import org.epihelm.model.Draft;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Site;
import org.epihelm.model.groups.Origin;
import org.epihelm.model.plan.NamedLevel;
import org.epihelm.model.plan.Past;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** What was done between the last today and the new one. Unless the user says otherwise, that is what the plan said. */
@Internal
public final class DoneSince {

    private final OrderedPlan plan;
    private final double today;
    private final double[][] levels;

    /**
     * {@code stated} holds, by the id of a control as the user states it, a level for the whole time: a number, in doses where
     * the plan is, or the name of a level.
     */
    public DoneSince(OrderedPlan plan, double today, Map<String, String> stated) {
        this.plan = plan;
        this.today = today;
        levels = Arrays.stream(plan.levels()).map(double[]::clone).toArray(double[][]::new);
        List<String> ids =
                plan.project().stated().controls().stream().map(Control::id).toList();
        stated.forEach((id, text) -> {
            Place place = new Place("", "what was done about " + id);
            if (!ids.contains(id)) {
                throw new ProjectException(
                        place,
                        "\"" + id + "\" is not a control. "
                                + Names.suggestion(id, ids, "Choose from " + String.join(", ", ids) + "."));
            }
            double level = level(id, text, place);
            for (int j : ControlFamily.members(plan.project(), ids.indexOf(id))) {
                Arrays.stream(levels).forEach(period -> period[j] = level);
            }
        });
    }

    /**
     * Returns the project with today moved on and the past extended. What has been used of each limit on a total is taken
     * off that limit, since totals count from today; {@code notes} hears of it.
     */
    Project recordIn(Project stated, Consumer<String> notes) {
        Dynamics model = Dynamics.of(plan.doses().model());
        Schedule schedule = plan.form().schedule(model, levels);
        double[] times = Schedule.nodes(schedule.times(), new double[] {today});
        double[][] held = IntStream.range(1, times.length)
                .mapToObj(k -> schedule.first()[schedule.intervalAt((times[k - 1] + times[k]) / 2)])
                .toArray(double[][]::new);
        Trajectory run = Simulation.run(model, new Schedule(times, held, held), Cancellation.NEVER);
        Map<String, Formula> done = new HashMap<>();
        Project recorded = stated.with(draft -> {
            for (ControlFamily family : ControlFamily.all(plan.project())) {
                done.put(family.control().id(), pieces(family, run, draft));
            }
            for (int l = 0; l < plan.project().limits().size(); l++) {
                double used = run.limit(model, l).at(today);
                if (plan.project().limits().get(l).kind() == Limit.Kind.TOTAL && used != 0) {
                    notes.accept(deduct(
                            draft,
                            Origin.statedIndex(plan.project(), "limits", l),
                            plan.project().limits().get(l).name(),
                            rounded(used, 7)));
                }
            }
        });
        return Past.extended(recorded, today, done);
    }

    private double level(String id, String text, Place place) {
        List<NamedLevel> named = plan.project().planning().levels().stream()
                .filter(level -> level.values().containsKey(id))
                .toList();
        try {
            return named.stream()
                    .filter(level -> level.name().equalsIgnoreCase(text.strip()))
                    .findFirst()
                    .map(level -> requireNonNull(level.values().get(id)))
                    .orElseGet(() -> NumberText.parse(text));
        } catch (FormulaException e) {
            throw new ProjectException(
                    place,
                    "\"" + text + "\" is not a level. Write a number, as in 0.3 or 30%"
                            + named.stream()
                                    .map(NamedLevel::name)
                                    .collect(Collectors.joining(", ", named.isEmpty() ? "" : ", or one of ", ".")));
        }
    }

    /** Writes one control's levels as a formula of t. Levels that differ by member go into a parameter for each period. */
    private Formula pieces(ControlFamily family, Trajectory run, Draft draft) {
        double[] edges = plan.form().edges();
        String formula = "";
        String last = "";
        for (int p = 0; p < levels.length && edges[p] < today; p++) {
            int period = p;
            List<Double> members = Arrays.stream(family.members())
                    .mapToObj(j -> plan.doses().has(j)
                            ? meanRate(run, j, edges[period], Math.min(today, edges[period + 1]))
                            : levels[period][j])
                    .toList();
            String piece = Formula.of(members.get(0)).text();
            if (Set.copyOf(members).size() > 1) {
                piece = draft.freshId(family.control().id() + "Done");
                draft.parameters.add(new Parameter(
                                piece,
                                family.control().name() + " from " + draft.time.text(edges[p]),
                                0,
                                null,
                                null,
                                "",
                                false)
                        .withValues(family.control().by(), members));
            }
            formula = formula.isEmpty()
                    ? piece
                    : piece.equals(last)
                            ? formula
                            : "if(t < " + Formula.of(edges[p]) + ", " + formula + ", " + piece + ")";
            last = piece;
        }
        return Formula.parse(formula);
    }

    /** The past is kept in the project's own terms, so doses become the mean level that gave them in the best guess. */
    private double meanRate(Trajectory run, int control, double from, double to) {
        return rounded(plan.doses().rate(run, control).area(from, to) / (to - from), 4);
    }

    private static String deduct(Draft draft, int index, String name, double used) {
        Limit limit = draft.limits.get(index);
        if (!limit.by().isEmpty()) {
            return "“" + name + "” counts from today, and " + Formula.of(used)
                    + " has been used. Lower it by that yourself.";
        }
        String id = limit.bound().text().strip();
        boolean ownSlider = draft.parameters.stream()
                        .anyMatch(item -> item.id().equals(id) && item.by().isEmpty())
                && Site.all(draft.toProject()).stream()
                                .filter(site -> site.formula().uses(id))
                                .count()
                        == 1
                && draft.ranges.stream().noneMatch(range -> range.id().equals(id));
        if (ownSlider) {
            draft.parameters.replaceAll(item -> item.id().equals(id) ? item.withValue(left(item.value(), used)) : item);
        } else {
            draft.limits.set(
                    index,
                    limit.withBound(
                            limit.bound().number().isPresent()
                                    ? Formula.of(left(limit.bound().number().getAsDouble(), used))
                                    : Formula.parse("max(0, " + limit.bound() + " - " + Formula.of(used) + ")")));
        }
        return "“" + name + "” counts from today, so the " + Formula.of(used)
                + " that has been used is taken off its limit.";
    }

    private static double left(double bound, double used) {
        return rounded(Math.max(0, bound - used), 10);
    }

    private static double rounded(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits)).doubleValue();
    }
}
