package org.epihelm.editing.paste;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.editing.Additions;
import org.epihelm.editing.Balance;
import org.epihelm.editing.Infections;
import org.epihelm.editing.Renaming;
import org.epihelm.editing.paste.Statements.Form;
import org.epihelm.editing.paste.Statements.Statement;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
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
import org.epihelm.model.Scope;
import org.epihelm.model.Site;
import org.jspecify.annotations.Nullable;

/** Puts a project together from the statements of a text. */
final class Assembly {
    private final Macros source;
    private final Map<String, Role> roles;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Statements read;
    private final Spelling spelling;
    private final Interpreter interpreter;
    private final Map<String, ParameterTable.Row> rows = new HashMap<>();
    private final Map<String, Statement> changes = new LinkedHashMap<>();
    private final Map<String, Statement> initials = new LinkedHashMap<>();
    private final Map<String, Statement> values = new LinkedHashMap<>();
    private final Map<String, PastedModel.Symbol> symbols = new HashMap<>();
    private Optional<Statement> horizon = Optional.empty();

    Assembly(Macros source, Map<String, Role> roles) {
        this.source = source;
        this.roles = roles;
        ParameterTable table = new ParameterTable(source, notes::add);
        List<Clauses.Clause> clauses = new ArrayList<>(Clauses.of(
                source, Tokenizer.of(source, table.rest(), 0, table.rest().length(), false), notes::add));
        clauses.addAll(table.clauses);
        read = new Statements(source, clauses);
        spelling = new Spelling(read.runs);
        spelling.declare(read.time, false);
        read.statements.stream()
                .sorted(Comparator.comparing(one -> one.head().form() != Form.CHANGE))
                .forEach(this::file);
        table.rows.forEach(row -> rows.put(spelling.declare(row.id(), false), row));
        read.cost.ifPresent(cost -> cost.arguments().forEach(id -> spelling.declare(id, false)));
        if (changes.isEmpty()) {
            throw new ProjectException(
                    Place.NOWHERE, "There is no equation yet. Write one like dS/dt = -beta*S*I on each line.");
        }
        Problems.checkSizes(changes.size(), 0);
        interpreter = new Interpreter(source, spelling, values, initials, read.time, notes::add);
    }

    private void file(Statement statement) {
        Form form = statement.head().form();
        String written = statement.head().name().id();
        if (written.matches("[ijk]") && changes.keySet().stream().anyMatch(id -> id.endsWith("_" + written))) {
            throw source.fault(statement.at(), Refusals.INDEX);
        }
        String id = spelling.declare(written, form == Form.CHANGE);
        // A table gives a compartment its starting value.
        Map<String, Statement> list = form == Form.CHANGE
                ? changes
                : form == Form.INITIAL
                                || (changes.containsKey(id) && statement.unit().equals("table"))
                        ? initials
                        : values;
        Statement other = list == values && changes.containsKey(id) ? changes.get(id) : list.get(id);
        if (id.equals(read.time)
                || (id.equals("N") && other != null && other.head().form() == Form.CHANGE && form == Form.VALUE)) {
            return;
        } else if (other != null
                && other.head().form() == Form.CHANGE
                && form == Form.VALUE
                && id.equals("T")
                && read.cost.isPresent()
                && Syntax.word(statement.right()).matches("[\\d.]+")) {
            // Papers use T for the treated and for the horizon at once.
            horizon = Optional.of(statement);
            return;
        } else if (other != null) {
            throw source.fault(Math.max(other.at(), statement.at()), id + " is given twice. Remove one.");
        } else if (list == initials && !changes.containsKey(id) && !id.matches("N(_?\\w)?")) {
            throw source.fault(
                    statement.at(),
                    id + " has a starting value but no equation. Add d" + id + "/dt = …, or remove this.");
        }
        list.put(id, statement);
    }

