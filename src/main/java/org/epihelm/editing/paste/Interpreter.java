package org.epihelm.editing.paste;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.epihelm.formula.Formula;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.Notation;

/** Turns {@link Syntax} into the text of a formula, by what the whole text declares. It decides which brackets multiply, and refuses what it cannot be sure of. */
final class Interpreter {
    private static final int LONGEST_FORMULA = 100_000;

    /** A formula's text. Unless it is {@code tight}, it needs brackets to be a factor. */
    private record Text(String text, boolean tight, boolean sum) {
        static Text of(String text) {
            return new Text(text, true, false);
        }

        String factor() {
            return tight ? text : "(" + text + ")";
        }
    }

    /** Where a formula stands. {@code local} gives the value of each argument of a function, and {@code end} is the time of a final cost. */
    record Context(Spelling.Style style, Map<String, String> local, boolean periodic, String end, int depth) {
        Context(Spelling.Style style) {
            this(style, Map.of(), false, "", 0);
        }
    }

    /** The names that are written as a function of time, with the place of the first such use. */
    final Map<String, Integer> timed = new LinkedHashMap<>();

    /** The functions that are used with their own arguments, and so become definitions. */
    final Set<String> defined = new LinkedHashSet<>();

    /** The id of the number π, if a formula has it. */
    Optional<String> pi = Optional.empty();

    private final Macros source;
    private final Spelling spelling;
    private final Map<String, Statements.Statement> values;
    private final Map<String, Statements.Statement> initials;
    private final String time;
    private final Consumer<String> notes;
    private int work;

    Interpreter(
            Macros source,
            Spelling spelling,
            Map<String, Statements.Statement> values,
            Map<String, Statements.Statement> initials,
            String time,
            Consumer<String> notes) {
        this.source = source;
        this.spelling = spelling;
        this.values = values;
        this.initials = initials;
        this.time = time;
        this.notes = notes;
    }

    Formula formula(Syntax syntax, Context context, int at) {
        try {
            return Formula.parse(read(syntax, context, at).text());
        } catch (FormulaException e) {
            throw source.fault(at, String.valueOf(e.getMessage()));
        }
    }

    private Text read(Syntax syntax, Context context, int at) {
        if (context.depth() > Grammar.DEEPEST || ++work > Macros.LONGEST) {
            throw source.fault(at, "The functions call each other without end, or too often. Write them out.");
        }
        if (syntax instanceof Syntax.Numeral number) {
            return Text.of(number.digits());
        } else if (syntax instanceof Syntax.Sum sum) {
            return sum(sum, context, at);
        } else if (syntax instanceof Syntax.Brackets brackets) {
            if (brackets.items().size() > 1) {
                throw source.fault(
                        at, "These brackets hold a list, but follow no function. Write decimals with a point.");
            }
            Text inner = read(brackets.items().get(0), context, at);
            return brackets.printed() && inner.sum() ? Text.of(inner.factor()) : inner;
        } else if (syntax instanceof Syntax.Fraction fraction) {
            Text above = read(fraction.numerator(), context, at);
            return new Text(
                    (above.sum() ? above.factor() : above.text()) + "/"
                            + read(fraction.denominator(), context, at).factor(),
                    false,
                    false);
        } else if (syntax instanceof Syntax.Call call) {
            return Text.of(
                    call.name() + "(" + read(call.argument(), context, at).text() + ")");
        } else if (syntax instanceof Syntax.Comparison comparison) {
            List<Text> sides = comparison.sides().stream()
                    .map(side -> read(side, context, at))
                    .toList();
            List<String> tests = IntStream.range(1, sides.size())
                    .mapToObj(k -> sides.get(k - 1).text() + " "
                            + comparison.relations().get(k - 1) + " "
                            + sides.get(k).text())
                    .toList();
            return new Text(tests.size() == 1 ? tests.get(0) : "(" + String.join(")*(", tests) + ")", false, true);
        } else if (syntax instanceof Syntax.Cases cases) {
            // The last case holds wherever the others do not.
            String text = read(cases.values().get(cases.values().size() - 1), context, at)
                    .text();
            for (int k = cases.values().size() - 2; k >= 0; k--) {
                text = "if(" + read(cases.conditions().get(k), context, at).text() + ", "
                        + read(cases.values().get(k), context, at).text() + ", " + text + ")";
            }
            return new Text(text, cases.values().size() > 1, true);
        } else if (syntax instanceof Syntax.Integral) {
            throw source.fault(at, Refusals.INTEGRAL);
        }
        return product(new Syntax.Term(false, List.of(new Syntax.Factor("", syntax, null, at))), context);
    }

