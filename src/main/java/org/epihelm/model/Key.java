package org.epihelm.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * One key of the items of a project, declared once. Reading and writing a file, its format, its schema, renaming, writing
 * out groups and the editor's column all follow from it.
 *
 * @param get gives null where an item has no value for it
 * @param label what the window and reports call it
 */
@Internal
public record Key<T, V>(
        String name,
        Type<V> type,
        Function<T, @Nullable V> get,
        BiFunction<T, V, T> set,
        String label,
        String help,
        Set<Trait> traits) {
    /** What a key holds. */
    @SuppressWarnings("UnusedTypeParameter") // It ties a key's type to its class of values.
    public record Type<V>(String name) {
        public static final Type<String> TEXT = new Type<>("text");
        public static final Type<Boolean> FLAG = new Type<>("flag");
        public static final Type<Double> NUMBER = new Type<>("number");
        public static final Type<Integer> WHOLE = new Type<>("whole");
        public static final Type<Formula> FORMULA = new Type<>("formula");
        public static final Type<Limit.Kind> KIND = new Type<>("kind");
        public static final Type<List<String>> GROUPS = new Type<>("groups");
        public static final Type<Position> POSITION = new Type<>("position");
        public static final Type<Map<String, Double>> OVERRIDES = new Type<>("overrides");

        /** A parameter's one value, or its values by group. */
        public static final Type<Parameter> VALUES = new Type<>("values");
    }

    public enum Trait {
        REQUIRED,

        /** It is saved even while it has its default. */
        ALWAYS_SAVED,

        /** A project that uses it needs this format. */
        FORMAT_2,
        FORMAT_3,

        /** It came after format 1, but changes no run, so a file of any format may have it. */
        REMARK,

        /** A scenario pins it while it is a plain number. */
        IN_SCENARIOS
    }

    Key<T, V> shownAs(String words, String explanation) {
        return new Key<>(name, type, get, set, words, explanation, traits);
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** Returns the first format of the project file in which it has an effect. */
    public int format() {
        return is(Trait.FORMAT_3) ? 3 : is(Trait.FORMAT_2) ? 2 : 1;
    }

    public Optional<V> of(T item) {
        return Optional.ofNullable(get.apply(item));
    }

    /** Changes an item's value, if it has one. */
    public T map(T item, UnaryOperator<V> edit) {
        V old = get.apply(item);
        V edited = old == null ? null : edit.apply(old);
        return edited == null || edited.equals(old) ? item : set.apply(item, edited);
    }
}
