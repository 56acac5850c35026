package org.epihelm.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.epihelm.formula.Formula;

/** A formula at its place in a project. */
public record Site(Place place, Formula formula) {
    private static final int LONGEST_QUOTE = 80;

    /** Returns the formula as a message quotes it. */
    public String quote() {
        String text = formula.text();
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
    }

    public static List<Site> all(Project project) {
        List<Site> sites = running(project);
        for (int i = 0; i < project.definitions().size(); i++) {
            Definition definition = project.definitions().get(i);
            sites.add(new Site(Place.item("definitions", i, definition.id()).key("formula"), definition.formula()));
        }
        sites.add(discount(project));
        sites.addAll(outcomes(project));
        List<Formula> settings = Settings.formulas(project);
        for (int i = 0; i < settings.size(); i++) {
            if (Settings.isStated(project, i)) {
                sites.add(new Site(Settings.place(project, i), settings.get(i)));
            }
        }
        for (int i = 0; i < project.events().size(); i++) {
            Place changes = Place.item("events", i, "").key("set");
            project.events().get(i).set().forEach((id, formula) -> sites.add(new Site(changes.key(id), formula)));
        }
        sites.addAll(triggers(project));
        IntStream.range(0, project.controls().size())
                .filter(j -> project.controls().get(j).past() != null)
                .forEach(j -> sites.add(past(project, j)));
        return sites;
    }

    /** Lists the condition of each event that has one. */
    static List<Site> triggers(Project project) {
        return Arrays.stream(project.triggers())
                .mapToObj(i -> new Site(
                        Place.item("events", i, "").key("when"),
                        project.events().get(i).timing()))
                .toList();
    }

    /** Returns a control's level before today, or a placeholder if none is stated. */
    static Site past(Project project, int index) {
        Control control = project.controls().get(index);
        return new Site(
                Place.item("controls", index, control.id()).key("past"),
                Objects.requireNonNullElse(control.past(), Formula.ZERO));
    }

    static Site discount(Project project) {
        return new Site(
                Place.NOWHERE.key("objective").key("discount"),
                project.objective().discount());
    }

    static List<Site> outcomes(Project project) {
        return IntStream.range(0, project.outcomes().size())
                .mapToObj(i -> new Site(
                        Place.item("outcomes", i, project.outcomes().get(i).name())
                                .key("formula"),
                        project.outcomes().get(i).formula()))
                .toList();
    }

    /** Lists what a run evaluates: flow rates, control costs, the burden, the final cost, the limits and the peak cost, in that order. */
    static List<Site> running(Project project) {
        List<Site> sites = new ArrayList<>();
        for (int i = 0; i < project.flows().size(); i++) {
            Flow flow = project.flows().get(i);
            sites.add(new Site(Place.flow(i, flow).key("rate"), flow.rate()));
        }
        for (int i = 0; i < project.controls().size(); i++) {
            Control control = project.controls().get(i);
            sites.add(new Site(Place.item("controls", i, control.id()).key("cost"), control.cost()));
        }
        Place objective = Place.NOWHERE.key("objective");
        sites.add(new Site(objective.key("burden"), project.objective().burden()));
        sites.add(new Site(objective.key("final"), project.objective().atEnd()));
        for (int i = 0; i < project.limits().size(); i++) {
            Limit limit = project.limits().get(i);
            sites.add(new Site(Place.item("limits", i, limit.name()).key("formula"), limit.formula()));
        }
        sites.add(new Site(objective.key("peak"), project.objective().peak()));
        return sites;
    }
}
