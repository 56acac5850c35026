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
import java.util.Set;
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
                    key("by", GROUPS, Compartment::by, Compartment::withBy, FORMAT_2)
                            .shownAs("By", "The groups that it is split by. Its flows run once for each member."),
                    key("initial", FORMULA, Compartment::initial, Compartment::withInitial, REQUIRED)
                            .shownAs("At the start", "A number, or a formula of parameters."),
                    key("overrides", OVERRIDES, Compartment::overrides, Compartment::withOverrides, FORMAT_3)
                            .shownAs(
                                    "Except", "Starting values for single members or stages, in place of the formula."),
                    key("stages", WHOLE, Compartment::stages, Compartment::withStages, FORMAT_2)
                            .shownAs(
                                    "Stages",
                                    "With 1, people leave at a constant rate. More stages make the stay more regular, with the same mean. 2 to 4 suit most diseases."),
                    key("infected", FLAG, Compartment::infected, Compartment::withInfected)
                            .shownAs(
                                    "Infected",
                                    "For every stage that carries the disease, infectious or not. R₀ depends on it."),
                    key("counted", FLAG, Compartment::counted, Compartment::withCounted, FORMAT_2)
                            .shownAs(
                                    "People",
                                    "Not for vectors, pathogens and counters. They stay in R₀, but not in the infections, the peak or herd immunity."),
                    key("assumed", FLAG, Compartment::assumed, Compartment::withAssumed)
                            .shownAs("Assumed", "Marks a starting value that your source does not give."),
                    key("position", POSITION, Compartment::position, Compartment::withPosition)
                            .shownAs("Position", "Its place on the diagram, from the left and the top.")));

    public static final ItemType<Parameter> PARAMETER = new ItemType<>(
            "parameters",
            Project::parameters,
            new Parameter("", "", 0, null, null, "", false),
            List.of(
                    id(Parameter::id, (item, id) -> item.withLabels(id, id, item.unit())),
                    name(Parameter::name, (item, name) -> item.withLabels(item.id(), name, item.unit())),
                    key("by", GROUPS, Parameter::by, (item, by) -> item.withValues(by, item.values()), FORMAT_2)
                            .shownAs(
                                    "By",
                                    "The groups that it differs by. A matrix, such as of contacts, names one twice."),
                    key(
                                    "value",
                                    VALUES,
                                    (Parameter item) -> item,
                                    (item, read) -> item.withValues(
                                            read.by(), read.by().isEmpty() ? List.of(read.value()) : read.values()),
                                    REQUIRED)
                            .shownAs(
                                    "Value",
                                    "A number. With groups, lists of numbers, nested in the order of the groups."),
                    key("min", NUMBER, Parameter::min, (item, low) -> item.withSlider(low, item.max()))
                            .shownAs("Slider from", SLIDER),
                    key("max", NUMBER, Parameter::max, (item, high) -> item.withSlider(item.min(), high))
                            .shownAs("Slider to", SLIDER),
                    key("unit", TEXT, Parameter::unit, (item, unit) -> item.withLabels(item.id(), item.name(), unit))
                            .shownAs("Unit", "Such as 1/day."),
                    key("source", TEXT, Parameter::source, Parameter::withSource, REMARK)
                            .shownAs("Source", "Where its value comes from, such as an author and a year."),
                    key("assumed", FLAG, Parameter::assumed, Parameter::withAssumed)
                            .shownAs("Assumed", "Marks a value that your source does not give.")));

    public static final ItemType<Definition> DEFINITION = new ItemType<>(
            "definitions",
            Project::definitions,
            new Definition("", Formula.ZERO),
            List.of(
                    id(Definition::id, Definition::withId),
                    key("by", GROUPS, Definition::by, Definition::withBy, FORMAT_2)
                            .shownAs("By", "The groups for each of whose members it has a value."),
                    key("formula", FORMULA, Definition::formula, Definition::withFormula, REQUIRED)
                            .shownAs(
                                    "Stands for",
                                    "Any formula. A plain sum of compartments, such as N, is updated as they are added and deleted in the window.")));

    public static final ItemType<Control> CONTROL = new ItemType<>(
            "controls",
            Project::controls,
            new Control("", "", Formula.ZERO, Formula.ONE, Formula.ZERO, Formula.ZERO, true),
            List.of(
                    id(Control::id, (item, id) -> item.withLabels(id, id)),
                    name(Control::name, (item, name) -> item.withLabels(item.id(), name)),
                    key("by", GROUPS, Control::by, Control::withBy, FORMAT_2)
                            .shownAs(
                                    "By", "Gives each member a level of its own. The cost is then that of one member."),
                    key(
                                    "min",
                                    FORMULA,
                                    Control::min,
                                    (item, low) -> item.withBounds(low, item.max()),
                                    ALWAYS_SAVED,
                                    IN_SCENARIOS)
                            .shownAs("Lowest", BOUND),
                    key(
                                    "max",
                                    FORMULA,
                                    Control::max,
                                    (item, high) -> item.withBounds(item.min(), high),
                                    ALWAYS_SAVED,
                                    IN_SCENARIOS)
                            .shownAs("Highest", BOUND),
                    key("baseline", FORMULA, Control::baseline, Control::withBaseline)
                            .shownAs("Baseline", "Its level in the run without control."),
                    key("cost", FORMULA, Control::cost, Control::withCost, ALWAYS_SAVED)
                            .shownAs(
                                    "Cost per unit of time",
                                    "A square, as in w*u^2, gives a smooth plan. A linear cost gives all or nothing."),
                    key("maxChange", FORMULA, Control::maxChange, Control::withMaxChange, FORMAT_2, IN_SCENARIOS)
                            .shownAs(
                                    "Fastest change",
                                    "How far it may move in one unit of time, starting from its baseline. Without one, it may jump."),
                    key("past", FORMULA, Control::past, Control::withPast, FORMAT_2)
                            .shownAs(
                                    "Before today",
                                    "What was done, as a number or a formula of t, such as if(t < 14, 0, 0.3). Without one, it was at its baseline."),
                    key("enabled", FLAG, Control::enabled, Control::withEnabled)
                            .shownAs("On", "A control that is off stays at its baseline.")));

    public static final ItemType<Flow> FLOW = new ItemType<>(
            "flows",
            Project::flows,
            new Flow(null, null, Formula.ZERO, false),
            List.of(
                    key("from", TEXT, Flow::from, (item, id) -> item.withEnds(id, item.to()))
                            .shownAs(
                                    "From",
                                    "The compartment that it leaves. A flow from outside is a birth or an arrival."),
                    key("to", TEXT, Flow::to, (item, id) -> item.withEnds(item.from(), id))
                            .shownAs(
                                    "To",
                                    "The compartment that it enters. A flow to the outside is a death or a departure."),
                    key("rate", FORMULA, Flow::rate, Flow::withRate, REQUIRED)
                            .shownAs(
                                    "Rate",
                                    "People per unit of time, as in gamma*I. It may use t, and functions such as exp, min and if."),
                    key("infection", FLAG, Flow::infection, Flow::withInfection)
                            .shownAs(
                                    "Infection",
                                    "For the flows that are new infections, and not moves between stages.")));

    public static final ItemType<Objective> OBJECTIVE = new ItemType<>(
            "objective",
            project -> List.of(project.objective()),
            new Objective(Formula.ZERO, Formula.ZERO),
            List.of(
                    key("burden", FORMULA, Objective::burden, Objective::withBurden, ALWAYS_SAVED)
                            .shownAs(
                                    "Burden per unit of time",
                                    "What the epidemic itself costs, as in E + I. The best plan minimises this plus the controls' costs."),
                    key("final", FORMULA, Objective::atEnd, Objective::withAtEnd)
                            .shownAs("Cost at the end", "Charged once, on the state at the horizon, as in 100*D."),
                    key("peak", FORMULA, Objective::peak, Objective::withPeak, FORMAT_2)
                            .shownAs(
                                    "Cost of the peak",
                                    "Charged once, on its highest value. With H here, and no other cost, the best plan has the lowest peak in hospital."),
                    key("discount", FORMULA, Objective::discount, Objective::withDiscount, FORMAT_2)
                            .shownAs(
                                    "Discount a year",
                                    "With 0.03, a cost a year from now counts 3% less. It applies to all costs but that of the peak."),
                    key("unit", TEXT, Objective::unit, Objective::withUnit, REMARK)
                            .shownAs("Unit of the cost", "Such as bed-days or dollars. It only labels the figures.")));

    public static final ItemType<StatedOutcome> OUTCOME = new ItemType<>(
            "outcomes",
            Project::outcomes,
            new StatedOutcome("", "", "", Limit.Kind.TOTAL, Formula.ZERO),
            List.of(
                    key(
                                    "id",
                                    TEXT,
                                    StatedOutcome::id,
                                    (item, id) -> new StatedOutcome(id, id, item.unit(), item.kind(), item.formula()),
                                    REQUIRED)
                            .shownAs("Id", LABEL),
                    name(StatedOutcome::name, (item, name) -> item.withLabels(name, item.unit())),
                    key("unit", TEXT, StatedOutcome::unit, (item, unit) -> item.withLabels(item.name(), unit))
                            .shownAs("Unit", "Such as people, years or dollars."),
                    key("kind", KIND, StatedOutcome::kind, StatedOutcome::withKind, REQUIRED)
                            .shownAs(
                                    "And report",
                                    "Its peak, its last value, or its total, which sums a rate over the whole run."),
                    key("formula", FORMULA, StatedOutcome::formula, StatedOutcome::withFormula, REQUIRED)
                            .shownAs(
                                    "Follow this",
                                    "A level such as H, or a rate such as 12*mu*I for the years of life lost.")));

    public static final ItemType<Limit> LIMIT = new ItemType<>(
            "limits",
            Project::limits,
            new Limit("", "", Limit.Kind.PEAK, Formula.ZERO, Formula.ZERO),
            List.of(
                    key(
                                    "id",
                                    TEXT,
                                    Limit::id,
                                    (item, id) -> new Limit(
                                            id,
                                            id,
                                            item.kind(),
                                            item.formula(),
                                            item.bound(),
                                            item.isFloor(),
                                            item.by()),
                                    REQUIRED)
                            .shownAs("Id", LABEL),
                    name(Limit::name, Limit::withName),
                    key("by", GROUPS, Limit::by, Limit::withBy, FORMAT_2)
                            .shownAs(
                                    "By",
                                    "Applies it to each member separately. For a limit that all share, write sum(…)."),
                    key("kind", KIND, Limit::kind, Limit::withKind, REQUIRED)
                            .shownAs(
                                    "When",
                                    "At all times (peak), at the end (final), or in total: for its sum over the whole run, as a stock of doses is."),
                    key("formula", FORMULA, Limit::formula, Limit::withFormula, REQUIRED)
                            .shownAs("Keep this", "What is limited: H for people in hospital, or v*S for doses."),
                    key(
                                    "max",
                                    FORMULA,
                                    (Limit item) -> item.isFloor() ? null : item.bound(),
                                    (item, bound) -> item.withBound(bound).withFloor(false),
                                    ALWAYS_SAVED)
                            .shownAs(
                                    "Bound",
                                    "The ceiling: a number, or a formula of parameters. For a limit at all times it may use t, as in 800 + 5*t."),
                    key(
                                    "min",
                                    FORMULA,
                                    (Limit item) -> item.isFloor() ? item.bound() : null,
                                    (item, bound) -> item.withBound(bound).withFloor(true),
                                    FORMAT_2)
                            .shownAs("Bound", "The floor, in place of a ceiling.")));

    public static final List<ItemType<?>> ALL =
            List.of(COMPARTMENT, PARAMETER, DEFINITION, CONTROL, FLOW, OBJECTIVE, OUTCOME, LIMIT);

    private Items() {}

    /** Setting it sets the name too, which is that name's default. */
    private static <T> Key<T, String> id(Function<T, @Nullable String> get, BiFunction<T, String, T> set) {
        return key("id", TEXT, get, set, REQUIRED)
                .shownAs(
                        "Symbol",
                        "What formulas call it: a letter, then letters, digits and _. beta_1 is shown as β₁.");
    }

    private static <T> Key<T, String> name(Function<T, @Nullable String> get, BiFunction<T, String, T> set) {
        return key("name", TEXT, get, set, ALWAYS_SAVED).shownAs("Name", "What charts and reports call it.");
    }

    private static <T, V> Key<T, V> key(
            String name, Key.Type<V> type, Function<T, @Nullable V> get, BiFunction<T, V, T> set, Key.Trait... traits) {
        return new Key<>(name, type, get, set, name, "", Set.of(traits));
    }
}
