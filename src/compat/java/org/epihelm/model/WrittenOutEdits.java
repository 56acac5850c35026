package org.epihelm.model;

import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.model.groups.Origin;

/** Serves programs that change an expanded project through a {@link Draft}, and then save it. EpiHelm itself edits only stated projects. */
final class WrittenOutEdits {
    private WrittenOutEdits() {}

    /** Returns the stated project with the changed values and switches, if those are all that differs, and otherwise the model written out. */
    static Project restated(Project variant) {
        Project stated = variant.stated();
        Project untouched = stated.expanded();
        Project flat = variant.with(variant.views(), null);
        if (!untouched.ids().equals(variant.ids())) {
            return flat;
        }
        for (Parameter item : changed(variant.parameters(), untouched.parameters())) {
            stated = stated.parameter(item.id()).isPresent()
                    ? stated.with(
                            draft -> draft.parameters.replaceAll(old -> old.id().equals(item.id()) ? item : old))
                    : stated.withValue(item.id(), item.value());
        }
        for (Compartment item : changed(variant.compartments(), untouched.compartments())) {
            int index = Origin.statedIndex(variant, "compartments", variant.compartmentIndex(item.id()));
            stated = stated.with(draft -> draft.compartments.set(
                    index,
                    draft.compartments.get(index).withInitial(item.initial()).withAssumed(item.assumed())));
        }
        for (Control item : changed(variant.controls(), untouched.controls())) {
            int index =
                    Origin.statedIndex(variant, "controls", variant.controls().indexOf(item));
            stated = stated.withControl(stated.controls().get(index).id(), old -> old.withEnabled(item.enabled()));
        }
        return stated.expanded().with(variant.views(), null).equals(flat) ? stated : flat;
    }

    private static <T> List<T> changed(List<T> now, List<T> before) {
        return IntStream.range(0, now.size())
                .filter(i -> !now.get(i).equals(before.get(i)))
                .mapToObj(now::get)
                .toList();
    }
}