    PastedModel model(Horizon time) {
        Map<String, Formula> equations = new LinkedHashMap<>();
        changes.forEach((id, statement) -> equations.put(id, formula(statement)));
        Optional<CostFunctional> cost = read.cost.map(given -> CostFunctional.of(given, interpreter, source));
        Project stated = Project.BLANK.with(draft -> {
            draft.time = time;
            changes.keySet()
                    .forEach(id -> draft.compartments.add(new Compartment(
                            id,
                            id,
                            start(id).orElse(Formula.ZERO),
                            false,
                            start(id).isEmpty(),
                            null)));
            addValues(draft);
            draft.flows.addAll(flows(equations, draft.definitions));
            cost.ifPresent(given -> draft.objective = new Objective(given.running(), given.atEnd()));
        });
        Populations populations = new Populations(List.copyOf(changes.keySet()), stated.flows());
        Project complete = stated.with(draft -> {
            draft.compartments.replaceAll(item ->
                    counted(item, populations.whyNotPeople(item.id(), rate -> Scope.namesIn(stated, rate))));
            addUnknown(draft, stated, populations, cost);
            addBounds(draft);
            addUnknown(draft, draft.toProject(), populations, cost);
            cost.ifPresent(given -> setHorizon(draft, given));
        });
        Problems.of(complete).stream().findFirst().ifPresent(fault -> {
            throw fault;
        });
        Project marked = Infections.guess(complete).applyTo(complete);
        Project project = FirstGuesses.started(marked, populations).with(draft -> {
            draft.compartments.replaceAll(item -> item.withLabels(
                    item.id(),
                    row(item.id()).name().isEmpty()
                            ? FirstGuesses.name(marked, item)
                            : row(item.id()).name()));
            cost.ifPresentOrElse(
                    given -> given.share(draft, source),
                    () -> draft.objective = draft.controls.isEmpty()
                            ? draft.objective
                            : new Objective(Additions.infected(marked), Formula.ZERO));
        });
        notes.addAll(Misprints.of(project, equations));
        project.compartments()
                .forEach(item -> symbols.computeIfPresent(
                        item.id(),
                        (id, symbol) -> new PastedModel.Symbol(
                                id,
                                symbol.role(),
                                symbol.choices(),
                                (symbol.detail().isEmpty() ? "" : symbol.detail() + ", ") + "starts at "
                                        + Notation.explicit(item.initial()))));
        String pi = interpreter
                .pi
                .filter(any -> project.ids().stream()
                        .noneMatch(id -> Notation.spelt(id).equals("pi")))
                .orElse("");
        UnaryOperator<String> plain = id -> id.equals(pi) ? "pi" : id;
        equations.replaceAll((id, formula) -> formula.rename(plain));
        String guessed = Stream.concat(
                        project.parameters().stream()
                                .filter(item -> item.assumed() && !values.containsKey(item.id()))
                                .map(item -> Notation.explicit(item.id())),
                        project.compartments().stream()
                                .filter(Compartment::assumed)
                                .map(item -> Notation.explicit(item.id()) + "(0)"))
                .collect(Collectors.joining(", "));
        if (!guessed.isEmpty()) {
            notes.add("The text gives no value for " + guessed + ", so first guesses are used.");
        }
        if (cost.isEmpty() && !project.controls().isEmpty()) {
            notes.add("The text has no cost, so the infected and the square of each control stand in for one.");
        }
        return new PastedModel(
                pi.isEmpty() ? project : Renaming.rename(project, pi, "pi"),
                equations,
                cost.map(given -> given.running().rename(plain)),
                project.ids().stream()
                        .filter(symbols::containsKey)
                        .map(symbols::get)
                        .toList(),
                List.copyOf(notes));
    }

    private Formula formula(Statement statement) {
        Formula formula =
                interpreter.formula(statement.right(), new Interpreter.Context(statement.style()), statement.at());
        return statement.head().form() == Form.RECIPROCAL ? Formula.parse("1/(" + formula + ")") : formula;
    }

    /** S₀ may stand for S(0), but R₀ is the reproduction number unless it is 0. */
    private Optional<Formula> start(String id) {
        return Optional.ofNullable(initials.get(id))
                .map(this::formula)
                .or(() -> Stream.of(id + "_0", id + "0")
                        .filter(name -> values.containsKey(name)
                                && formula(values.get(name)).names().isEmpty()
                                && (!id.equals("R") || formula(values.get(name)).equals(Formula.ZERO)))
                        .findFirst()
                        .map(Formula::parse));
    }

