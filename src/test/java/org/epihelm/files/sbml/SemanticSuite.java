package org.epihelm.files.sbml;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.epihelm.files.FileException;
import org.epihelm.model.Definition;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.SBMLReader;
import org.sbml.jsbml.Species;

/** Runs the semantic cases of the SBML Test Suite, whose folder is the argument, in every level and version from 2 on. */
public final class SemanticSuite {
    private final Project project;
    private final Model model;
    private final Properties settings = new Properties();

    private SemanticSuite(Project project, Path file, Path settingsFile) throws IOException, XMLStreamException {
        this.project = project;
        model = new SBMLReader()
                .readSBMLFromString(new XmlScreening(Files.readAllBytes(file)).core())
                .getModel();
        settings.load(new StringReader(Files.readString(settingsFile)));
    }

    public static void main(String[] args) throws IOException {
        Map<String, Integer> files = new TreeMap<>();
        Map<String, Integer> cases = new TreeMap<>();
        Map<String, Integer> reasons = new TreeMap<>();
        for (Path folder : list(Path.of(args[0]), "[0-9]{5}")) {
            // A case counts by its newest file.
            List<String> verdicts = new ArrayList<>();
            Set<String> why = new HashSet<>();
            for (Path file : list(folder, ".*-sbml-l[23]v.\\.xml")) {
                why.clear();
                String verdict = judge(file, folder, why);
                files.merge(verdict, 1, Integer::sum);
                verdicts.add(verdict);
            }
            cases.merge(verdicts.get(verdicts.size() - 1), 1, Integer::sum);
            why.stream().sorted().limit(1).forEach(reason -> reasons.merge(reason, 1, Integer::sum));
        }
        reasons.forEach((reason, count) -> System.out.println(count + "\t" + reason));
        System.out.println("Cases: " + cases + "\nFiles: " + files);
    }

    private static String judge(Path file, Path folder, Set<String> why) {
        String number = folder.getFileName().toString();
        try {
            Project project = Sbml.read(file).project();
            new SemanticSuite(project, file, folder.resolve(number + "-settings.txt"))
                    .compare(Files.readAllLines(folder.resolve(number + "-results.csv")));
            return "right";
        } catch (FileException | ProjectException e) {
            why.add(e.getMessage()
                    .replaceFirst("^.*?(In [^:]*: |xml: (?!In))", "")
                    .replaceFirst("(\\. | \\(the other).*", "")
                    .replaceAll("(?<!function |package )\"\\w+\"", "…"));
            return "refused";
        } catch (IOException | XMLStreamException | RuntimeException | AssertionError e) {
            System.out.println(file.getFileName() + " " + e);
            return "wrong";
        }
    }

    private void compare(List<String> lines) {
        List<String> header = cells(lines.get(0));
        List<double[]> rows = lines.stream()
                .skip(1)
                .filter(line -> !line.isBlank())
                .map(line ->
                        cells(line).stream().mapToDouble(SemanticSuite::number).toArray())
                .toList();
        // A little further, so that an event at the last time fires.
        Dynamics dynamics = Dynamics.of(project.withEnd(rows.get(rows.size() - 1)[0] * 1.001));
        TreeSet<Double> times =
                Arrays.stream(dynamics.breakpoints()).boxed().collect(Collectors.toCollection(TreeSet::new));
        double near = 1e-9 * dynamics.end();
        rows.stream()
                .map(row -> row[0])
                .filter(time -> times.subSet(time - near, time + near).isEmpty())
                .forEach(times::add);
        Trajectory run = Simulation.run(
                dynamics,
                Schedule.constant(
                        times.stream().mapToDouble(Double::doubleValue).toArray(), new double[0]),
                Cancellation.NEVER);
        List<String> held = project.events().stream()
                .flatMap(event -> event.set().keySet().stream())
                .filter(id -> project.compartmentIndex(id) < 0)
                .distinct()
                .sorted()
                .toList();
        for (double[] row : rows) {
            // At the instant of an event a run holds both sides, and either may be the expected one.
            List<Trajectory.Point> sides = run.points().stream()
                    .filter(point -> Math.abs(point.time() - row[0]) <= near)
                    .toList();
            for (int column = 1; column < row.length; column++) {
                String id = header.get(column);
                double expected = row[column];
                double allowed = number(settings.getProperty("absolute"))
                        + number(settings.getProperty("relative")) * Math.abs(expected);
                double[] found = sides.stream()
                        .mapToDouble(point -> reported(id, point, held))
                        .toArray();
                if (Arrays.stream(found)
                        .noneMatch(value ->
                                Double.compare(value, expected) == 0 || Math.abs(value - expected) <= allowed)) {
                    throw new AssertionError(
                            id + " at " + row[0] + " is " + Arrays.toString(found) + ", not " + expected);
                }
            }
        }
    }

    private double reported(String id, Trajectory.Point point, List<String> held) {
        Species species = model.getSpecies(id);
        double value = value(id, point, held);
        if (species == null) {
            return value;
        }
        boolean wantsAmount = cells(settings.getProperty("amount")).contains(id);
        boolean isAmount = !new Symbols(model).isConcentration(species);
        double size = value(species.getCompartment(), point, held);
        return wantsAmount == isAmount ? value : wantsAmount ? value * size : value / size;
    }

    private double value(String id, Trajectory.Point point, List<String> held) {
        int index = held.contains(id) ? project.compartments().size() + held.indexOf(id) : project.compartmentIndex(id);
        if (index >= 0) {
            return point.state()[index];
        }
        for (Definition definition : project.definitions()) {
            if (definition.id().equals(id)) {
                return definition.formula().evaluate(name -> value(name.id(), point, held));
            }
        }
        return project.parameter(id)
                .map(Parameter::value)
                .orElse(
                        id.equals("t")
                                ? point.time()
                                : id.equals("pi") ? Math.PI : model.getCompartment(id) != null ? 1 : Double.NaN);
    }

    private static List<String> cells(String line) {
        return Stream.of(line.split(",")).map(String::strip).toList();
    }

    private static double number(String text) {
        return Double.parseDouble(
                text.replaceFirst("(?i)^(-?)inf$", "$1Infinity").replaceFirst("(?i)nan", "NaN"));
    }

    private static List<Path> list(Path folder, String pattern) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> entry.getFileName().toString().matches(pattern))
                    .sorted()
                    .toList();
        }
    }
}
