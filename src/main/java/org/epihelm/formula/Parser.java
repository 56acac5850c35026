package org.epihelm.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recursive descent from text to postfix order. From loosest to tightest: comparison, sum, product, sign, power. */
final class Parser {
    static final int MAX_LENGTH = 1_000_000;

    private static final int MAX_DEPTH = 200;
    private static final Pattern NUMBER = Pattern.compile("(?:[0-9]++\\.?[0-9]*+|\\.[0-9]++)(?:[eE][+-]?[0-9]++)?");
    static final Map<String, Operator> FUNCTIONS = Map.ofEntries(
            Map.entry("exp", Operator.EXP),
            Map.entry("log", Operator.LOG),
            Map.entry("ln", Operator.LOG),
            Map.entry("sqrt", Operator.SQRT),
            Map.entry("abs", Operator.ABS),
            Map.entry("min", Operator.MIN),
            Map.entry("max", Operator.MAX),
            Map.entry("sin", Operator.SIN),
            Map.entry("cos", Operator.COS),
            Map.entry("tanh", Operator.TANH),
            Map.entry("if", Operator.IF),
            Map.entry("floor", Operator.FLOOR),
            Map.entry("mod", Operator.MOD),
            Map.entry("sum", Operator.SUM),
            Map.entry("mix", Operator.MIX));

    /** Two-character signs come first, so that {@code <=} is not read as {@code <}. */
    private static final List<Map.Entry<String, Operator>> COMPARISONS = List.of(
            Map.entry("<=", Operator.AT_MOST),
            Map.entry(">=", Operator.AT_LEAST),
            Map.entry("==", Operator.EQUAL),
            Map.entry("!=", Operator.UNEQUAL),
            Map.entry("<", Operator.LESS),
            Map.entry(">", Operator.GREATER));

    private final String text;
    private final List<Formula.Item> output = new ArrayList<>();
    private int position;
    private int depth;

    Parser(String text) {
        this.text = text;
    }

    List<Formula.Item> parse() {
        if (text.isBlank()) {
            throw fault("The formula is empty. Write a number or an expression such as beta*S*I.", 0);
        }
        if (text.length() > MAX_LENGTH) {
            throw fault(
                    "The formula is longer than " + MAX_LENGTH + " characters, and may be nested at most " + MAX_DEPTH
                            + " deep. Move parts into definitions.",
                    0);
        }
        comparison();
        if (!atEnd()) {
            throw unexpected();
        }
        return List.copyOf(output);
    }

    private void comparison() {
        sum();
        for (Map.Entry<String, Operator> sign : COMPARISONS) {
            if (take(sign.getKey())) {
                sum();
                emit(sign.getValue());
                return;
            }
        }
    }

    private void sum() {
        product();
        while (true) {
            boolean plus = take("+");
            if (!plus && !takeMinus()) {
                return;
            }
            product();
            emit(plus ? Operator.ADD : Operator.SUBTRACT);
        }
    }

    private void product() {
        signed();
        while (true) {
            boolean times = take("*") || take("·") || take("×");
            if (!times && !take("/")) {
                return;
            }
            signed();
            emit(times ? Operator.MULTIPLY : Operator.DIVIDE);
        }
    }

    private void signed() {
        if (depth++ > MAX_DEPTH) {
            throw fault(
                    "The formula is nested more than " + MAX_DEPTH + " deep. Move parts into definitions.", position);
        }
        if (takeMinus()) {
            signed();
            negate();
        } else if (take("+")) {
            signed();
        } else {
            atom();
            if (take("^")) {
                signed();
                emit(Operator.POWER);
            }
        }
        depth--;
    }

    private void negate() {
        int last = output.size() - 1;
        if (output.get(last) instanceof Formula.Literal literal) {
            output.set(last, new Formula.Literal(-literal.value()));
        } else {
            emit(Operator.NEGATE);
        }
    }

