package org.epihelm.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.editing.paste.PastedModel;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Notation;
import org.epihelm.formula.Operator;
import org.epihelm.formula.Script;
import org.epihelm.model.Project;

/** Sets an equation in the order in which it was written, with a dot for every product, so that a reader can check how it was understood. */
@Internal
public final class ExplicitEquation {
    /** LaTeX in pieces between which a line may break. It binds more tightly the higher its level is. */
    private record Part(List<String> pieces, int level) {
        Part(String latex, int level) {
            this(List.of(latex), level);
        }

        String within(int least) {
            String whole = String.join(" ", pieces);
            return level < least ? "\\left(" + whole + "\\right)" : whole;
        }
    }

    private static final int SUM = 0;
    private static final int PRODUCT = 1;
    private static final int POWER = 2;
    private static final int ATOM = 3;
    private static final Map<Operator, String> RELATIONS = Map.of(
            Operator.LESS,
            "<",
            Operator.AT_MOST,
            "\\leq",
            Operator.GREATER,
            ">",
            Operator.AT_LEAST,
            "\\geq",
            Operator.EQUAL,
            "=",
            Operator.UNEQUAL,
            "\\neq");

    private ExplicitEquation() {}

    /** Lists the equations of a pasted model, and then its definitions and any cost. */
    public static List<Equation> all(PastedModel model) {
        Project project = model.project();
        List<Equation> all = new ArrayList<>();
        model.equations()
                .forEach((id, rate) -> all.add(
                        of("d" + Notation.explicit(id) + "/dt", "\\frac{d" + Script.LATEX.symbol(id) + "}{dt}", rate)));
        project.definitions()
                .forEach(item ->
                        all.add(of(Notation.explicit(item.id()), Script.LATEX.symbol(item.id()), item.formula())));
        model.runningCost().ifPresent(cost -> all.add(of("Running cost", "\\text{Running cost}", cost)));
        if (!project.objective().atEnd().equals(Formula.ZERO)) {
            all.add(of("Final cost", "\\text{Final cost}", project.objective().atEnd()));
        }
        return all;
    }

    private static Equation of(String plainLeft, String latexLeft, Formula right) {
        Part set = right.fold(
                number -> new Part(
                        Script.LATEX.write(Expression.of(number)),
                        number != 0 && (number < 1e-3 || number >= 1e6) ? PRODUCT : ATOM),
                name -> new Part(Script.LATEX.symbol(name.id()), name.id().matches(".*_(star|prime)") ? POWER : ATOM),
                ExplicitEquation::apply);
        return new Equation(
                plainLeft + " = " + Notation.explicit(right),
                Stream.concat(Stream.of(latexLeft + " ="), set.pieces().stream())
                        .toList());
    }

    private static Part apply(Operator operator, List<Part> parts) {
        Part first = parts.get(0);
        Part last = parts.get(parts.size() - 1);
        return switch (operator) {
            case ADD, SUBTRACT ->
                new Part(
                        Stream.concat(
                                        first.pieces().stream(),
                                        Stream.of((operator == Operator.ADD ? "+ " : "- ") + last.within(PRODUCT)))
                                .toList(),
                        SUM);
            case NEGATE -> new Part("-" + first.within(PRODUCT), PRODUCT);
            case MULTIPLY ->
                new Part(
                        first.within(PRODUCT) + " \\cdot "
                                + last.within(last.pieces().get(0).startsWith("-") ? ATOM : PRODUCT),
                        PRODUCT);
            case DIVIDE -> new Part("\\frac{" + first.within(SUM) + "}{" + last.within(SUM) + "}", POWER);
            case POWER -> new Part("{" + first.within(ATOM) + "}^{" + last.within(SUM) + "}", POWER);
            default ->
                RELATIONS.containsKey(operator)
                        ? new Part(first.within(SUM) + " " + RELATIONS.get(operator) + " " + last.within(SUM), SUM)
                        : new Part(
                                parts.stream()
                                        .map(part -> part.within(SUM))
                                        .collect(Collectors.joining(
                                                ", ", "\\mathrm{" + Sentences.word(operator) + "}\\left(", "\\right)")),
                                ATOM);
        };
    }
}