    private Text sum(Syntax.Sum sum, Context context, int at) {
        StringBuilder text = new StringBuilder();
        Text term = Text.of("");
        for (Syntax.Term one : sum.terms()) {
            term = product(one, context);
            boolean alone = sum.terms().size() == 1 && !one.negative();
            text.append(text.isEmpty() ? one.negative() ? "-" : "" : one.negative() ? " - " : " + ")
                    .append(term.sum() && !alone ? term.factor() : term.text());
            if (text.length() > LONGEST_FORMULA) {
                throw source.fault(at, "This formula is too long once its functions are written out. Split it.");
            }
        }
        return sum.terms().size() == 1 && !sum.terms().get(0).negative()
                ? term
                : new Text(text.toString(), false, true);
    }

    private Text product(Syntax.Term term, Context context) {
        Deque<Syntax.Factor> factors = new ArrayDeque<>(pieces(term, context));
        List<String> states = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        Text last = Text.of("");
        boolean divides = false;
        int count = 0;
        for (; !factors.isEmpty(); count++) {
            Syntax.Factor factor = factors.peek();
            if (divides && factor.operator().isEmpty() && factor.base() instanceof Syntax.Run) {
                notes.accept("On line " + source.line(factor.at()) + ", only " + Notation.explicit(last.text())
                        + " is read as the divisor. Put brackets round all of it, if that is more.");
            }
            last = next(factors, context, count > 0 && last.text().equals("2"));
            divides = factor.operator().equals("/") && factor.base() instanceof Syntax.Run;
            if (spelling.isState(last.text()) && !factor.operator().equals("/")) {
                states.add(last.text());
            }
            text.append(count == 0 ? "" : factor.operator().equals("/") ? "/" : "*")
                    .append(last.sum() || factor.operator().equals("/") ? last.factor() : last.text());
        }
        states.stream()
                .filter(id -> Collections.frequency(states, id) > 1)
                .findFirst()
                .ifPresent(id -> notes.accept(
                        "On line " + source.line(term.factors().get(0).at()) + ", " + Notation.explicit(id)
                                + " stands twice in one product. Is a plus or a minus sign missing?"));
        return count == 1 ? last : new Text(text.toString(), false, false);
    }

    /** Gives each name a factor of its own. A power belongs to the last name of a run. */
    private List<Syntax.Factor> pieces(Syntax.Term term, Context context) {
        List<Syntax.Factor> all = new ArrayList<>();
        for (Syntax.Factor factor : term.factors()) {
            List<Syntax.Run> names = factor.base() instanceof Syntax.Run run ? split(run, term, context) : List.of();
            for (int k = 0; k < names.size(); k++) {
                all.add(new Syntax.Factor(
                        k == 0 ? factor.operator() : "",
                        names.get(k),
                        k == names.size() - 1 ? factor.exponent() : null,
                        names.get(k).letters().get(0).at()));
            }
            if (names.isEmpty()) {
                all.add(factor);
            }
        }
        return all;
    }

