package org.epihelm.files.sbml;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.FunctionDefinition;
import org.sbml.jsbml.Model;

/** Turns MathML into the text of a formula. */
final class MathReader {
    /** The value that SBML level 3 fixes. */
    private static final double AVOGADRO = 6.02214179e23;

    private static final int DEEPEST_CALL = 20;
    private static final int MOST_CALLS = 100_000;

    private final Model model;
    private final String where;
    private final Text time;
    private int calls;

    /** {@code where} names the owner of the mathematics in errors. */
    MathReader(Model model, String where, Text time) {
        this.model = model;
        this.where = where;
        this.time = time;
    }

    Text read(ASTNode node, Function<String, Text> names) {
        return read(node, names, 0);
    }

    private Text read(ASTNode node, Function<String, Text> names, int depth) {
        List<Text> parts = new ArrayList<>();
        node.getChildren().forEach(child -> parts.add(read(child, names, depth)));
        if (node.isNumber()) {
            return Text.of(
                    node.getType() == ASTNode.Type.REAL_E
                            ? Double.parseDouble(
                                    BigDecimal.valueOf(node.getMantissa()).toPlainString() + "e" + node.getExponent())
                            : node.getReal());
        }
        try {
            return switch (node.getType()) {
                case NAME -> names.apply(node.getName());
                case FUNCTION -> call(node.getName(), parts, depth);
                default -> operation(node, parts);
            };
        } catch (IndexOutOfBoundsException e) {
            throw Refusal.invalid(where, "\"" + word(node) + "\" has too few arguments.");
        }
    }

    private Text call(String id, List<Text> arguments, int depth) {
        FunctionDefinition function = model.getFunctionDefinition(id);
        if (function == null || !function.isSetMath() || function.getBody() == null) {
            throw Refusal.invalid(where, "The function \"" + id + "\" is not defined.");
        }
        if (function.getArgumentCount() != arguments.size()) {
            throw Refusal.invalid(where, "The function \"" + id + "\" is called with the wrong number of arguments.");
        }
        if (depth > DEEPEST_CALL || ++calls > MOST_CALLS) {
            throw Refusal.unsupported(where, "functions that call each other as deeply as \"" + id + "\" does");
        }
        // The distrib annotation gives a random function such a stand-in for a body.
        if (function.getBody().isNaN()) {
            throw Refusal.unsupported(where, "the function \"" + id + "\", which has no formula");
        }
        List<String> formal = IntStream.range(0, arguments.size())
                .mapToObj(i -> function.getArgument(i).getName())
                .toList();
        return read(
                function.getBody(),
                name -> {
                    if (!formal.contains(name)) {
                        throw Refusal.invalid(
                                where,
                                "The function \"" + id + "\" uses \"" + name
                                        + "\", which is not one of its arguments.");
                    }
                    return arguments.get(formal.indexOf(name));
                },
                depth + 1);
    }

    private Text operation(ASTNode node, List<Text> parts) {
        Stream<Text> truths = parts.stream().map(Text::truth);
        return switch (node.getType()) {
            case NAME_TIME -> time;
            case NAME_AVOGADRO -> Text.of(AVOGADRO);
            case CONSTANT_PI -> model.findNamedSBase("pi") == null ? Text.name("pi") : Text.of(Math.PI);
            case CONSTANT_E -> Text.call("exp", Text.ONE);
            case CONSTANT_TRUE -> Text.ONE;
            case CONSTANT_FALSE -> Text.ZERO;
            case PLUS -> parts.stream().reduce(Text.ZERO, Text::plus);
            case TIMES -> parts.stream().reduce(Text.ONE, Text::times);
            case MINUS -> parts.size() == 1 ? Text.ZERO.minus(parts.get(0)) : two(parts, Text::minus);
            case DIVIDE -> two(parts, Text::over);
            case POWER, FUNCTION_POWER -> two(parts, Text::power);
            case FUNCTION_ROOT ->
                parts.size() == 1 || parts.get(0).equals(Text.of(2))
                        ? Text.call("sqrt", parts.get(parts.size() - 1))
                        : parts.get(1).power(Text.ONE.over(parts.get(0)));
            case FUNCTION_LOG ->
                Text.call("ln", parts.get(parts.size() - 1))
                        .over(Text.call("ln", parts.size() == 1 ? Text.of(10) : parts.get(0)));
            case FUNCTION_MIN, FUNCTION_MAX ->
                parts.size() < 2 ? parts.get(0) : Text.call(word(node), parts.toArray(Text[]::new));
            case FUNCTION_PIECEWISE -> pieces(parts);
            case RELATIONAL_LT -> chain("<", parts);
            case RELATIONAL_LEQ -> chain("<=", parts);
            case RELATIONAL_GT -> chain(">", parts);
            case RELATIONAL_GEQ -> chain(">=", parts);
            case RELATIONAL_EQ -> chain("==", parts);
            case RELATIONAL_NEQ -> chain("!=", parts);
            case LOGICAL_AND -> truths.reduce(Text.ONE, Text::times);
            case LOGICAL_OR -> truths.reduce(Text.ZERO, Text::plus).compare(">", Text.ZERO);
            case LOGICAL_XOR -> truths.reduce(Text.ZERO, (a, b) -> a.compare("!=", b));
            case LOGICAL_NOT -> parts.get(0).compare("==", Text.ZERO);
            case LOGICAL_IMPLIES -> two(parts, (a, b) -> a.truth().compare("<=", b.truth()));
            default -> function(node, parts);
        };
    }

