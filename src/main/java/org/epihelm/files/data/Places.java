package org.epihelm.files.data;

import java.util.List;
import org.epihelm.Internal;

/**
 * The series of several places, from one table.
 *
 * @param notes sentences on the table as a whole
 */
@Internal
public record Places(List<Place> all, List<String> notes) {
    /** {@code id} is as the table has it, and empty if the table is of one place. */
    public record Place(String id, String name, Extract extract) {}
}
