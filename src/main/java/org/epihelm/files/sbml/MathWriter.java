package org.epihelm.files.sbml;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Operator;
import org.sbml.jsbml.ASTNode;

/** Turns a formula into MathML for level 3 version 1, which has no min or max, and keeps tests apart from numbers. */
final class MathWriter {
    private MathWriter() {}

    /** {@code ids} gives the SBML id of each of the project's own names. */
    static ASTNode write(Formula formula, Map<String, String> ids) {
        return number(formula.fold(ASTNode::new, name -> name(name.id(), ids), MathWriter::operation));
    }

    /** As {@link #write}, for a place that needs true or false. */
    static ASTNode test(Formula formula, Map<String, String> ids) {
        return truth(formula.fold(ASTNode::new, name -> name(name.id(), ids), MathWriter::operation));
    }

    private static ASTNode truth(ASTNode node) {
        return node.isRelational() ? node : node(ASTNode.Type.RELATIONAL_NEQ, node, new ASTNode(0.0));
    }

    static ASTNode time() {
        ASTNode time = new ASTNode(ASTNode.Type.NAME_TIME);
        time.setName("time");
        return time;
    }

    static ASTNode node(ASTNode.Type type, ASTNode... children) {
        ASTNode node = new ASTNode(type);
        Stream.of(children).forEach(node::addChild);
        return node;
    }

    private static ASTNode name(String id, Map<String, String> ids) {
        return ids.containsKey(id)
                ? new ASTNode(ids.get(id))
                : id.equals("t") ? time() : new ASTNode(ASTNode.Type.CONSTANT_PI);
    }

    private static ASTNode operation(Operator operator, List<ASTNode> operands) {
        ASTNode first = operands.get(0);
        if (operator == Operator.IF) {
            return node(
                    ASTNode.Type.FUNCTION_PIECEWISE, number(operands.get(1)), truth(first), number(operands.get(2)));
        }
        ASTNode[] values = operands.stream().map(MathWriter::number).toArray(ASTNode[]::new);
        ASTNode.Type type = type(operator);
        if (operator == Operator.MIN || operator == Operator.MAX) {
            return node(ASTNode.Type.FUNCTION_PIECEWISE, values[0].clone(), node(type, values), values[1].clone());
        }
        if (operator == Operator.MOD) {
            ASTNode times =
                    node(ASTNode.Type.FUNCTION_FLOOR, node(ASTNode.Type.DIVIDE, values[0].clone(), values[1].clone()));
            return node(type, values[0], node(ASTNode.Type.TIMES, values[1], times));
        }
        if (operator == Operator.SUM || operator == Operator.SUM_OVER) {
            return values[0];
        }
        if (operator == Operator.SQRT) {
            return node(type, new ASTNode(2), values[0]);
        }
        if ((type == ASTNode.Type.PLUS || type == ASTNode.Type.TIMES) && values[0].getType() == type) {
            values[0].addChild(values[1]);
            return values[0];
        }
        return node(type, values);
    }

    private static ASTNode.Type type(Operator operator) {
        return switch (operator) {
            case FLOOR -> ASTNode.Type.FUNCTION_FLOOR;
            case ADD, SUM, SUM_OVER -> ASTNode.Type.PLUS;
            case SUBTRACT, NEGATE, MOD -> ASTNode.Type.MINUS;
            case MULTIPLY, GUARDED_MULTIPLY, MIX -> ASTNode.Type.TIMES;
            case DIVIDE -> ASTNode.Type.DIVIDE;
            case POWER -> ASTNode.Type.POWER;
            case EXP -> ASTNode.Type.FUNCTION_EXP;
            case LOG -> ASTNode.Type.FUNCTION_LN;
            case SQRT -> ASTNode.Type.FUNCTION_ROOT;
            case ABS -> ASTNode.Type.FUNCTION_ABS;
            case SIN -> ASTNode.Type.FUNCTION_SIN;
            case COS -> ASTNode.Type.FUNCTION_COS;
            case TANH -> ASTNode.Type.FUNCTION_TANH;
            case LESS -> ASTNode.Type.RELATIONAL_LT;
            case AT_MOST, MIN -> ASTNode.Type.RELATIONAL_LEQ;
            case GREATER -> ASTNode.Type.RELATIONAL_GT;
            case AT_LEAST, MAX -> ASTNode.Type.RELATIONAL_GEQ;
            case EQUAL -> ASTNode.Type.RELATIONAL_EQ;
            case UNEQUAL -> ASTNode.Type.RELATIONAL_NEQ;
            case IF -> ASTNode.Type.FUNCTION_PIECEWISE;
        };
    }

    private static ASTNode number(ASTNode node) {
        return node.isRelational()
                ? node(ASTNode.Type.FUNCTION_PIECEWISE, new ASTNode(1.0), node, new ASTNode(0.0))
                : node;
    }
}
