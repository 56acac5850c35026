package org.epihelm.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.epihelm.files.AtomicFile;
import org.epihelm.model.Compartment;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.report.Clock;
import org.epihelm.report.Numbers;
import org.epihelm.report.Sentences;
import org.epihelm.report.Table;
import org.epihelm.report.export.Json;
import org.epihelm.report.export.RunTables;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "simulate", description = "Run the epidemic with every control at its baseline.")
final class SimulateCommand extends ProjectCommand {
    @Option(names = "--csv", paramLabel = "FILE", description = "Also write the run as CSV.")
    @Nullable
    Path csv;

    @Mixin
    private CsvOption format = new CsvOption();

    @Override
    int run(Project project) {
        Trajectory run = Simulation.uncontrolled(Dynamics.of(project), Cancellation.NEVER);
        Sentences.cautions(project, run, "Without control").forEach(this::warn);
        if (csv != null) {
            AtomicFile.write(csv, RunTables.uncontrolled(project, run).csv(format.dialect()));
        }
        if (json) {
            print(Json.trajectory(project, run));
            return Commands.DONE;
        }
        List<List<Object>> rows = new ArrayList<>();
        for (Compartment compartment : project.compartments()) {
            int index = rows.size();
            Curve curve = run.curve(point -> point.state()[index]);
            Curve.Peak peak = curve.peak();
            rows.add(List.of(
                    Sentences.label(compartment.name(), compartment.id()),
                    curve.values()[0],
                    peak.value(),
                    new Clock(project.time()).moment(peak.time()),
                    run.last().state()[index]));
        }
        out().println(new Table(List.of("Without control", "Start", "Peak", "When", "End"), rows).text());
        out().println("Cost " + Numbers.rounded(run.cost(), 6));
        return Commands.DONE;
    }
}
