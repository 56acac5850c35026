package org.epihelm.model;

import static org.epihelm.model.Key.Trait.ALWAYS_SAVED;
import static org.epihelm.model.Key.Trait.FORMAT_2;
import static org.epihelm.model.Key.Trait.FORMAT_3;
import static org.epihelm.model.Key.Trait.IN_SCENARIOS;
import static org.epihelm.model.Key.Trait.REMARK;
import static org.epihelm.model.Key.Trait.REQUIRED;
import static org.epihelm.model.Key.Type.FLAG;
import static org.epihelm.model.Key.Type.FORMULA;
import static org.epihelm.model.Key.Type.GROUPS;
import static org.epihelm.model.Key.Type.KIND;
import static org.epihelm.model.Key.Type.NUMBER;
import static org.epihelm.model.Key.Type.OVERRIDES;
import static org.epihelm.model.Key.Type.POSITION;
import static org.epihelm.model.Key.Type.TEXT;
import static org.epihelm.model.Key.Type.VALUES;
import static org.epihelm.model.Key.Type.WHOLE;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.jspecify.annotations.Nullable;

/** The kinds of item that a model is made of, and their keys. */
@Internal
public final class Items {
    private static final String SLIDER =
            "One end of its slider, which does not restrict the value. Without one, it is chosen for you.";
    private static final String BOUND = "A number, or a formula of parameters and t.";
    private static final String LABEL = "What scenarios and commands call it.";

    public static final ItemType<Compartment> COMPARTMENT = new ItemType<>(
            "compartments",
            Project::compartments,
            new Compartment("", "", Formula.ZERO, false, false, null),
            List.of(
                    id(Compartment::id, (item, id) -> item.withLabels(id, id)),
                    name(Compartment::name, (item, name) -> item.withLabels(item.id(), name)),
                    new Key<>(
                            "by",
                            GROUPS,
                            Compartment::by,
                            Compartment::withBy,
                            "By",
                            "The groups that it is split by. Its flows run once for each member.",
                            FORMAT_2),
                    new Key<>(
                            "initial",
                            FORMULA,
                            Compartment::initial,
                            Compartment::withInitial,
                            "At the start",
                            "A number, or a formula of parameters.",
                            REQUIRED),
                    new Key<>(
                            "overrides",
                            OVERRIDES,
                            Compartment::overrides,
                            Compartment::withOverrides,
                            "Except",
                            "Starting values for single members or stages, in place of the formula.",
                            FORMAT_3),
                    new Key<>(
                            "stages",
                            WHOLE,
                            Compartment::stages,
                            Compartment::withStages,
                            "Stages",
                            "With 1, people leave at a constant rate. More stages make the stay more regular, with the same mean. 2 to 4 suit most diseases.",
                            FORMAT_2),
                    new Key<>(
                            "infected",
                            FLAG,
                            Compartment::infected,
                            Compartment::withInfected,
                            "Infected",
                            "For every stage that carries the disease, infectious or not. R₀ depends on it."),
                    new Key<>(
                            "counted",
                            FLAG,
                            Compartment::counted,
                            Compartment::withCounted,
                            "People",
                            "Not for vectors, pathogens and counters. They stay in R₀, but not in the infections, the peak or herd immunity.",
                            FORMAT_2),
                    new Key<>(
                            "assumed",
                            FLAG,
                            Compartment::assumed,
                            Compartment::withAssumed,
                            "Assumed",
                            "Marks a starting value that your source does not give."),
                    new Key<>(
                            "position",
                            POSITION,
                            Compartment::position,
                            Compartment::withPosition,
                            "Position",
                            "Its place on the diagram, from the left and the top.")));

    public static final ItemType<Parameter> PARAMETER = new ItemType<>(
            "parameters",
            Project::parameters,
            new Parameter("", "", 0, null, null, "", false),
            List.of(
                    id(Parameter::id, (item, id) -> item.withLabels(id, id, item.unit())),
                    name(Parameter::name, (item, name) -> item.withLabels(item.id(), name, item.unit())),
                    new Key<>(
                            "by",
                            GROUPS,
                            Parameter::by,
                            (item, by) -> item.withValues(by, item.values()),
                            "By",
                            "The groups that it differs by. A matrix, such as of contacts, names one twice.",
                            FORMAT_2),
                    new Key<>(
                            "value",
                            VALUES,
                            item -> item,
                            (item, read) -> item.withValues(
                                    read.by(), read.by().isEmpty() ? List.of(read.value()) : read.values()),
                            "Value",
                            "A number. With groups, lists of numbers, nested in the order of the groups.",
                            REQUIRED),
                    new Key<>(
                            "min",
                            NUMBER,
                            Parameter::min,
                            (item, low) -> item.withSlider(low, item.max()),
                            "Slider from",
                            SLIDER),
                    new Key<>(
                            "max",
                            NUMBER,
                            Parameter::max,
                            (item, high) -> item.withSlider(item.min(), high),
                            "Slider to",
                            SLIDER),
                    new Key<>(
                            "unit",
                            TEXT,
                            Parameter::unit,
                            (item, unit) -> item.withLabels(item.id(), item.name(), unit),
                            "Unit",
                            "Such as 1/day."),
                    new Key<>(
                            "assumed",
                            FLAG,
                            Parameter::assumed,
                            Parameter::withAssumed,
                            "Assumed",
                            "Marks a value that your source does not give.")));

