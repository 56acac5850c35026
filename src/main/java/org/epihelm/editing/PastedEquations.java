package org.epihelm.editing;

import static org.epihelm.editing.PastedStatements.fault;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.editing.PastedStatements.Statement;
import org.epihelm.formula.Formula;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.Names;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Definition;
import org.epihelm.model.Draft;
import org.epihelm.model.Flow;
import org.epihelm.model.Horizon;
import org.epihelm.model.Objective;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Site;

/** Reads a model from its equations, one to a line: dS/dt = …, and optionally N = …, beta = 0.3, S(0) = 990 and a cost. */
public final class PastedEquations {
    private static final int LONGEST_TEXT = 200_000;
    private static final String NAME = "(" + Names.PATTERN + ")";
    private static final String OF_TIME = "\\s*(?:\\(\\s*t\\s*\\))?\\s*";
    private static final Pattern CHANGE = Pattern.compile(
            "(?:d\\s*" + NAME + OF_TIME + "/\\s*d\\s*t|d\\s*/\\s*dt\\s*" + NAME + "|" + NAME + "\\s*')" + OF_TIME);
    private static final Pattern INITIAL = Pattern.compile(NAME + "\\s*\\(\\s*0\\s*\\)\\s*");
    private static final Pattern VALUE = Pattern.compile(NAME + OF_TIME);
    private static final Pattern CONTROL = Pattern.compile("u_?[0-9]*");

    /** A small Latin letter that is written as a function of time, and has no equation, is a control too. */
    private static final Pattern TIMED =
            Pattern.compile("(?<![\\p{IsLatin}_])([a-z](?:_?[0-9]+)?)\\s*(?:\\^\\(?\\d\\)?)?\\s*\\(\\s*t\\s*\\)");

    /** Each name by its spelt form, as it was first written, so that β and beta are one. */
    private final Map<String, String> spellings = new HashMap<>();

    private final Set<String> timed = new HashSet<>();
    private final Map<String, Statement> changes = new LinkedHashMap<>();
    private final Map<String, Statement> initials = new LinkedHashMap<>();
    private final Map<String, Statement> values = new LinkedHashMap<>();
    private final boolean runTogether;
    private final Optional<PastedCost> cost;

    private PastedEquations(String text) {
        if (text.length() > LONGEST_TEXT) {
            throw new ProjectException(Place.NOWHERE, "The text is too long. Paste only the equations.");
        }
        cost = PastedStatements.cost(text);
        PastedStatements.of(text).forEach(this::file);
        cost.ifPresent(given -> {
            timed.addAll(given.arguments());
            noteTimed(given.integrand());
        });
        runTogether = changes.values().stream()
                .noneMatch(statement -> statement.right().contains("*"));
        if (changes.isEmpty()) {
            throw new ProjectException(
                    Place.NOWHERE, "There is no equation yet. Write one like dS/dt = -beta*S*I on each line.");
        }
        Problems.checkSizes(changes.size(), 0);
        initials.forEach((id, statement) -> {
            if (!changes.containsKey(id)) {
                throw fault(
                        statement.line(),
                        id + " has a starting value but no equation. Add d" + id + "/dt = …, or remove this.");
            }
        });
    }

    /**
     * Returns the model with its infections guessed, and with first guesses for the values that the text does not give.
     * Throws a {@link ProjectException} that names the line.
     */
    public static Project read(String text) {
        return read(text, Project.BLANK.time());
    }

    /** As {@link #read(String)}, on a given time axis. The upper limit of a pasted cost replaces its end. */
    public static Project read(String text, Horizon time) {
        PastedEquations pasted = new PastedEquations(text);
        OptionalDouble end = pasted.takeEnd();
        Project project = pasted.build().with(draft -> draft.time = time);
        return end.isPresent() ? project.withEnd(end.getAsDouble()) : project;
    }

