package org.epihelm.report.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.epihelm.Internal;
import org.epihelm.fitting.growth.CaseReproduction;
import org.epihelm.fitting.growth.SerialInterval;
import org.epihelm.model.Observation;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Chart;
import org.epihelm.report.Clock;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.simulation.Curve;

/** How fast a series of cases grows, with no model. */
@Internal
public final class GrowthPage {
    private GrowthPage() {}

    /** Shows each of a project's series of cases, or asks for the serial interval. */
    public static Page of(
            Project project,
            List<Observation> cases,
            Optional<Observation> imported,
            Optional<SerialInterval> serial,
            int window) {
        if (serial.isEmpty()) {
            return cases.isEmpty()
                    ? Page.joined(List.of())
                    : Page.saying("Give the serial interval to see Rt, and how fast the cases grow.");
        }
        return Page.joined(cases.stream()
                .filter(data -> !imported.equals(Optional.of(data)))
                .map(data -> {
                    try {
                        return of(
                                data.name(),
                                CaseReproduction.of(data, imported, project.time(), serial.orElseThrow(), window),
                                new Clock(project.time()));
                    } catch (ProjectException e) {
                        return new Page(
                                List.of(new Passage.Warning(String.valueOf(e.getMessage()))), List.of(), List.of());
                    }
                })
                .toList());
    }

    /** The windows' days are times of the clock. */
    public static Page of(String name, CaseReproduction found, Clock clock) {
        List<CaseReproduction.Window> sound = sound(found);
        List<Passage> reading = new ArrayList<>();
        if (sound.isEmpty()) {
            reading.add(new Passage.Warning("“" + name
                    + "” has too few cases, or too few days, to tell how fast it grows. Try a longer window."));
            found.notes().forEach(note -> reading.add(new Passage.Warning(note)));
            return new Page(reading, List.of(), List.of());
        }
        CaseReproduction.Window last = sound.get(sound.size() - 1);
        reading.add(new Passage.Heading(
                "By " + clock.moment(last.day()) + ", “" + name + "” " + pace(last, found.serial()) + "."));
        reading.add(new Passage.Paragraph("Rt is " + Numbers.rounded(last.mean(), 3) + " (95%: "
                + Numbers.rounded(last.low(), 3) + " to " + Numbers.rounded(last.high(), 3)
                + "), with a mean serial interval of "
                + Numbers.brief(found.serial().mean())
                + " days. It reflects infections some days before they were reported."
                + (sound.size() < found.windows().size()
                        ? " Windows with few cases or a backlog, or too near the start, are not drawn."
                        : "")));
        if (!found.windows().get(found.windows().size() - 1).sound()) {
            reading.add(new Passage.Warning(
                    "The data continue after that, but give no later estimate that can be believed."));
        }
        found.notes().forEach(note -> reading.add(new Passage.Warning(note)));
        Chart.Axis time = Chart.Axis.time(clock);
        return new Page(
                reading,
                List.of(new Chart(
                        "rt " + name,
                        "Rt from “" + name + "”",
                        "with its 95% interval",
                        new Chart.Axis(
                                time.label(),
                                Math.min(0, sound.get(0).day()),
                                found.windows().get(found.windows().size() - 1).day(),
                                clock),
                        Chart.Scale.LINEAR,
                        List.of(new Chart.Series(
                                "Rt",
                                curve(found, CaseReproduction.Window::mean),
                                Hue.compartment(0),
                                sound.size() > 1 ? Chart.Line.SOLID : Chart.Line.DOTS,
                                false)),
                        List.of(new Chart.Level("", 1, Hue.MUTED)),
                        List.of(new Chart.Band(
                                "95%",
                                curve(found, CaseReproduction.Window::low),
                                curve(found, CaseReproduction.Window::high),
                                Hue.compartment(0))))),
                List.of());
    }

    static Curve curve(CaseReproduction found, ToDoubleFunction<CaseReproduction.Window> quantity) {
        return new Curve(
                sound(found).stream().mapToDouble(CaseReproduction.Window::day).toArray(),
                sound(found).stream().mapToDouble(quantity).toArray());
    }

    private static List<CaseReproduction.Window> sound(CaseReproduction found) {
        return found.windows().stream().filter(CaseReproduction.Window::sound).toList();
    }

    private static String pace(CaseReproduction.Window window, SerialInterval serial) {
        if (window.low() < 1 && window.high() > 1) {
            return "may be rising or falling, by " + Numbers.change(1, Math.exp(serial.growth(window.low()))) + " to "
                    + Numbers.change(1, Math.exp(serial.growth(window.high()))) + " a day";
        }
        DoubleFunction<String> days =
                reproduction -> Numbers.brief(Math.log(2) / Math.abs(serial.growth(reproduction)));
        boolean rising = window.mean() > 1;
        return (rising ? "doubles" : "halves") + " every " + days.apply(window.mean()) + " days ("
                + days.apply(rising ? window.high() : window.low()) + " to "
                + days.apply(rising ? window.low() : window.high()) + ")";
    }
}
