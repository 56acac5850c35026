package org.epihelm.cli;

import org.epihelm.report.Table;
import picocli.CommandLine.Option;

/** The flag of the commands that can write CSV. */
final class CsvOption {
    @Option(names = "--semicolon", description = "Write CSV with semicolons and decimal commas.")
    private boolean semicolon;

    Table.Dialect dialect() {
        return semicolon ? Table.Dialect.SEMICOLON : Table.Dialect.COMMA;
    }
}