    public static final ItemType<Definition> DEFINITION = new ItemType<>(
            "definitions",
            Project::definitions,
            new Definition("", Formula.ZERO),
            List.of(
                    id(Definition::id, Definition::withId),
                    new Key<>(
                            "by",
                            GROUPS,
                            Definition::by,
                            Definition::withBy,
                            "By",
                            "The groups for each of whose members it has a value.",
                            FORMAT_2),
                    new Key<>(
                            "formula",
                            FORMULA,
                            Definition::formula,
                            Definition::withFormula,
                            "Stands for",
                            "Any formula. A plain sum of compartments, such as N, is updated as they are added and deleted in the window.",
                            REQUIRED)));

    public static final ItemType<Control> CONTROL = new ItemType<>(
            "controls",
            Project::controls,
            new Control("", "", Formula.ZERO, Formula.ONE, Formula.ZERO, Formula.ZERO, true),
            List.of(
                    id(Control::id, (item, id) -> item.withLabels(id, id)),
                    name(Control::name, (item, name) -> item.withLabels(item.id(), name)),
                    new Key<>(
                            "by",
                            GROUPS,
                            Control::by,
                            Control::withBy,
                            "By",
                            "Gives each member a level of its own. The cost is then that of one member.",
                            FORMAT_2),
                    new Key<>(
                            "min",
                            FORMULA,
                            Control::min,
                            (item, low) -> item.withBounds(low, item.max()),
                            "Lowest",
                            BOUND,
                            ALWAYS_SAVED,
                            IN_SCENARIOS),
                    new Key<>(
                            "max",
                            FORMULA,
                            Control::max,
                            (item, high) -> item.withBounds(item.min(), high),
                            "Highest",
                            BOUND,
                            ALWAYS_SAVED,
                            IN_SCENARIOS),
                    new Key<>(
                            "baseline",
                            FORMULA,
                            Control::baseline,
                            Control::withBaseline,
                            "Baseline",
                            "Its level in the run without control."),
                    new Key<>(
                            "cost",
                            FORMULA,
                            Control::cost,
                            Control::withCost,
                            "Cost per unit of time",
                            "A square, as in w*u^2, gives a smooth plan. A linear cost gives all or nothing.",
                            ALWAYS_SAVED),
                    new Key<>(
                            "maxChange",
                            FORMULA,
                            Control::maxChange,
                            Control::withMaxChange,
                            "Fastest change",
                            "How far it may move in one unit of time, starting from its baseline. Without one, it may jump.",
                            FORMAT_2,
                            IN_SCENARIOS),
                    new Key<>(
                            "past",
                            FORMULA,
                            Control::past,
                            Control::withPast,
                            "Before today",
                            "What was done, as a number or a formula of t, such as if(t < 14, 0, 0.3). Without one, it was at its baseline.",
                            FORMAT_2),
                    new Key<>(
                            "enabled",
                            FLAG,
                            Control::enabled,
                            Control::withEnabled,
                            "On",
                            "A control that is off stays at its baseline.")));

    public static final ItemType<Flow> FLOW = new ItemType<>(
            "flows",
            Project::flows,
            new Flow(null, null, Formula.ZERO, false),
            List.of(
                    new Key<>(
                            "from",
                            TEXT,
                            Flow::from,
                            (item, id) -> item.withEnds(id, item.to()),
                            "From",
                            "The compartment that it leaves. A flow from outside is a birth or an arrival."),
                    new Key<>(
                            "to",
                            TEXT,
                            Flow::to,
                            (item, id) -> item.withEnds(item.from(), id),
                            "To",
                            "The compartment that it enters. A flow to the outside is a death or a departure."),
                    new Key<>(
                            "rate",
                            FORMULA,
                            Flow::rate,
                            Flow::withRate,
                            "Rate",
                            "People per unit of time, as in gamma*I. It may use t, and functions such as exp, min and if.",
                            REQUIRED),
                    new Key<>(
                            "infection",
                            FLAG,
                            Flow::infection,
                            Flow::withInfection,
                            "Infection",
                            "For the flows that are new infections, and not moves between stages.")));

