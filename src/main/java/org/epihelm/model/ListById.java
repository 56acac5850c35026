package org.epihelm.model;

import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An unchangeable list that finds an item by its id at once, however long it is. */
final class ListById<T> extends AbstractList<T> implements RandomAccess {
    /** A shorter list is searched sooner than it is indexed. */
    private static final int INDEXED = 24;

    private final List<T> items;
    private final Function<T, String> idOf;
    private volatile @Nullable Map<String, Integer> positions;

    private ListById(List<T> items, Function<T, String> idOf) {
        this.items = List.copyOf(items);
        this.idOf = idOf;
    }

    static <T> ListById<T> of(List<T> items, Function<T, String> idOf) {
        return items instanceof ListById<T> indexed ? indexed : new ListById<>(items, idOf);
    }

    /** Returns the position of the first item with an id, or −1. */
    int position(String id) {
        if (items.size() < INDEXED) {
            for (int i = 0; i < items.size(); i++) {
                if (idOf.apply(items.get(i)).equals(id)) {
                    return i;
                }
            }
            return -1;
        }
        Map<String, Integer> known = positions;
        if (known == null) {
            known = new HashMap<>();
            for (int i = 0; i < items.size(); i++) {
                known.putIfAbsent(idOf.apply(items.get(i)), i);
            }
            positions = known;
        }
        return known.getOrDefault(id, -1);
    }

    @Override
    public T get(int index) {
        return items.get(index);
    }

    @Override
    public int size() {
        return items.size();
    }
}