    private void addValues(Draft draft) {
        Map<String, Formula> formulas = new LinkedHashMap<>();
        values.entrySet().stream()
                .filter(one -> one.getValue().head().form() != Form.FUNCTION)
                .forEach(one -> formulas.put(one.getKey(), formula(one.getValue())));
        while (!formulas.keySet().containsAll(interpreter.defined)) {
            List.copyOf(interpreter.defined)
                    .forEach(id -> formulas.computeIfAbsent(id, any -> formula(requireNonNull(values.get(id)))));
        }
        formulas.forEach((id, formula) -> {
            Statement statement = requireNonNull(values.get(id));
            if (!formula.names().isEmpty()) {
                draft.definitions.add(new Definition(id, formula));
                describe(id, Role.DEFINITION, List.of(Role.DEFINITION), "");
            } else if (!Set.of(Role.CONTROL, Role.POPULATION).contains(roles.getOrDefault(id, Role.PARAMETER))) {
                double exact = formula.evaluate(name -> 0);
                if (!Double.isFinite(exact)) {
                    throw source.fault(statement.at(), "This has no finite value. Correct it.");
                }
                // The product 1.1 × 10⁻⁵ is off in its last digit.
                double rounded =
                        BigDecimal.valueOf(exact).round(new MathContext(12)).doubleValue();
                double value = Math.abs(rounded - exact) <= 2 * Math.ulp(exact) ? rounded : exact;
                String unit = statement.unit().equals("table")
                        ? row(id).unit()
                        : statement.head().form() == Form.RECIPROCAL
                                ? ParameterTable.rate(statement.unit())
                                : statement.unit();
                addParameter(
                        draft,
                        id,
                        value,
                        unit,
                        row(id).source().matches("(?i).*assum.*"),
                        Formula.of(value).text() + (unit.isEmpty() ? "" : " " + unit));
            }
        });
    }