    private List<Syntax.Run> split(Syntax.Run run, Syntax.Term term, Context context) {
        List<Syntax.Run> pieces =
                spelling.split(run, context.style(), context.local().keySet());
        if (context.style() == Spelling.Style.TYPED
                && pieces.size() > 1
                && run.id().matches("\\p{ASCII}+")
                && run.letters().stream().skip(1).allMatch(Syntax.Letter::joins)) {
            // Typed names such as muS and betaI are common, so a run is split only where it cannot be one.
            boolean endsInState = spelling.isState(pieces.get(pieces.size() - 1).id())
                    && pieces.get(pieces.size() - 1).id().matches("[A-Z].*");
            boolean lone = term.factors().stream()
                    .noneMatch(other -> !other.base().equals(run)
                            && !other.operator().equals("/")
                            && spelling.isState(Syntax.word(other.base())));
            boolean known = pieces.stream()
                    .allMatch(piece -> spelling.isDeclared(piece.id()) || Spelling.looksLikeControl(piece.id()));
            boolean moving = pieces.stream()
                    .allMatch(piece -> spelling.isState(piece.id()) || Spelling.looksLikeControl(piece.id()));
            boolean hasState = pieces.stream()
                    .anyMatch(
                            piece -> spelling.isState(piece.id()) && piece.id().matches("[A-Z].*"));
            boolean splits = endsInState
                    ? moving
                            || (lone
                                    && (known
                                            || term.negative()
                                            || spelling.isSeenAlone(
                                                    pieces.get(0).id())))
                    : hasState && (moving || (lone && known && term.negative()));
            if (!splits) {
                if (endsInState && lone) {
                    notes.accept(oneName(run));
                }
                return List.of(run);
            }
        }
        pieces.stream()
                .filter(piece -> context.style() != Spelling.Style.TYPED
                        && !spelling.isDeclared(piece.id())
                        && !Lexicon.FUNCTIONS.contains(piece.id())
                        && piece.id().matches("[A-Za-z]{2,}.*")
                        && piece.letters().size() > 1
                        && piece.letters().get(1).isLatin()
                        && piece.letters().get(0).subscript().isEmpty()
                        && !Lexicon.isGreek(piece.id().replaceFirst("[_0-9].*", ""))
                        && piece.letters().get(0).isLatin())
                .forEach(piece -> notes.accept(oneName(piece)));
        return pieces;
    }

    private String oneName(Syntax.Run run) {
        return "“" + run.id() + "” is read as one name. If it is a product, write * between its factors.";
    }

    /** Takes the next factor, with the brackets after it if those are its arguments. */
    private Text next(Deque<Syntax.Factor> factors, Context context, boolean afterTwo) {
        Syntax.Factor factor = factors.pop();
        String name = factor.base() instanceof Syntax.Function function
                ? function.name()
                : factor.base() instanceof Syntax.Run run ? run.id() : "";
        Syntax.Factor after = factors.peek();
        List<Syntax> arguments = after != null
                        && after.operator().isEmpty()
                        && after.base() instanceof Syntax.Brackets brackets
                        && (brackets.printed() || factor.base() instanceof Syntax.Function)
                ? brackets.items()
                : List.of();
        if (factor.base() instanceof Syntax.Function
                || (Lexicon.FUNCTIONS.contains(name)
                        && !spelling.isDeclared(name)
                        && after != null
                        && after.operator().isEmpty())) {
            return raised(function(name, factor, factors, arguments, context), factor, context);
        } else if (name.isEmpty()) {
            return raised(read(factor.base(), context, factor.at()), factor, context);
        } else if (name.equals("e") && factor.exponent() != null && isEuler(factor.exponent(), context)) {
            return Text.of(
                    "exp(" + read(factor.exponent(), context, factor.at()).text() + ")");
        } else if (Notation.spelt(name).equals("pi") && (context.periodic() || afterTwo)) {
            pi = Optional.of("pi_number");
            return raised(Text.of(pi.get()), factor, context);
        }
        if (Notation.spelt(name).equals("Delta")
                && !spelling.isDeclared(name)
                && after != null
                && after.operator().isEmpty()
                && spelling.isState(Syntax.word(after.base()))) {
            throw source.fault(factor.at(), Refusals.PARTIAL + " If Δ is a rate, give it a value.");
        } else if (name.matches("[A-Z][23]")
                && context.style() == Spelling.Style.PRINTED
                && !spelling.isDeclared(name)
                && spelling.isState(name.substring(0, 1))) {
            throw source.fault(
                    factor.at(),
                    name + " may be a power that has lost its ^. Write " + name.charAt(0) + "^" + name.charAt(1)
                            + ", or give " + name + " a value.");
        }
        String plain = name.replaceFirst("_prime$", "").replaceFirst("_dot", "");
        if (!plain.equals(name)
                && !values.containsKey(spelling.id(name))
                && (spelling.isState(plain) || name.contains("_dot"))) {
            throw source.fault(factor.at(), spelling.isState(plain) ? Refusals.DERIVATIVE : Refusals.NOISE);
        }
        Optional<Text> applied =
                arguments.isEmpty() ? Optional.empty() : applied(spelling.id(name), arguments, context, factor.at());
        Text value = applied.isPresent()
                ? raised(applied.get(), factors.pop(), context)
                : symbol((Syntax.Run) factor.base(), context, factor.at());
        return raised(value, factor, context);
    }

