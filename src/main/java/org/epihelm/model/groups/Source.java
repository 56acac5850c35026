package org.epihelm.model.groups;

import org.epihelm.Internal;
import org.epihelm.model.Place;

/**
 * Where an item of an expanded project comes from.
 *
 * @param item its position in the same list of the stated project, or −1 for a definition that was made on the way
 * @param place that of the stated item, or of the formula that it was made for
 * @param cell its members, as in {@link Shape}
 * @param stage its stage, from 0, if it is a compartment
 */
@Internal
public record Source(int item, Place place, int[] cell, int stage) {
    Source(int item, Place place, int[] cell) {
        this(item, place, cell, 0);
    }

    /** Returns its member in the group at a position, or −1 if it is not split by that group. */
    public int member(int group) {
        return cell[2 * group];
    }
}
