package org.epihelm.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.NumberText;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Page;
import org.epihelm.report.export.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command has: help, JSON on request, and its two streams. */
abstract class Subcommand implements Callable<Integer> {
    @Option(names = "--json", description = "Print only JSON.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Spec
    @Nullable
    CommandSpec spec;

    final PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }

    final PrintWriter err() {
        return requireNonNull(spec).commandLine().getErr();
    }

    final void warn(String warning) {
        err().println("Warning: " + warning);
    }

    final void print(JsonNode node) {
        out().println(Json.text(node));
    }

    /** Writes a page's files, prints it or its JSON with the page's warnings, and returns the exit code. */
    final int answer(PageOutput output, Page page, ObjectNode node, boolean trusted) {
        output.write(page);
        if (json) {
            print(node.set("warnings", Json.warnings(page)));
        } else {
            out().print(page.text());
        }
        return trusted ? Commands.DONE : Commands.UNTRUSTWORTHY;
    }

    static double number(String option, String text) {
        try {
            return NumberText.parse(text);
        } catch (FormulaException e) {
            throw new ProjectException(new Place("", option), String.valueOf(e.getMessage()));
        }
    }

    static double horizon(String text) {
        double horizon = number("--end", text);
        if (horizon <= 0) {
            throw new ProjectException(new Place("", "--end"), "The horizon must be a number above 0.");
        }
        return horizon;
    }

    /** As {@link #number}, for a flag that may be left out. */
    static OptionalDouble optional(String flag, @Nullable String text) {
        return text == null ? OptionalDouble.empty() : OptionalDouble.of(number(flag, text));
    }
}