    /** An e with a value of its own is that value, unless its power is that of a decay. */
    private boolean isEuler(Syntax exponent, Context context) {
        return !context.local().containsKey("e")
                && (!spelling.isDeclared("e")
                        || read(exponent, context, 0).text().startsWith("-"));
    }

    private Text symbol(Syntax.Run run, Context context, int at) {
        String id = spelling.id(run.id());
        Statements.Statement function = values.get(id);
        if (function != null
                && function.head().form() == Statements.Form.FUNCTION
                && !context.local().containsKey(run.id())) {
            if (!isOfModel(function)) {
                throw source.fault(at, id + " is a function. Give its arguments in brackets.");
            }
            defined.add(id);
        }
        if (spelling.isState(id) && !context.end().isEmpty()) {
            throw source.fault(
                    at,
                    "Outside the integral, write a compartment at the final time, as in " + id + "(" + context.end()
                            + ").");
        }
        return Text.of(
                context.local().getOrDefault(run.id(), Notation.spelt(id).equals(Notation.spelt(time)) ? "t" : id));
    }

    private Text raised(Text base, Syntax.Factor factor, Context context) {
        Syntax exponent = factor.exponent();
        return exponent == null
                ? base
                : new Text(
                        base.factor() + "^"
                                + read(exponent, context, factor.at()).factor(),
                        false,
                        false);
    }

    /** Returns nothing if the brackets after a name multiply it. */
    private Optional<Text> applied(String id, List<Syntax> arguments, Context context, int at) {
        List<String> words = arguments.stream().map(Syntax::word).toList();
        Statements.Statement own = values.get(id);
        boolean isState = spelling.isState(id) || (id.matches("N(_?\\w)?") && own == null);
        if (context.local().containsKey(id) && !words.equals(List.of(time))) {
            return Optional.empty();
        } else if (own != null && own.head().form() == Statements.Form.FUNCTION) {
            return Optional.of(call(id, own, arguments, context, at));
        } else if (words.equals(List.of(time))
                || (isState
                        && words.equals(List.of(context.end()))
                        && !context.end().isEmpty())) {
            timed.putIfAbsent(id, at);
            return Optional.of(Text.of(context.local().getOrDefault(id, id)));
        } else if (isState && words.size() == 1 && words.get(0).matches("0|t_?0")) {
            return Optional.of(initial(id, context, at));
        }
        boolean varies = isState
                || Spelling.looksLikeControl(id)
                || (own != null && !own.head().arguments().isEmpty());
        if (varies
                && arguments.get(0) instanceof Syntax.Sum sum
                && sum.terms().size() > 1
                && Syntax.word(new Syntax.Sum(sum.terms().subList(0, 1))).equals(time)) {
            throw source.fault(at, sum.terms().get(1).negative() ? Refusals.DELAY : Refusals.DIFFERENCE);
        }
        // Brackets round one name would serve no purpose in a product.
        boolean ofOneName = words.get(0).matches("\\p{L}(_\\w+|\\d+)?") || spelling.isDeclared(words.get(0));
        boolean ofOneTerm =
                arguments.get(0) instanceof Syntax.Sum sum && sum.terms().size() == 1;
        boolean namedAsFunction = id.matches("[fgFG](_?\\w)?") || (id.matches("[A-Za-z]{3,}") && !Lexicon.isGreek(id));
        boolean unknown = !spelling.isDeclared(id) && !Spelling.looksLikeControl(id);
        if (words.size() > 1
                || (unknown && (ofOneName || (ofOneTerm && (namedAsFunction || isTimed(arguments.get(0))))))) {
            String shown = Notation.explicit(id) + "(" + (words.contains("") ? "…" : String.join(", ", words)) + ")";
            throw source.fault(
                    at,
                    isState && words.contains(time)
                            ? Refusals.PARTIAL
                            : shown + " is a function that the text does not define. Add a line " + shown
                                    + " = …, or write * if it is a product.");
        }
        return Optional.empty();
    }

    /** Says whether it is a compartment with its time, as in g(I(t)). */
    private boolean isTimed(Syntax argument) {
        return argument instanceof Syntax.Sum sum
                && sum.terms().get(0).factors().size() == 2
                && spelling.isState(
                        Syntax.word(sum.terms().get(0).factors().get(0).base()))
                && sum.terms().get(0).factors().get(1).base() instanceof Syntax.Brackets brackets
                && Syntax.word(brackets.items().get(0)).equals(time);
    }

