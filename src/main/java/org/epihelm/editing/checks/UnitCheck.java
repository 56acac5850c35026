package org.epihelm.editing.checks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.editing.Advice;
import org.epihelm.editing.Correction;
import org.epihelm.editing.Corrections;
import org.epihelm.editing.checks.Exponents.Form;
import org.epihelm.formula.Notation;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.simulation.Headcount;

/** Infers the powers of people and of time in each parameter from the flows, and finds where they disagree. */
final class UnitCheck {
    /** Definitions are followed by recursion, so a model with more than this is not checked. */
    private static final int MOST_DEFINITIONS = 400;

    /** The last model that had nothing to report. A drag changes only values, and need not be checked again. */
    private static final AtomicReference<List<Object>> LAST_SOUND = new AtomicReference<>(List.of());

    private final Project project;
    private final List<Advice> found = new ArrayList<>();

    private UnitCheck(Project project) {
        this.project = project;
    }

    static List<Advice> of(Dynamics dynamics, boolean strict) {
        Project project = dynamics.project();
        boolean heads = Headcount.isLarge(dynamics);
        List<Object> form = List.of(
                project.flows(),
                project.definitions(),
                project.ids(),
                project.time().unit(),
                project.parameters().stream().map(Parameter::unit).toList(),
                heads,
                strict);
        if (form.equals(LAST_SOUND.get()) || project.definitions().size() > MOST_DEFINITIONS) {
            return List.of();
        }
        UnitCheck check = new UnitCheck(project);
        // In a model of shares, people are a pure number.
        if (heads) {
            check.people(new DimensionWalk(project, 1, 0, strict));
        }
        check.time(new DimensionWalk(project, 0, 1, strict), new DimensionWalk(project, 0, 0, false).exponents);
        if (check.found.isEmpty()) {
            LAST_SOUND.set(form);
        }
        return check.found;
    }

    private void people(DimensionWalk walk) {
        for (DimensionWalk.Clash clash : walk.clashes) {
            String source = project.flows().get(clash.flow()).from();
            boolean lacksSource = clash.excess() == -1
                    && source != null
                    && !Scope.namesIn(project, project.flows().get(clash.flow()).rate())
                            .contains(source);
            String text = clash.excess() == 0
                    ? "Its terms differ in their powers of the number of people"
                    : "It has one head count too " + (clash.excess() > 0 ? "many" : "few");
            found.add(Advice.at(
                    place(clash),
                    text + ", given how " + users(clash)
                            + " used elsewhere. One of the formulas may be missing a factor, or a division by the population.",
                    lacksSource
                            ? new Correction[] {Corrections.perHead(clash.flow(), String.valueOf(source))}
                            : clash.excess() == 1
                                    ? new Correction[] {Corrections.perPopulation(clash.flow())}
                                    : new Correction[0]));
        }
        forEachStated((index, unit) -> {
            Parameter parameter = project.parameters().get(index);
            if (!Double.isNaN(unit.people())
                    && walk.exponents.equate(Form.unknown(parameter.id()), Form.of(unit.people())) != 0) {
                found.add(
                        Advice.at(
                                place(index),
                                "“" + parameter.unit()
                                        + "” is a head count, and the flows use it as something else. Correct the unit or the formulas."));
            }
        });
        forEachStated((index, unit) -> {
            Parameter parameter = project.parameters().get(index);
            if (!unit.namesPeople()
                    && unit.time() == -1
                    && walk.exponents.of(parameter.id()).orElse(0) == -1) {
                String wanted = "per person " + parameter.unit().strip();
                found.add(Advice.at(
                        place(index),
                        "It multiplies two head counts, so its unit is “" + wanted + "”, not “" + parameter.unit()
                                + "”. If it was meant for shares of the population, divide the flow by the population.",
                        Stream.concat(
                                        IntStream.range(0, project.flows().size())
                                                .filter(flow -> project.flows()
                                                        .get(flow)
                                                        .rate()
                                                        .uses(parameter.id()))
                                                .limit(1)
                                                .mapToObj(Corrections::perPopulation),
                                        Stream.of(Corrections.restated(
                                                "Change the unit", parameter.id(), parameter.value(), wanted)))
                                .toArray(Correction[]::new)));
            }
        });
    }