    /** A name for the end, as in T = 100, stays a parameter only if some formula needs it. */
    private OptionalDouble takeEnd() {
        String limit = cost.map(PastedCost::upperLimit).orElse("");
        for (String start : List.of("t0", "t_0")) {
            if (cost.isPresent()
                    && values.containsKey(start)
                    && !formula(values.get(start)).equals(Formula.ZERO)) {
                throw fault(
                        values.get(start).line(),
                        "Time starts at 0. Remove " + start + ", and shorten the end to match.");
            }
        }
        Statement named = values.get(limit);
        if (named == null) {
            return Formula.draft(limit).number();
        }
        Formula end = formula(named);
        if (!end.names().isEmpty()) {
            throw fault(named.line(), limit + " is the horizon, so give it as a number alone.");
        }
        if (Stream.concat(
                        Stream.of(changes, initials, values)
                                .flatMap(list -> list.values().stream())
                                .map(this::formula),
                        cost.map(this::integrand).stream())
                .noneMatch(formula -> formula.uses(limit))) {
            values.remove(limit);
        }
        return OptionalDouble.of(end.evaluate(name -> 0));
    }

    private Formula integrand(PastedCost given) {
        Set<String> names = Stream.of(changes, values)
                .flatMap(list -> list.entrySet().stream())
                .flatMap(entry -> Stream.concat(
                        Stream.of(entry.getKey()),
                        formula(entry.getValue()).names().stream().map(Formula.Name::id)))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        List<String> endings = Stream.concat(
                        names.stream().filter(id -> changes.containsKey(id) || isControl(id)), Stream.of("t"))
                .toList();
        return formula(given.line(), given.spaced(word -> names.contains(spelling(word)), endings), false);
    }

    private boolean isControl(String id) {
        return !values.containsKey(id) && (CONTROL.matcher(id).matches() || timed.contains(id));
    }

    private void file(Statement statement) {
        noteTimed(statement.right());
        for (Pattern kind : List.of(CHANGE, INITIAL, VALUE)) {
            Matcher left = kind.matcher(statement.left());
            if (left.matches()) {
                String id = IntStream.rangeClosed(1, left.groupCount())
                        .mapToObj(left::group)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(this::spelling)
                        .orElseThrow();
                Map<String, Statement> list = kind.equals(CHANGE) ? changes : kind.equals(INITIAL) ? initials : values;
                if (list.containsKey(id)
                        || (!kind.equals(INITIAL) && (changes.containsKey(id) || values.containsKey(id)))) {
                    throw fault(statement.line(), id + " is given twice. Remove one.");
                }
                list.put(id, statement);
                return;
            }
        }
        throw PastedStatements.misshapen(statement.line());
    }

    private void noteTimed(String text) {
        TIMED.matcher(text).results().forEach(match -> timed.add(match.group(1)));
    }

    private String spelling(String id) {
        return spellings.computeIfAbsent(Notation.spelt(id), spelt -> id);
    }

    private Project build() {
        Map<String, Formula> equations = new LinkedHashMap<>();
        changes.forEach((id, statement) -> equations.put(id, formula(statement)));
        Project stated = Project.BLANK.with(draft -> {
            changes.keySet()
                    .forEach(id -> draft.compartments.add(new Compartment(
                            id,
                            UsualCompartment.nameFor(id),
                            initials.containsKey(id) ? formula(initials.get(id)) : Formula.ZERO,
                            false,
                            !initials.containsKey(id),
                            null)));
            values.forEach((id, statement) -> addValue(draft, id, statement));
            draft.flows.addAll(flows(equations, draft.definitions));
            cost.ifPresent(given -> draft.objective = new Objective(integrand(given), Formula.ZERO));
        });
        Project complete = stated.with(draft -> Site.all(stated).stream()
                .flatMap(site -> site.formula().names().stream())
                .map(Formula.Name::id)
                .distinct()
                .filter(id -> !id.equals("t") && !stated.ids().contains(id))
                .sorted(Comparator.comparing(id -> CONTROL.matcher(id).matches() ? id : ""))
                .forEach(id -> addUnknown(draft, id, stated)));
        return withCostAndFirstCases(Infections.guess(complete).applyTo(complete));
    }