    private void atom() {
        if (atEnd()) {
            throw fault("The formula ends too early. Add a number or a name.", position);
        }
        int start = position;
        if (take("(")) {
            comparison();
            close(start);
            return;
        }
        String number = match(NUMBER);
        if (!number.isEmpty()) {
            double value = Double.parseDouble(number);
            if (Double.isInfinite(value)) {
                throw fault("This number is too large. The largest is about 1e308.", start);
            }
            output.add(new Formula.Literal(value));
            return;
        }
        String name = match(Names.PATTERN);
        if (name.isEmpty()) {
            String hint = text.startsWith("**", start - 1) ? " Write a power with ^." : "";
            throw fault("Expected a number, a name or \"(\", but found \"" + next() + "\"." + hint, start);
        }
        if (take("(")) {
            call(name, start);
        } else {
            output.add(new Formula.Name(name, start));
        }
    }

    private void call(String name, int start) {
        int opening = position - 1;
        Operator function = FUNCTIONS.get(name);
        if (function == null) {

            throw fault(
                    "\"" + name + "\" is not a function. To multiply, write " + name + "*(…). The functions are "
                            + String.join(", ", Names.functions()) + ".",
                    start);
        }
        if (function == Operator.SUM) {
            sumOverGroups(opening);
            return;
        }
        int count = 0;
        do {
            comparison();
            count++;
        } while (take(","));
        close(opening);
        boolean takesMany = function == Operator.MIN || function == Operator.MAX;
        if (takesMany ? count < 2 : count != function.arity()) {
            String wanted = switch (function) {
                case MIN, MAX -> "2 or more values";
                case IF -> "3 values (test, a, b)";
                case MOD -> "2 values (a number and its divisor)";
                case MIX -> "2 values (a matrix and what it mixes)";
                default -> "1 value";
            };
            throw fault(name + " takes " + wanted + ", but has " + count + ".", start);
        }
        for (int i = takesMany ? count - 1 : 1; i > 0; i--) {
            emit(function);
        }
    }

    private void sumOverGroups(int opening) {
        comparison();
        boolean named = false;
        while (take(",")) {
            String group = atEnd() ? "" : match(Names.PATTERN);
            if (group.isEmpty() || (!atEnd() && !next().equals(",") && !next().equals(")"))) {
                throw fault(
                        "After the comma, sum takes the id of a group, as in sum(I, age). To add values, write a + b.",
                        position);
            }
            output.add(
                    new Formula.GroupName(new Formula.Name(group, text.lastIndexOf(group, position - group.length()))));
            emit(Operator.SUM_OVER);
            named = true;
        }
        close(opening);
        if (!named) {
            emit(Operator.SUM);
        }
    }

    private void close(int opening) {
        if (!take(")")) {
            throw atEnd() ? fault("This \"(\" is never closed. Add a \")\".", opening) : unexpected();
        }
    }

    private FormulaException unexpected() {
        String found = next();
        String fix = switch (found) {
            case ")" -> "Remove it, or add a \"(\" before it.";
            case "," -> "Write decimals with a point, as in 0.5.";
            case "=" -> "Compare with ==, and leave out any left-hand side.";
            case "<", ">" -> "Join two comparisons by multiplying them, as in (t > 10)*(t < 20).";
            default -> "Put an operator such as * before it, or remove it.";
        };
        return fault("Did not expect \"" + found + "\" here. " + fix, position);
    }

    private String next() {
        return Character.toString(text.codePointAt(position));
    }

    private String match(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        if (!matcher.lookingAt()) {
            return "";
        }
        position = matcher.end();
        return matcher.group();
    }

    private boolean takeMinus() {
        return take("-") || take("−");
    }

    private boolean take(String sign) {
        if (atEnd() || !text.startsWith(sign, position)) {
            return false;
        }
        position += sign.length();
        return true;
    }

    /** Skips spaces, then says whether any text is left. */
    private boolean atEnd() {
        while (position < text.length()
                && (Character.isWhitespace(text.charAt(position)) || Character.isSpaceChar(text.charAt(position)))) {
            position++;
        }
        return position == text.length();
    }

    private void emit(Operator operator) {
        output.add(new Formula.Operation(operator));
    }

    private FormulaException fault(String message, int at) {
        return new FormulaException(message, text, at);
    }
}