    /** {@code scales} are the logarithms of the factors between each parameter's unit of time and the model's. */
    private void time(DimensionWalk walk, Exponents scales) {
        walk.clashes.forEach(
                clash -> found.add(
                        Advice.at(
                                place(clash),
                                "Its terms differ in their units of time, given how " + users(clash)
                                        + " used elsewhere. A rate may have been used as a share or a duration, so the results depend on the unit of time.")));
        String own = project.time().calendarUnit().orElse("");
        forEachStated((index, unit) -> {
            Parameter parameter = project.parameters().get(index);
            String id = parameter.id();
            double used = unit.time() + walk.exponents.equate(Form.unknown(id), Form.of(unit.time()));
            double logFactor =
                    unit.logDays() - unit.time() * Math.log(project.time().days());
            if (used != unit.time()) {
                found.add(misused(index, unit, used));
            } else if (!own.isEmpty()
                    && unit.time() != 0
                    && scales.equate(Form.unknown(id), Form.of(logFactor)) != 0
                    && Math.abs(logFactor) > 1e-9) {
                String wanted = (unit.people() == 1 ? "people " : "") + (unit.time() < 0 ? "per " + own : own + "s");
                double value = ModelProbe.rounded(parameter.value() * Math.exp(logFactor));
                found.add(Advice.at(
                        place(index),
                        "“" + parameter.unit() + "” is used as if it were “" + wanted
                                + "”, since the model's time is in " + own + "s.",
                        Corrections.restated(
                                "Convert to " + ModelProbe.brief(value) + " " + wanted, id, value, wanted)));
            }
        });
    }

    private Advice misused(int index, StatedUnit unit, double used) {
        Parameter parameter = project.parameters().get(index);
        String as = used == -1 ? "a rate" : used == 1 ? "a duration" : used == 0 ? "a pure number" : "something else";
        String text = "Its unit is “" + parameter.unit() + "”, and the flows use it as " + as + ".";
        if (used != -unit.time()
                || parameter.value() == 0
                || project.time().calendarUnit().isEmpty()) {
            return Advice.at(place(index), text + " Correct the unit or the formulas.");
        }
        String own = project.time().calendarUnit().orElseThrow();
        String wanted = used < 0 ? "per " + own : own + "s";
        double value = ModelProbe.rounded(1
                / (parameter.value()
                        * Math.exp(unit.logDays()
                                - unit.time() * Math.log(project.time().days()))));
        return Advice.at(
                place(index),
                text + " A rate is 1 over a duration.",
                Corrections.restated("Use " + ModelProbe.brief(value) + " " + wanted, parameter.id(), value, wanted));
    }

    /** Takes the units that agree with the model's time first, so that a clash is laid at the odd one. */
    private void forEachStated(BiConsumer<Integer, StatedUnit> action) {
        double logDays = Math.log(project.time().days());
        IntStream.range(0, project.parameters().size())
                .boxed()
                .flatMap(index ->
                        StatedUnit.of(project.parameters().get(index).unit())
                                .map(unit -> Map.entry(index, unit))
                                .stream())
                .sorted(Comparator.comparing(stated ->
                        Math.abs(stated.getValue().logDays() - stated.getValue().time() * logDays) > 1e-9))
                .forEach(stated -> action.accept(stated.getKey(), stated.getValue()));
    }

    private static String users(DimensionWalk.Clash clash) {
        return clash.parameters().stream().map(Notation::symbol).collect(Collectors.joining(" and "))
                + (clash.parameters().size() == 1 ? " is" : " are");
    }

    private Place place(DimensionWalk.Clash clash) {
        return Place.flow(clash.flow(), project.flows().get(clash.flow())).key("rate");
    }

    private Place place(int parameter) {
        return Place.item(
                        "parameters",
                        parameter,
                        project.parameters().get(parameter).id())
                .key("unit");
    }
}
