package org.epihelm.app.editor.tables;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epihelm.editing.Additions;
import org.epihelm.editing.FlowOutcomes;
import org.epihelm.model.Control;
import org.epihelm.model.Limit;
import org.epihelm.model.Project;
import org.epihelm.model.StatedOutcome;

/** The tables that state what may be done about the disease, and what matters: controls, limits and outcomes. */
final class ControlSections {
    private static final List<String> SIDES = List.of("at most", "at least");

    private ControlSections() {}

    static Section controls() {
        ListColumns<Control> list = new ListColumns<>(Project::controls, draft -> draft.controls);
        String bound = "A number, or a formula of parameters and t.";
        return new Section(
                "controls",
                "Controls",
                List.of(
                        list.symbol(Control::id),
                        list.text(
                                "name",
                                "Name",
                                4,
                                "What charts and reports call it.",
                                Control::name,
                                (item, name) -> item.withLabels(item.id(), name)),
                        list.formula(
                                "min",
                                "Lowest",
                                2,
                                bound,
                                Control::min,
                                (item, formula) -> item.withBounds(formula, item.max())),
                        list.formula(
                                "max",
                                "Highest",
                                2,
                                bound,
                                Control::max,
                                (item, formula) -> item.withBounds(item.min(), formula)),
                        list.formula(
                                "baseline",
                                "Baseline",
                                2,
                                "Its level in the run without control.",
                                Control::baseline,
                                Control::withBaseline),
                        list.optionalFormula(
                                "past",
                                "Before today",
                                4,
                                "What was done, as a number or a formula of t, such as if(t < 14, 0, 0.3). Left blank, it was at its baseline.",
                                item -> Optional.ofNullable(item.past()),
                                (item, past) -> item.withPast(past.orElse(null))),
                        list.optionalFormula(
                                "maxChange",
                                "Fastest change",
                                3,
                                "How far it may move in one unit of time, starting from its baseline. Left blank, it may jump.",
                                item -> Optional.ofNullable(item.maxChange()),
                                (item, fastest) -> item.withMaxChange(fastest.orElse(null))),
                        list.formula(
                                "cost",
                                "Cost per unit of time",
                                4,
                                "A square, as in w*u^2, gives a smooth plan. A linear cost gives all or nothing.",
                                Control::cost,
                                Control::withCost),
                        list.by(
                                "Gives each member a level of its own. The cost is then that of one member.",
                                false,
                                Control::by,
                                (project, item) -> item::withBy)),
                Optional.of(list.rows(
                        "control",
                        "A control is a lever that EpiHelm sets over time. “Add an intervention” sets up the usual ones.",
                        project -> Additions.control(project, "u"),
                        Control::id)));
    }

    static Section outcomes() {
        ListColumns<StatedOutcome> list = new ListColumns<>(Project::outcomes, draft -> draft.outcomes);
        List<String> words = List.of("its peak", "its total", "its last value");
        List<Limit.Kind> kinds = List.of(Limit.Kind.PEAK, Limit.Kind.TOTAL, Limit.Kind.FINAL);
        return new Section(
                "outcomes",
                "Outcomes",
                List.of(
                        list.text(
                                "name",
                                "Name",
                                4,
                                "What the headline calls it.",
                                StatedOutcome::name,
                                (item, name) -> item.withLabels(name, item.unit())),
                        list.text(
                                "unit",
                                "Unit",
                                2,
                                "Such as people, years or dollars.",
                                StatedOutcome::unit,
                                (item, unit) -> item.withLabels(item.name(), unit)),
                        list.formula(
                                "formula",
                                "Follow this",
                                6,
                                "A level such as H, or a rate such as 12*mu*I for the years of life lost.",
                                StatedOutcome::formula,
                                StatedOutcome::withFormula),
                        list.text(
                                        "kind",
                                        "And report",
                                        3,
                                        "“Its total” sums a rate over the whole run.",
                                        item -> words.get(kinds.indexOf(item.kind())),
                                        (item, word) -> item.withKind(kinds.get(words.indexOf(word))))
                                .choosing(project -> words)),
                Optional.of(list.rows(
                        "outcome",
                        "An outcome is what you care about, such as deaths. It comes first in the headline. To add one quickly, use “Counts as” under Flows.",
                        FlowOutcomes::added)));
    }

    static Section limits() {
        ListColumns<Limit> list = new ListColumns<>(Project::limits, draft -> draft.limits);
        Map<Limit.Kind, String> kinds = new EnumMap<>(
                Map.of(Limit.Kind.PEAK, "at all times", Limit.Kind.TOTAL, "in total", Limit.Kind.FINAL, "at the end"));
        List<String> words = List.copyOf(kinds.values());
        return new Section(
                "limits",
                "Limits",
                List.of(
                        list.text("name", "Name", 4, "What charts and reports call it.", Limit::name, Limit::withName),
                        list.formula(
                                "formula",
                                "Keep this",
                                4,
                                "What is limited: H for people in hospital, or v*S for doses.",
                                Limit::formula,
                                Limit::withFormula),
                        list.text(
                                        "kind",
                                        "When",
                                        3,
                                        "“In total” limits its sum over the whole run, as a stock of doses does.",
                                        item -> requireNonNull(kinds.get(item.kind())),
                                        (item, word) -> item.withKind(
                                                List.copyOf(kinds.keySet()).get(words.indexOf(word))))
                                .choosing(project -> words),
                        list.text(
                                        "side",
                                        "Side",
                                        2,
                                        "A ceiling, such as on beds, or a floor, such as on people at work.",
                                        item -> SIDES.get(item.isFloor() ? 1 : 0),
                                        (item, word) -> item.withFloor(word.equals(SIDES.get(1))))
                                .choosing(project -> SIDES),
                        list.formula(
                                "max",
                                "Bound",
                                3,
                                "A number, or a formula of parameters. For a limit at all times it may use t, as in 800 + 5*t.",
                                Limit::bound,
                                Limit::withBound),
                        list.by(
                                "Applies it to each member separately. For a limit that all share, write sum(…).",
                                false,
                                Limit::by,
                                (project, item) -> item::withBy)),
                Optional.of(list.rows(
                        "limit",
                        "A limit is a ceiling or a floor that the plan must respect, such as beds or doses.",
                        Additions::limit)));
    }
}