    public static final ItemType<Objective> OBJECTIVE = new ItemType<>(
            "objective",
            project -> List.of(project.objective()),
            new Objective(Formula.ZERO, Formula.ZERO),
            List.of(
                    new Key<>(
                            "burden",
                            FORMULA,
                            Objective::burden,
                            Objective::withBurden,
                            "Burden per unit of time",
                            "What the epidemic itself costs, as in E + I. The best plan minimises this plus the controls' costs.",
                            ALWAYS_SAVED),
                    new Key<>(
                            "final",
                            FORMULA,
                            Objective::atEnd,
                            Objective::withAtEnd,
                            "Cost at the end",
                            "Charged once, on the state at the horizon, as in 100*D."),
                    new Key<>(
                            "peak",
                            FORMULA,
                            Objective::peak,
                            Objective::withPeak,
                            "Cost of the peak",
                            "Charged once, on its highest value. With H here, and no other cost, the best plan has the lowest peak in hospital.",
                            FORMAT_2),
                    new Key<>(
                            "discount",
                            FORMULA,
                            Objective::discount,
                            Objective::withDiscount,
                            "Discount a year",
                            "With 0.03, a cost a year from now counts 3% less. It applies to all costs but that of the peak.",
                            FORMAT_2),
                    new Key<>(
                            "unit",
                            TEXT,
                            Objective::unit,
                            Objective::withUnit,
                            "Unit of the cost",
                            "Such as bed-days or dollars. It only labels the figures.",
                            REMARK)));

    public static final ItemType<StatedOutcome> OUTCOME = new ItemType<>(
            "outcomes",
            Project::outcomes,
            new StatedOutcome("", "", "", Limit.Kind.TOTAL, Formula.ZERO),
            List.of(
                    new Key<>(
                            "id",
                            TEXT,
                            StatedOutcome::id,
                            (item, id) -> new StatedOutcome(id, id, item.unit(), item.kind(), item.formula()),
                            "Id",
                            LABEL,
                            REQUIRED),
                    name(StatedOutcome::name, (item, name) -> item.withLabels(name, item.unit())),
                    new Key<>(
                            "unit",
                            TEXT,
                            StatedOutcome::unit,
                            (item, unit) -> item.withLabels(item.name(), unit),
                            "Unit",
                            "Such as people, years or dollars."),
                    new Key<>(
                            "kind",
                            KIND,
                            StatedOutcome::kind,
                            StatedOutcome::withKind,
                            "And report",
                            "Its peak, its last value, or its total, which sums a rate over the whole run.",
                            REQUIRED),
                    new Key<>(
                            "formula",
                            FORMULA,
                            StatedOutcome::formula,
                            StatedOutcome::withFormula,
                            "Follow this",
                            "A level such as H, or a rate such as 12*mu*I for the years of life lost.",
                            REQUIRED)));

    public static final ItemType<Limit> LIMIT = new ItemType<>(
            "limits",
            Project::limits,
            new Limit("", "", Limit.Kind.PEAK, Formula.ZERO, Formula.ZERO),
            List.of(
                    new Key<>(
                            "id",
                            TEXT,
                            Limit::id,
                            (item, id) -> new Limit(
                                    id, id, item.kind(), item.formula(), item.bound(), item.isFloor(), item.by()),
                            "Id",
                            LABEL,
                            REQUIRED),
                    name(Limit::name, Limit::withName),
                    new Key<>(
                            "by",
                            GROUPS,
                            Limit::by,
                            Limit::withBy,
                            "By",
                            "Applies it to each member separately. For a limit that all share, write sum(…).",
                            FORMAT_2),
                    new Key<>(
                            "kind",
                            KIND,
                            Limit::kind,
                            Limit::withKind,
                            "When",
                            "At all times (peak), at the end (final), or in total: for its sum over the whole run, as a stock of doses is.",
                            REQUIRED),
                    new Key<>(
                            "formula",
                            FORMULA,
                            Limit::formula,
                            Limit::withFormula,
                            "Keep this",
                            "What is limited: H for people in hospital, or v*S for doses.",
                            REQUIRED),
                    new Key<>(
                            "max",
                            FORMULA,
                            item -> item.isFloor() ? null : item.bound(),
                            (item, bound) -> item.withBound(bound).withFloor(false),
                            "Bound",
                            "The ceiling: a number, or a formula of parameters. For a limit at all times it may use t, as in 800 + 5*t.",
                            ALWAYS_SAVED),
                    new Key<>(
                            "min",
                            FORMULA,
                            item -> item.isFloor() ? item.bound() : null,
                            (item, bound) -> item.withBound(bound).withFloor(true),
                            "Bound",
                            "The floor, in place of a ceiling.",
                            FORMAT_2)));

    public static final List<ItemType<?>> ALL =
            List.of(COMPARTMENT, PARAMETER, DEFINITION, CONTROL, FLOW, OBJECTIVE, OUTCOME, LIMIT);

    private Items() {}

    /** Setting it sets the name too, which is that name's default. */
    private static <T> Key<T, String> id(Function<T, @Nullable String> get, BiFunction<T, String, T> set) {
        return new Key<>(
                "id",
                TEXT,
                get,
                set,
                "Symbol",
                "What formulas call it: a letter, then letters, digits and _. beta_1 is shown as β₁.",
                REQUIRED);
    }

    private static <T> Key<T, String> name(Function<T, @Nullable String> get, BiFunction<T, String, T> set) {
        return new Key<>("name", TEXT, get, set, "Name", "What charts and reports call it.", ALWAYS_SAVED);
    }
}
