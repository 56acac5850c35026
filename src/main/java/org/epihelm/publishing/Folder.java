package org.epihelm.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.epihelm.files.ProjectFile;
import org.epihelm.report.Page;
import org.epihelm.report.Study;
import org.epihelm.report.Table;
import org.epihelm.report.export.DailyTable;
import org.epihelm.report.export.PageFiles;
import org.epihelm.report.export.RunTables;

/** A report as files: its text, a PNG for each figure, a CSV for each figure and table, and the project. */
final class Folder {
    private Folder() {}

    static Map<String, byte[]> of(Report report, Table.Dialect dialect) {
        Study study = report.study();
        Map<String, byte[]> files = new LinkedHashMap<>();
        StringBuilder text = new StringBuilder(report.title())
                .append("\n\n")
                .append(report.warning().isEmpty() ? "" : report.warning() + "\n\n");
        for (int i = 0; i < report.chapters().size(); i++) {
            Report.Chapter chapter = report.chapters().get(i);
            Page whole = Page.joined(chapter.pages());
            String prefix = String.format(Locale.ROOT, "%02d-", i + 1);
            text.append(chapter.title().toUpperCase(Locale.ROOT))
                    .append("\n\n")
                    .append(whole.text())
                    .append('\n');
            PageFiles.of(whole, report.warning(), dialect)
                    .forEach((name, content) -> files.put(prefix + name, content));
        }
        files.put("report.txt", text.toString().getBytes(UTF_8));
        files.put(
                "trajectories.csv",
                RunTables.trajectories(study.project(), study.solution()).csv(dialect));
        files.put(
                "daily.csv",
                DailyTable.of(study.project(), study.solution(), false).csv(dialect));
        // An exported folder must never replace a project of the user's, whose name this could well be.
        files.put("report-" + Report.PROJECT_FILE, ProjectFile.bytes(study.project()));
        return files;
    }
}
