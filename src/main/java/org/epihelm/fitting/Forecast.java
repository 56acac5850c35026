package org.epihelm.fitting;

import java.util.Arrays;
import java.util.List;
import org.epihelm.formula.Formula;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;
import org.epihelm.model.Project;
import org.epihelm.model.plan.Past;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** What a model gives for some data. It states each series as a limit of a copy of the project, which the integrator then follows. The past measures are heeded, and go on after today. */
public final class Forecast {
    private final List<Counts> data;
    private final List<List<Readout>> readouts;
    private final Project probe;

    public Forecast(Project project, List<Counts> data) {
        this.data = data;
        readouts = data.stream().map(Readout::of).toList();
        probe = Past.carriedOn(UncontrolledProject.of(project).with(draft -> {
            for (Counts series : data) {
                draft.limits.add(new Limit(
                        "data" + (draft.limits.size() + 1),
                        "",
                        series.isLevel() ? Limit.Kind.PEAK : Limit.Kind.TOTAL,
                        series.formula(),
                        Formula.ONE));
            }
        }));
    }

    /** Returns the project that is run. Set values in it for {@link #means}. */
    public Project probe() {
        return probe;
    }

    /** Returns the expected value of every count of each series, without control. */
    public double[][] means(Project trial, Cancellation cancellation) {
        Dynamics dynamics = Dynamics.of(trial);
        double[] stops = readouts.stream()
                .flatMap(List::stream)
                .flatMapToDouble(readout -> Arrays.stream(readout.times()))
                .toArray();
        Trajectory run = Simulation.run(
                dynamics,
                Schedule.constant(
                        Schedule.nodes(dynamics.breakpoints(), stops),
                        dynamics.settings().baseline()),
                cancellation);
        double[][] means = new double[data.size()][];
        Arrays.setAll(means, i -> {
            Curve curve = run.limit(dynamics, i);
            double[] own = readouts.get(i).stream()
                    .mapToDouble(readout -> readout.from(curve::at))
                    .toArray();
            if (Weekdays.applyTo(data.get(i), trial.time())) {
                Weekdays.fit(data.get(i), trial.time(), own);
            }
            return own;
        });
        return means;
    }

    /** Returns one series along any run of the project, closely enough to draw: the level, or the events in the period up to each time. */
    public Curve along(Trajectory run, int series) {
        Dynamics dynamics = Dynamics.of(probe);
        double[] times = run.times();
        double[] readings = new double[1 + data.size()];
        double[] values = new double[times.length];
        double[] totals = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            dynamics.readings(
                    run.sidedTime(i),
                    run.points().get(i).state(),
                    run.points().get(i).controls(),
                    readings);
            values[i] = readings[1 + series];
            totals[i] = i == 0 ? 0 : totals[i - 1] + (times[i] - times[i - 1]) * (values[i] + values[i - 1]) / 2;
        }
        if (data.get(series).isLevel()) {
            Curve level = new Curve(times, values);
            return data.get(series).observation().reporting().delay() == 0
                    ? level
                    : new Curve(
                            times,
                            Arrays.stream(times)
                                    .map(time -> Readout.of(data.get(series), time, time, 1)
                                            .from(level::at))
                                    .toArray());
        }
        double period = Math.min(data.get(series).period(), dynamics.end());
        Curve total = new Curve(times, totals);
        double[] ends = Arrays.stream(times).filter(time -> time >= period).toArray();
        return new Curve(
                ends,
                Arrays.stream(ends)
                        .map(time -> Readout.of(data.get(series), time - period, time, 1)
                                .from(total::at))
                        .toArray());
    }
}
