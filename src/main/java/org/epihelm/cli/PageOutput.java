package org.epihelm.cli;

import java.nio.file.Path;
import org.epihelm.files.AtomicFile;
import org.epihelm.report.Page;
import org.epihelm.report.export.PageFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flag of the commands whose answer is a page with figures. */
final class PageOutput {
    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "Also write each figure as PNG, and all numbers as CSV.")
    @Nullable
    Path folder;

    @Mixin
    CsvOption csv = new CsvOption();

    void write(Page page) {
        Path target = folder;
        if (target != null) {
            PageFiles.of(page, csv.dialect()).forEach((name, content) -> AtomicFile.writeInto(target, name, content));
        }
    }
}
