package org.epihelm.model;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;

/**
 * One kind of item of a project, with its keys in the order of a file.
 *
 * @param name its key in a project file
 * @param blank an item that has every default
 */
@Internal
public record ItemType<T>(String name, Function<Project, List<T>> items, T blank, List<Key<T, ?>> keys) {
    /** Lists its keys of one type. */
    @SuppressWarnings("unchecked") // A type stands for its class of values.
    public <V> List<Key<T, V>> keys(Key.Type<V> type) {
        return keys.stream()
                .filter(key -> key.type().equals(type))
                .map(key -> (Key<T, V>) key)
                .toList();
    }

    public List<Key<T, Formula>> formulas() {
        return keys(Key.Type.FORMULA);
    }

    public Key<T, ?> key(String wanted) {
        return keys.stream()
                .filter(key -> key.name().equals(wanted))
                .findFirst()
                .orElseThrow();
    }

    /** Rewrites each formula that an item has. */
    public T mapFormulas(T item, BiFunction<Key<T, Formula>, Formula, Formula> edit) {
        T edited = item;
        for (Key<T, Formula> key : formulas()) {
            edited = key.map(edited, formula -> edit.apply(key, formula));
        }
        return edited;
    }

    /** Says whether an item has another value for a key than the default. */
    public boolean states(T item, Key<T, ?> key) {
        return !key.of(item).equals(key.of(blank));
    }
}