    private Text initial(String id, Context context, int at) {
        Statements.Statement start = initials.get(id);
        if (start == null) {
            throw source.fault(at, id + "(0) has no value. Add a line " + id + "(0) = ….");
        }
        return Text.of(read(start.right(), new Context(start.style(), Map.of(), false, "", context.depth() + 1), at)
                .factor());
    }

    private Text call(String id, Statements.Statement function, List<Syntax> arguments, Context context, int at) {
        List<String> formal = function.head().arguments();
        if (arguments.size() != formal.size()) {
            throw source.fault(
                    at,
                    id + " is defined with " + formal.size() + " argument" + (formal.size() == 1 ? "" : "s")
                            + ". Give it as many, or write * if it is a product.");
        }
        Map<String, String> local = new HashMap<>();
        IntStream.range(0, formal.size())
                .forEach(k -> local.put(
                        formal.get(k), read(arguments.get(k), context, at).factor()));
        if (isOfModel(function)
                && local.entrySet().stream()
                        .allMatch(one ->
                                one.getValue().equals(one.getKey().equals(time) ? "t" : spelling.id(one.getKey())))) {
            defined.add(id);
            return Text.of(id);
        }
        return Text.of(read(
                        function.right(),
                        new Context(function.style(), local, context.periodic(), "", context.depth() + 1),
                        at)
                .factor());
    }

    /** Says whether all its arguments are symbols of the model, so that it has one value at each moment. */
    private boolean isOfModel(Statements.Statement function) {
        return function.head().arguments().stream().allMatch(spelling::isDeclared);
    }

    /** With no brackets, its argument is the factors that follow, up to the time or the first compartment. */
    private Text function(
            String name, Syntax.Factor own, Deque<Syntax.Factor> factors, List<Syntax> arguments, Context outer) {
        Context context = new Context(
                outer.style(),
                outer.local(),
                outer.periodic() || name.matches("sin|cos|tan"),
                outer.end(),
                outer.depth());
        List<String> given = new ArrayList<>(arguments.stream()
                .map(one -> read(one, context, own.at()).text())
                .toList());
        Syntax.Factor brackets = arguments.isEmpty() ? null : factors.pop();
        if (brackets == null) {
            List<Syntax.Factor> taken = new ArrayList<>();
            while (!factors.isEmpty()
                    && (taken.isEmpty() || continuesArgument(taken.get(taken.size() - 1), factors.element()))) {
                taken.add(factors.pop());
            }
            if (taken.isEmpty()) {
                throw source.fault(own.at(), name + " has no argument. Give it one, in brackets.");
            }
            given.add(product(new Syntax.Term(false, taken), context).text());
        }
        if (own.exponent() != null
                && read(own.exponent(), context, own.at()).text().startsWith("-")) {
            throw source.fault(own.at(), "An inverse function cannot be read. Write the formula without it.");
        }
        String x = "(" + given.get(0) + ")";
        String base = own.base() instanceof Syntax.Function function ? function.subscript() : "";
        String text = switch (name) {
            case "ln", "log" -> base.isEmpty() || base.equals("e") ? "log" + x : "(log" + x + "/log(" + base + "))";
            case "tan" -> "(sin" + x + "/cos" + x + ")";
            case "sinh", "cosh" -> "((exp" + x + (name.equals("sinh") ? " - " : " + ") + "exp(-" + x + "))/2)";
            case "min", "max" ->
                given.size() > 1
                        ? given.stream()
                                .reduce((a, b) -> name + "(" + a + ", " + b + ")")
                                .orElseThrow()
                        : name + x;
            default -> name + "(" + String.join(", ", given) + ")";
        };
        return brackets == null ? Text.of(text) : raised(Text.of(text), brackets, outer);
    }

    private boolean continuesArgument(Syntax.Factor last, Syntax.Factor next) {
        String before = Syntax.word(last.base());
        String word = Syntax.word(next.base());
        if (next.operator().equals("/")) {
            return before.equals(time) || Notation.spelt(before).equals("pi");
        }
        boolean ended = before.equals(time)
                || spelling.isState(before)
                || last.operator().equals("/");
        return !ended
                && next.operator().isEmpty()
                && (next.base() instanceof Syntax.Run || next.base() instanceof Syntax.Fraction)
                && !spelling.isState(word)
                && !Lexicon.FUNCTIONS.contains(word);
    }
}
