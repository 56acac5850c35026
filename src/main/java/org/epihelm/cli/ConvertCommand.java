package org.epihelm.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epihelm.editing.Advice;
import org.epihelm.editing.Infections;
import org.epihelm.editing.TransmissionCycles;
import org.epihelm.editing.checks.ModelChecks;
import org.epihelm.editing.paste.PastedModel;
import org.epihelm.editing.paste.Role;
import org.epihelm.files.FileException;
import org.epihelm.files.ProjectFile;
import org.epihelm.files.SmallFile;
import org.epihelm.files.sbml.Sbml;
import org.epihelm.formula.Names;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Equation;
import org.epihelm.report.ExplicitEquation;
import org.epihelm.report.Table;
import org.epihelm.report.export.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description =
                "Convert SBML (.xml, .sbml) or equations (.txt, .tex) to a project (.json), or a project to SBML.")
final class ConvertCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "IN", description = "The file to read.")
    @Nullable
    Path in;

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write.")
    @Nullable
    Path target;

    @Option(
            names = "--infected",
            split = ",",
            paramLabel = "ID",
            description = "The infected compartments, instead of the guess.")
    List<String> infected = new ArrayList<>();

    @Option(names = "--end", paramLabel = "TIME", description = "The horizon, which SBML does not state.")
    @Nullable
    String end;

    @Option(
            names = "--role",
            paramLabel = "ID=ROLE",
            description =
                    "For equations: take a symbol as parameter, control or population, or a compartment as people or not_counted. Repeatable.")
    Map<String, Role> roles = new LinkedHashMap<>();

    @Override
    public Integer call() {
        Path from = requireNonNull(in);
        Path to = requireNonNull(target);
        boolean equations = from.toString().matches("(?is).*\\.(txt|tex)");
        boolean importing = equations || Sbml.names(from);
        if (importing ? !to.toString().toLowerCase(Locale.ROOT).endsWith(".json") : !Sbml.names(to)) {
            throw new FileException(
                    to.toString(),
                    "Convert between SBML, named .xml or .sbml, and a project, named .json. Change the extension of one file.");
        }
        List<String> notes = new ArrayList<>();
        Optional<PastedModel> understood = Optional.empty();
        Project project;
        if (importing) {
            understood = Optional.of(from).filter(any -> equations).map(this::pasted);
            Sbml.Import read = understood
                    .map(model -> new Sbml.Import(
                            model.project(),
                            Stream.concat(
                                            model.notes().stream(),
                                            new TransmissionCycles(model.project()).doubts().stream())
                                    .toList()))
                    .orElseGet(() -> Sbml.read(from));
            project = adjusted(read.project());
            ProjectFile.write(to, project);
            notes.addAll(read.notes());
            if (!infected.isEmpty()) {
                notes.removeAll(new TransmissionCycles(read.project()).doubts());
            }
            notes.addAll(
                    ModelChecks.warnings(project).stream().map(Advice::text).toList());
        } else {
            project = adjusted(ProjectFile.read(from).project());
            notes.addAll(Sbml.write(to, project));
        }
        List<String> marked = project.compartments().stream()
                .filter(Compartment::infected)
                .map(Compartment::id)
                .toList();
        if (json) {
            ObjectNode node = Json.object().put("written", to.toString());
            node.set("infected", Json.texts(marked));
            understood.ifPresent(model -> {
                node.set(
                        "equations",
                        Json.texts(ExplicitEquation.all(model).stream()
                                .map(Equation::plain)
                                .toList()));
                ArrayNode symbols = node.putArray("symbols");
                model.symbols()
                        .forEach(one -> symbols.addObject()
                                .put("id", one.id())
                                .put("role", one.role().name().toLowerCase(Locale.ROOT))
                                .put("detail", one.detail()));
            });
            print(node.set("notes", Json.texts(notes)));
            return Commands.DONE;
        }
        out().println("Wrote " + to + ".");
        understood.ifPresent(model -> {
            out().println();
            ExplicitEquation.all(model).forEach(equation -> out().println(equation.plain()));
            out().println("\n"
                    + new Table(
                                    List.of("Symbol", "Role", ""),
                                    model.symbols().stream()
                                            .map(one -> List.<Object>of(
                                                    Notation.explicit(one.id()),
                                                    one.role().title(),
                                                    one.detail()))
                                            .toList())
                            .text());
        });
        notes.forEach(out()::println);
        if (importing && infected.isEmpty()) {
            out().println("Taken as infected: " + (marked.isEmpty() ? "none" : String.join(", ", marked))
                    + ". If that is wrong, name them with --infected.");
        }
        return Commands.DONE;
    }

    private PastedModel pasted(Path file) {
        try {
            PastedModel model = PastedModel.of(SmallFile.text(file), Project.BLANK.time(), roles);
            roles.forEach((id, role) -> {
                if (model.symbols().stream()
                        .noneMatch(symbol -> symbol.id().equals(id)
                                && symbol.role() == role
                                && symbol.choices().contains(role))) {
                    throw new ProjectException(
                            new Place("", "--role " + id),
                            "The equations have no symbol of that name that can take this role. --json lists their ids.");
                }
            });
            return model;
        } catch (ProjectException e) {
            throw new FileException(file.toString(), String.valueOf(e.getMessage()));
        }
    }

    private Project adjusted(Project read) {
        Project project = end == null ? read : read.withEnd(horizon(end));
        List<String> ids = project.compartments().stream().map(Compartment::id).toList();
        for (String id : infected) {
            if (!ids.contains(id)) {
                throw new ProjectException(
                        new Place("", "--infected"),
                        "\"" + id + "\" is not a compartment. "
                                + Names.suggestion(id, ids, "Choose from " + String.join(", ", ids) + "."));
            }
        }
        return infected.isEmpty()
                ? project
                : Infections.entering(project, Set.copyOf(infected)).applyTo(project);
    }
}