    /** Functions of one value. Those that formulas lack are written with those that they have. */
    private Text function(ASTNode node, List<Text> parts) {
        Text x = parts.isEmpty() ? Text.ZERO : parts.get(0);
        Text rising = Text.call("exp", x);
        Text falling = Text.call("exp", Text.ZERO.minus(x));
        Text two = Text.of(2);
        Text written = switch (node.getType()) {
            case FUNCTION_EXP, FUNCTION_LN, FUNCTION_ABS, FUNCTION_SIN, FUNCTION_COS, FUNCTION_TANH ->
                Text.call(word(node), x);
            case FUNCTION_TAN -> Text.call("sin", x).over(Text.call("cos", x));
            case FUNCTION_COT -> Text.call("cos", x).over(Text.call("sin", x));
            case FUNCTION_SEC -> Text.ONE.over(Text.call("cos", x));
            case FUNCTION_CSC -> Text.ONE.over(Text.call("sin", x));
            case FUNCTION_SINH -> rising.minus(falling).over(two);
            case FUNCTION_COSH -> rising.plus(falling).over(two);
            case FUNCTION_SECH -> two.over(rising.plus(falling));
            case FUNCTION_CSCH -> two.over(rising.minus(falling));
            case FUNCTION_COTH -> Text.ONE.over(Text.call("tanh", x));
            case UNKNOWN, LAMBDA -> throw Refusal.unsupported(where, "MathML outside SBML's own subset");
            default -> throw Refusal.unsupported(where, "the function \"" + word(node) + "\"");
        };
        if (parts.size() != 1) {
            throw Refusal.invalid(where, "\"" + word(node) + "\" takes one argument.");
        }
        return written;
    }

    private Text two(List<Text> parts, BinaryOperator<Text> join) {
        if (parts.size() != 2) {
            throw Refusal.invalid(where, "An operator for two values has " + parts.size() + ".");
        }
        return join.apply(parts.get(0), parts.get(1));
    }

    /** Where no piece applies and there is no "otherwise", SBML leaves the value undefined. */
    private static Text pieces(List<Text> parts) {
        Text value = parts.size() % 2 == 1 ? parts.get(parts.size() - 1) : Text.of(Double.NaN);
        for (int piece = parts.size() / 2 - 1; piece >= 0; piece--) {
            value = Text.call("if", parts.get(2 * piece + 1), parts.get(2 * piece), value);
        }
        return value;
    }

    private static Text chain(String sign, List<Text> parts) {
        return IntStream.range(1, parts.size())
                .mapToObj(i -> parts.get(i - 1).compare(sign, parts.get(i)))
                .reduce(Text.ONE, Text::times);
    }

    private static String word(ASTNode node) {
        return node.getType() == ASTNode.Type.FUNCTION_RATE_OF
                ? "rateOf"
                : node.getType().name().replaceFirst("^[A-Z]+_", "").toLowerCase(Locale.ROOT);
    }
}
