package org.epihelm.app;

import java.util.Optional;
import java.util.function.Function;
import org.epihelm.app.figure.Exhibit;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.state.Result;
import org.epihelm.app.state.Threads;
import org.epihelm.app.state.Workbench;
import org.epihelm.app.widget.FileChoosers;
import org.epihelm.files.AtomicFile;
import org.epihelm.report.PageFiles;
import org.epihelm.report.RunTables;
import org.epihelm.report.Sheet;

/** Writes pictures and tables in the background. It exports only a result that belongs to the inputs on screen. */
final class ExportActions implements Exporter {
    private final Workbench workbench;
    private final FileChoosers choosers;
    private final Notices notices;

    ExportActions(Workbench workbench, FileChoosers choosers, Notices notices) {
        this.workbench = workbench;
        this.choosers = choosers;
        this.notices = notices;
    }

    @Override
    public void png(Exhibit exhibit) {
        exhibit.png()
                .ifPresent(paint -> export(
                        PageFiles.stem(exhibit.title()) + ".png",
                        result -> paint.apply(Sheet.warning(result.study()))));
    }

    @Override
    public void csv(Exhibit exhibit) {
        export(
                PageFiles.stem(exhibit.title()) + ".csv",
                result -> exhibit.table().get().csv());
    }

    @Override
    public void refuse() {
        notices.warn("Nothing was exported, because the picture is out of date. Export once it has caught up.");
    }

    void overview() {
        double time = time();
        boolean logarithmic = workbench.viewing().logarithmic().get();
        export("overview.png", result -> Sheet.overview(result.overview(), time, logarithmic));
    }

    void diagram() {
        double time = time();
        export("diagram.png", result -> Sheet.diagram(result.overview(), time));
    }

    void trajectories() {
        export(
                "trajectories.csv",
                result -> RunTables.trajectories(result.project(), result.solution())
                        .csv());
    }

    void controls() {
        export(
                "controls.csv",
                result ->
                        RunTables.controls(result.project(), result.solution()).csv());
    }

    void parameters() {
        export(
                "parameters.csv",
                result -> RunTables.parameters(result.project()).csv());
    }

    private double time() {
        return workbench.viewing().cursor().get()
                * workbench.document().project().time().end();
    }

    private void export(String name, Function<Result, byte[]> content) {
        Optional<Result> current = workbench.solver().current();
        if (current.isEmpty()) {
            refuse();
            return;
        }
        Result result = current.get();
        choosers.fileToWrite("Export", name)
                .ifPresent(file -> workbench
                        .threads()
                        .run(
                                () -> {
                                    AtomicFile.write(file, content.apply(result));
                                    return "Exported " + file;
                                },
                                done -> {
                                    if (result.solution().converged()) {
                                        notices.tell(done);
                                    } else {
                                        notices.warn(done + ". The controls in it are not an optimum.");
                                    }
                                },
                                fault -> notices.warn(Threads.describe(fault))));
    }
}
