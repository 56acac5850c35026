package org.epihelm.analysis.symbolic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Operator;
import org.epihelm.model.Project;
import org.epihelm.model.groups.Group;
import org.epihelm.model.groups.MemberNames;
import org.epihelm.model.groups.Shape;

/**
 * Formulas with an index for each group. A sum over an index is held as a symbol of its own, as a definition would be,
 * so that the plain rules of differentiation apply around it.
 */
final class IndexedTerms {
    /** Starts the name of a sum or of a summed index, which no id can. */
    private static final String MADE = "#";

    /** An index, or if it is {@code fixed}, the id of one member. */
    record Index(int axis, String name, boolean fixed) {}

    /** Something that the project names, with its indices. */
    record Leaf(String id, List<Index> indices) {}

    record Sum(Index index, Expression body) {}

    private final Project project;
    private final MemberNames names;
    private final List<String> letters = new ArrayList<>();
    private final Map<String, Leaf> leaves = new HashMap<>();
    private final Map<String, Sum> sums = new HashMap<>();
    private int made;

    IndexedTerms(Project project) {
        this.project = project;
        names = new MemberNames(project);
        for (Group group : project.groups()) {
            letters.add((group.id().toLowerCase(Locale.ROOT).charAt(0) + "ijklmnp")
                    .chars()
                    .mapToObj(Character::toString)
                    .filter(letter -> letter.matches("[a-su-z]") && !letters.contains(letter))
                    .findFirst()
                    .orElseThrow());
        }
    }

    String letter(int group) {
        return letters.get(group);
    }

    /** Returns the usual indices of something that is split by these groups. */
    List<Index> free(List<String> by) {
        return Shape.of(project, by).axes().stream().map(this::free).toList();
    }

    Expression symbol(String id, List<Index> indices) {
        return Expression.symbol(key(id, indices));
    }

    String key(String id, List<Index> indices) {
        String key = id + indices.stream().map(index -> "_" + index.name()).collect(Collectors.joining());
        leaves.put(key, new Leaf(id, indices));
        return key;
    }

    Optional<Leaf> leaf(String symbol) {
        return Optional.ofNullable(leaves.get(symbol));
    }

    Optional<Sum> sum(String symbol) {
        return Optional.ofNullable(sums.get(symbol));
    }

    /** Writes a formula with the usual indices. */
    Expression of(Formula formula) {
        return formula.fold(
                Expression::of,
                this::named,
                group -> Expression.of(2.0 * Group.indexOf(project.groups(), group.id())),
                (operator, parts) -> switch (operator) {
                    case SUM -> summed(parts.get(0), indicesIn(parts.get(0)));
                    case SUM_OVER ->
                        summed(
                                parts.get(0),
                                List.of(free(
                                        parts.get(1).isZero()
                                                ? 0
                                                : (int) parts.get(1).coefficient())));
                    case MIX -> mixed(parts.get(0), parts.get(1));
                    default -> Expression.apply(operator, parts.toArray(Expression[]::new));
                });
    }

    Expression summed(Expression body, List<Index> indices) {
        Expression sum = body;
        for (int i = indices.size() - 1; i >= 0 && !sum.isZero(); i--) {
            Index index = indices.get(i);
            // What does not depend on the index goes in front.
            Expression inside = sum.summands().size() > 1
                    ? sum
                    : sum.factors().stream()
                            .filter(factor -> indicesIn(factor).contains(index))
                            .reduce(Expression.ONE, Expression::times);
            Expression front = inside.equals(Expression.ONE) || inside.equals(sum) ? Expression.ONE : sum.over(inside);
            Index bound = fresh(index);
            String symbol = MADE + ++made;
            sums.put(
                    symbol, new Sum(bound, renamed(front.equals(Expression.ONE) ? sum : inside, Map.of(index, bound))));
            sum = front.times(Expression.symbol(symbol));
        }
        return sum;
    }

    Index fresh(Index like) {
        return new Index(like.axis(), MADE + ++made, false);
    }

    Expression renamed(Expression expression, Map<Index, Index> changes) {
        return expression.substitute(symbol -> {
            Sum sum = sums.get(symbol);
            Leaf leaf = leaves.get(symbol);
            if (sum != null && indicesIn(Expression.symbol(symbol)).stream().anyMatch(changes::containsKey)) {
                return summed(renamed(sum.body(), changes), List.of(sum.index()));
            }
            return leaf == null
                    ? Expression.symbol(symbol)
                    : symbol(
                            leaf.id(),
                            leaf.indices().stream()
                                    .map(index -> changes.getOrDefault(index, index))
                                    .toList());
        });
    }

    /** Gives each sum its sign, and its index the group's letter with as few primes as keep it apart from those in use. */
    Expression printed(Expression expression, Collection<Index> inUse) {
        return expression.substitute(symbol -> {
            Sum sum = sums.get(symbol);
            if (sum == null) {
                return Expression.symbol(symbol);
            }
            String name = letter(sum.index().axis() / 2);
            while (inUse.stream().map(Index::name).toList().contains(name)) {
                name += "'";
            }
            Index shown = new Index(sum.index().axis(), name, false);
            return Expression.apply(
                    Operator.SUM_OVER,
                    printed(
                            renamed(sum.body(), Map.of(sum.index(), shown)),
                            Stream.concat(inUse.stream(), Stream.of(shown)).toList()),
                    Expression.symbol(name));
        });
    }

    static Set<String> symbolsIn(Expression expression) {
        Set<String> symbols = new LinkedHashSet<>();
        var unused = expression.uses(symbol -> {
            symbols.add(symbol);
            return false;
        });
        return symbols;
    }

    /** Lists the indices that no sum within it runs over. */
    List<Index> indicesIn(Expression expression) {
        return symbolsIn(expression).stream()
                .flatMap(symbol -> sum(symbol)
                        .map(sum -> indicesIn(sum.body()).stream().filter(index -> !index.equals(sum.index())))
                        .orElseGet(() -> leaf(symbol).stream().flatMap(leaf -> leaf.indices().stream())))
                .filter(index -> !index.fixed())
                .distinct()
                .sorted(Comparator.comparingInt(Index::axis))
                .toList();
    }

    private Index free(int axis) {
        return new Index(axis, letter(axis / 2) + "'".repeat(axis % 2), false);
    }

    private Expression named(Formula.Name name) {
        return names.find(name.id())
                .map(pick -> symbol(
                        pick.whole(),
                        pick.shape().axes().stream()
                                .map(axis -> pick.cell()[axis] < 0
                                        ? free(axis)
                                        : new Index(
                                                axis,
                                                pick.shape()
                                                        .group(axis)
                                                        .members()
                                                        .get(pick.cell()[axis])
                                                        .id(),
                                                true))
                                .toList()))
                .orElseGet(() -> Expression.symbol(name.id()));
    }

    private Expression mixed(Expression matrix, Expression values) {
        Index column = indicesIn(matrix).stream()
                .filter(index -> index.axis() % 2 == 1)
                .findFirst()
                .orElseThrow();
        return summed(matrix.times(renamed(values, Map.of(free(column.axis() - 1), column))), List.of(column));
    }
}
