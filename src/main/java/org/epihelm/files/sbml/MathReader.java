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
    private final FormulaPiece time;
    private int calls;

    /** {@code where} names the owner of the mathematics in errors. */
    MathReader(Model model, String where, FormulaPiece time) {
        this.model = model;
        this.where = where;
        this.time = time;
    }

    FormulaPiece read(ASTNode node, Function<String, FormulaPiece> names) {
        return read(node, names, 0);
    }

    private FormulaPiece read(ASTNode node, Function<String, FormulaPiece> names, int depth) {
        List<FormulaPiece> parts = new ArrayList<>();
        node.getChildren().forEach(child -> parts.add(read(child, names, depth)));
        if (node.isNumber()) {
            return FormulaPiece.of(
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

    private FormulaPiece call(String id, List<FormulaPiece> arguments, int depth) {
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

    private FormulaPiece operation(ASTNode node, List<FormulaPiece> parts) {
        Stream<FormulaPiece> truths = parts.stream().map(FormulaPiece::truth);
        return switch (node.getType()) {
            case NAME_TIME -> time;
            case NAME_AVOGADRO -> FormulaPiece.of(AVOGADRO);
            case CONSTANT_PI -> model.findNamedSBase("pi") == null ? FormulaPiece.name("pi") : FormulaPiece.of(Math.PI);
            case CONSTANT_E -> FormulaPiece.call("exp", FormulaPiece.ONE);
            case CONSTANT_TRUE -> FormulaPiece.ONE;
            case CONSTANT_FALSE -> FormulaPiece.ZERO;
            case PLUS -> parts.stream().reduce(FormulaPiece.ZERO, FormulaPiece::plus);
            case TIMES -> parts.stream().reduce(FormulaPiece.ONE, FormulaPiece::times);
            case MINUS -> parts.size() == 1 ? FormulaPiece.ZERO.minus(parts.get(0)) : two(parts, FormulaPiece::minus);
            case DIVIDE -> two(parts, FormulaPiece::over);
            case POWER, FUNCTION_POWER -> two(parts, FormulaPiece::power);
            case FUNCTION_ROOT ->
                parts.size() == 1 || parts.get(0).equals(FormulaPiece.of(2))
                        ? FormulaPiece.call("sqrt", parts.get(parts.size() - 1))
                        : parts.get(1).power(FormulaPiece.ONE.over(parts.get(0)));
            case FUNCTION_LOG ->
                FormulaPiece.call("ln", parts.get(parts.size() - 1))
                        .over(FormulaPiece.call("ln", parts.size() == 1 ? FormulaPiece.of(10) : parts.get(0)));
            case FUNCTION_MIN, FUNCTION_MAX ->
                parts.size() < 2 ? parts.get(0) : FormulaPiece.call(word(node), parts.toArray(FormulaPiece[]::new));
            case FUNCTION_PIECEWISE -> pieces(parts);
            case RELATIONAL_LT -> chain("<", parts);
            case RELATIONAL_LEQ -> chain("<=", parts);
            case RELATIONAL_GT -> chain(">", parts);
            case RELATIONAL_GEQ -> chain(">=", parts);
            case RELATIONAL_EQ -> chain("==", parts);
            case RELATIONAL_NEQ -> chain("!=", parts);
            case LOGICAL_AND -> truths.reduce(FormulaPiece.ONE, FormulaPiece::times);
            case LOGICAL_OR ->
                truths.reduce(FormulaPiece.ZERO, FormulaPiece::plus).compare(">", FormulaPiece.ZERO);
            case LOGICAL_XOR -> truths.reduce(FormulaPiece.ZERO, (a, b) -> a.compare("!=", b));
            case LOGICAL_NOT -> parts.get(0).compare("==", FormulaPiece.ZERO);
            case LOGICAL_IMPLIES -> two(parts, (a, b) -> a.truth().compare("<=", b.truth()));
            default -> function(node, parts);
        };
    }

    /** Functions of one value. Those that formulas lack are written with those that they have. */
    private FormulaPiece function(ASTNode node, List<FormulaPiece> parts) {
        FormulaPiece x = parts.isEmpty() ? FormulaPiece.ZERO : parts.get(0);
        FormulaPiece rising = FormulaPiece.call("exp", x);
        FormulaPiece falling = FormulaPiece.call("exp", FormulaPiece.ZERO.minus(x));
        FormulaPiece two = FormulaPiece.of(2);
        FormulaPiece written = switch (node.getType()) {
            case FUNCTION_EXP, FUNCTION_LN, FUNCTION_ABS, FUNCTION_SIN, FUNCTION_COS, FUNCTION_TANH, FUNCTION_FLOOR ->
                FormulaPiece.call(word(node), x);
            case FUNCTION_CEILING -> FormulaPiece.ZERO.minus(FormulaPiece.call("floor", FormulaPiece.ZERO.minus(x)));
            case FUNCTION_TAN -> FormulaPiece.call("sin", x).over(FormulaPiece.call("cos", x));
            case FUNCTION_COT -> FormulaPiece.call("cos", x).over(FormulaPiece.call("sin", x));
            case FUNCTION_SEC -> FormulaPiece.ONE.over(FormulaPiece.call("cos", x));
            case FUNCTION_CSC -> FormulaPiece.ONE.over(FormulaPiece.call("sin", x));
            case FUNCTION_SINH -> rising.minus(falling).over(two);
            case FUNCTION_COSH -> rising.plus(falling).over(two);
            case FUNCTION_SECH -> two.over(rising.plus(falling));
            case FUNCTION_CSCH -> two.over(rising.minus(falling));
            case FUNCTION_COTH -> FormulaPiece.ONE.over(FormulaPiece.call("tanh", x));
            case UNKNOWN, LAMBDA -> throw Refusal.unsupported(where, "MathML outside SBML's own subset");
            default -> throw Refusal.unsupported(where, "the function \"" + word(node) + "\"");
        };
        if (parts.size() != 1) {
            throw Refusal.invalid(where, "\"" + word(node) + "\" takes one argument.");
        }
        return written;
    }

    private FormulaPiece two(List<FormulaPiece> parts, BinaryOperator<FormulaPiece> join) {
        if (parts.size() != 2) {
            throw Refusal.invalid(where, "An operator for two values has " + parts.size() + ".");
        }
        return join.apply(parts.get(0), parts.get(1));
    }

    /** Where no piece applies and there is no "otherwise", SBML leaves the value undefined. */
    private static FormulaPiece pieces(List<FormulaPiece> parts) {
        FormulaPiece value = parts.size() % 2 == 1 ? parts.get(parts.size() - 1) : FormulaPiece.of(Double.NaN);
        for (int piece = parts.size() / 2 - 1; piece >= 0; piece--) {
            value = FormulaPiece.call("if", parts.get(2 * piece + 1), parts.get(2 * piece), value);
        }
        return value;
    }

    private static FormulaPiece chain(String sign, List<FormulaPiece> parts) {
        return IntStream.range(1, parts.size())
                .mapToObj(i -> parts.get(i - 1).compare(sign, parts.get(i)))
                .reduce(FormulaPiece.ONE, FormulaPiece::times);
    }

    private static String word(ASTNode node) {
        return node.getType() == ASTNode.Type.FUNCTION_RATE_OF
                ? "rateOf"
                : node.getType().name().replaceFirst("^[A-Z]+_", "").toLowerCase(Locale.ROOT);
    }
}