    /** Papers shorten a sum of rates to one letter, which hides the terms that match. Such letters are written out if that helps. */
    private static List<Flow> flows(Map<String, Formula> equations, List<Definition> definitions) {
        Map<String, String> sums = definitions.stream()
                .filter(definition ->
                        definition.formula().names().stream().noneMatch(name -> equations.containsKey(name.id())))
                .collect(Collectors.toMap(
                        Definition::id, definition -> "(" + definition.formula().text() + ")"));
        Map<String, Formula> expanded = new LinkedHashMap<>(equations);
        expanded.replaceAll((id, formula) -> formula.rename(name -> sums.getOrDefault(name, name)));
        return Stream.of(equations, expanded)
                .distinct()
                .map(Balance::flows)
                .min(Comparator.comparingLong(flows ->
                        flows.stream().filter(flow -> flow.from() == null).count()))
                .orElseThrow();
    }

    private void addValue(Draft draft, String id, Statement statement) {
        Formula formula = formula(statement);
        if (!formula.names().isEmpty()) {
            draft.definitions.add(new Definition(id, formula));
            return;
        }
        draft.parameters.add(new Parameter(id, id, formula.evaluate(name -> 0), null, null, "", false));
    }

    /** In papers, N is the population, u is a control, and π is a rate unless it is inside a sine. */
    private void addUnknown(Draft draft, String id, Project stated) {
        if (id.equals("N")) {
            draft.definitions.add(new Definition(id, PopulationSums.sum(PopulationSums.living(draft.compartments))));
        } else if (isControl(id)) {
            draft.controls.add(Additions.share(id));
        } else if (Notation.spelt(id).equals("pi")
                && Site.all(stated).stream()
                        .anyMatch(site -> site.formula().text().matches(".*(sin|cos)\\([^()]*" + id + ".*"))) {
            draft.definitions.add(new Definition(id, Formula.of(Math.PI)));
        } else {
            draft.parameters.add(Parameter.guessed(id, id, firstValue(id), ""));
        }
    }

    /** By custom, β is a transmission rate, p a share, and Λ and μ are slow rates of birth and death. */
    private static double firstValue(String id) {
        String letter = Notation.spelt(id).replaceFirst("[_0-9].*", "");
        return letter.matches("beta|p|eta|rho") ? 0.5 : letter.matches("Lambda|Pi|pi|mu|d|delta|omega") ? 0.01 : 0.1;
    }

    /** Without a cost, the infected are the burden. Without starting values, one in a hundred is infected. */
    private Project withCostAndFirstCases(Project project) {
        Project started = project.with(draft -> {
            if (cost.isPresent()) {
                cost.get().share(draft);
            } else if (!draft.controls.isEmpty()) {
                draft.objective = new Objective(Additions.infected(project), Formula.ZERO);
            }
        });
        double everyone = project.parameter("N").map(Parameter::value).orElse(1.0);
        for (Flow flow : project.flows()) {
            if (initials.isEmpty() && flow.infection() && flow.from() != null && flow.to() != null) {
                return started.withValue(flow.from(), 0.99 * everyone).withValue(flow.to(), 0.01 * everyone);
            }
        }
        return started;
    }

    /** Among typed lines, one with Greek letters and no * is as a paper prints it. */
    private static boolean isPrinted(Statement statement) {
        return statement.right().matches("[^*]*\\p{IsGreek}[^*]*");
    }

    private Formula formula(Statement statement) {
        return formula(statement.line(), statement.right(), runTogether || isPrinted(statement));
    }

    private Formula formula(int line, String text, boolean printed) {
        Set<String> known = new HashSet<>(changes.keySet());
        known.addAll(values.keySet());
        known.add("N");
        try {
            return Formula.parse(PrintedText.explicit(text, known, printed)).rename(this::spelling);
        } catch (FormulaException e) {
            throw fault(line, String.valueOf(e.getMessage()));
        }
    }
}