    private void addParameter(Draft draft, String id, double value, String unit, boolean assumed, String detail) {
        draft.parameters.add(
                new Parameter(id, row(id).name().isEmpty() ? id : row(id).name(), value, null, null, unit, assumed)
                        .withSource(row(id).source()));
        describe(id, Role.PARAMETER, choices(id), detail);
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

    private Compartment counted(Compartment item, Optional<String> whyNot) {
        Role role = roles.getOrDefault(item.id(), whyNot.isPresent() ? Role.NOT_COUNTED : Role.PEOPLE);
        describe(
                item.id(),
                role,
                List.of(Role.PEOPLE, Role.NOT_COUNTED),
                whyNot.filter(any -> role == Role.NOT_COUNTED).orElse(""));
        return item.withCounted(role != Role.NOT_COUNTED);
    }

    /** In papers, N is the population and u a control. So is what the cost or its bounds treat as one. */
    private void addUnknown(Draft draft, Project stated, Populations populations, Optional<CostFunctional> cost) {
        Set<String> known = new HashSet<>(stated.ids());
        List<String> unknown = Site.all(stated).stream()
                .flatMap(site -> site.formula().names().stream())
                .map(Formula.Name::id)
                .distinct()
                .filter(id -> !id.equals("t") && !known.contains(id))
                .sorted(Comparator.comparing(id -> Spelling.looksLikeControl(id) ? id : ""))
                .toList();
        Predicate<String> counted =
                id -> draft.compartments.get(stated.compartmentIndex(id)).counted();
        for (String id : unknown) {
            List<String> members = populations.sumFor(id, counted);
            Role role = roles.getOrDefault(
                    id, !members.isEmpty() ? Role.POPULATION : isControl(id, cost) ? Role.CONTROL : Role.PARAMETER);
            if (interpreter.pi.equals(Optional.of(id))) {
                draft.definitions.add(new Definition(id, Formula.of(Math.PI)));
            } else if (role == Role.POPULATION) {
                Formula sum = Formula.parse(
                        String.join(" + ", members.isEmpty() ? populations.sumFor("N", counted) : members));
                draft.definitions.add(new Definition(id, sum));
                describe(id, role, choices(id), Notation.explicit(sum));
            } else if (role == Role.CONTROL) {
                draft.controls.add(
                        Additions.share(id).withLabels(id, row(id).name().isEmpty() ? id : row(id).name()));
                describe(id, role, choices(id), "");
            } else if (interpreter.timed.containsKey(id) && !roles.containsKey(id)) {
                String shown = Notation.explicit(id);
                throw source.fault(
                        interpreter.timed.get(id),
                        Notation.spelt(id).matches("(xi|W|dW|dB)(_?\\w)?")
                                ? Refusals.NOISE
                                : shown + "(t) is a function that the text does not define. Add " + shown
                                        + "(t) = …, or for a control 0 ≤ " + shown + " ≤ 1.");
            } else {
                if (changes.keySet().stream().anyMatch(other -> other.length() > 1 && other.charAt(0) == id.charAt(0))
                        && id.matches("[SEIRVQ](_\\w+)?")
                        && !id.matches(".*_(0|max|min)")) {
                    notes.add(Notation.explicit(id)
                            + " looks like a compartment, but has no equation. It is taken as a constant.");
                }
                addParameter(draft, id, FirstGuesses.value(id), row(id).unit(), true, "no value given");
            }
        }
    }

    private boolean isControl(String id, Optional<CostFunctional> cost) {
        boolean timed = interpreter.timed.containsKey(id);
        boolean priced = cost.filter(given -> given.running().uses(id)).isPresent()
                && changes.values().stream().anyMatch(change -> formula(change).uses(id));
        return Spelling.looksLikeControl(id)
                || read.cost.stream()
                        .flatMap(given -> given.arguments().stream())
                        .map(spelling::id)
                        .anyMatch(id::equals)
                || (timed && (priced || id.matches("[a-z](_?[0-9]+)?|[uv]_\\w+")))
                || ((timed || priced) && !bounds(id).isEmpty())
                || (priced && id.matches("u_\\w+"));
    }

    /** Bounds on u_i hold for every u with a number. */
    private List<Statements.Bounds> bounds(String id) {
        return read.bounds.stream()
                .filter(one -> spelling.id(one.name().id()).equals(id)
                        || one.name().id().replaceFirst("_[ijk]$", "_#").equals(id.replaceFirst("_?\\d+$", "_#")))
                .toList();
    }

    private void addBounds(Draft draft) {
        changes.keySet().stream()
                .flatMap(id -> bounds(id).stream())
                .filter(one -> one.high() != null)
                .forEach(one -> notes.add(
                        "The bound on " + Notation.explicit(one.name().id()) + " in line " + source.line(one.at())
                                + " was left out. If the plan must keep it, add it as a limit."));
        draft.controls.replaceAll(control -> {
            Control bounded = control;
            for (Statements.Bounds one : bounds(control.id())) {
                String index = control.id().replaceFirst(".*?_?(\\d*)$", "$1");
                BiFunction<@Nullable Syntax, Formula, Formula> read = (side, old) -> side == null
                        ? old
                        : interpreter
                                .formula(side, new Interpreter.Context(one.style()), one.at())
                                .rename(name -> one.name().id().matches(".*_[ijk]")
                                        ? name.replaceFirst(
                                                "_"
                                                        + one.name()
                                                                .id()
                                                                .substring(one.name()
                                                                                .id()
                                                                                .length()
                                                                        - 1) + "(?=_|max|$)",
                                                "_" + index)
                                        : name);
                bounded =
                        bounded.withBounds(read.apply(one.low(), bounded.min()), read.apply(one.high(), bounded.max()));
            }
            describe(
                    control.id(),
                    Role.CONTROL,
                    choices(control.id()),
                    "from " + Notation.explicit(bounded.min()) + " to " + Notation.explicit(bounded.max())
                            + (bounds(control.id()).stream().noneMatch(one -> one.high() != null)
                                    ? ", as no bound is given"
                                    : ""));
            return bounded;
        });
    }

    /** A name for the end, as in T = 100, stays a parameter only if some formula needs it. */
    private void setHorizon(Draft draft, CostFunctional cost) {
        for (Parameter start : draft.parameters) {
            if (start.id().matches("t_?0") && start.value() != 0 && values.containsKey(start.id())) {
                throw source.fault(
                        values.get(start.id()).at(),
                        "Time starts at 0. Remove " + start.id() + ", and shorten the end to match.");
            }
        }
        String id = horizon.filter(any -> cost.until().equals("T"))
                .map(given -> Syntax.word(given.right()))
                .orElse(spelling.id(cost.until()));
        Statement named = values.get(id);
        Project project = draft.toProject();
        if (named != null
                && (project.parameter(id).isEmpty()
                        || !named.unit()
                                .replaceFirst("s$|table", "")
                                .matches("|" + Pattern.quote(draft.time.unit())))) {
            throw source.fault(
                    named.at(), id + " is the horizon, so give it as a number alone, in " + draft.time.unit() + "s.");
        }
        draft.time = draft.time.withEnd(
                named != null ? project.value(id) : Formula.draft(id).number().orElse(draft.time.end()));
        boolean used =
                Site.all(project).stream().anyMatch(site -> site.formula().uses(id));
        draft.removeIf(draft.parameters, item -> item.id().equals(id) && !used);
        draft.parameters.replaceAll(item -> item.id().equals(id) ? item.withValue(draft.time.end()) : item);
    }

    private ParameterTable.Row row(String id) {
        return rows.getOrDefault(id, new ParameterTable.Row(id, "", "", ""));
    }

    private static List<Role> choices(String id) {
        return id.startsWith("N") ? List.of(Role.PARAMETER, Role.POPULATION) : List.of(Role.PARAMETER, Role.CONTROL);
    }

    private void describe(String id, Role role, List<Role> choices, String detail) {
        symbols.put(id, new PastedModel.Symbol(id, role, choices, detail));
    }
}
