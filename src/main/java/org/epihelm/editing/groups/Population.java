package org.epihelm.editing.groups;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.model.groups.AgeBand;

/** The members of a group, with their sizes in any one unit. */
@Internal
public record Population(List<String> names, List<Double> sizes) {
    public Population {
        names = List.copyOf(names);
        sizes = List.copyOf(sizes);
    }

    public double total() {
        return sizes.stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Returns its members as age bands, if that is what all their names are. */
    public Optional<List<AgeBand>> bands() {
        return bands(names);
    }

    static Optional<List<AgeBand>> bands(List<String> names) {
        List<AgeBand> bands =
                names.stream().flatMap(name -> AgeBand.parse(name).stream()).toList();
        return Optional.of(bands)
                .filter(all -> !all.isEmpty()
                        && all.size() == names.size()
                        && IntStream.range(1, all.size())
                                .allMatch(
                                        i -> all.get(i).from() == all.get(i - 1).until()));
    }

    /** Throws a {@link ProjectException} unless there are two members or more, each with a name of its own and a size. */
    public void check() {
        if (names.size() < 2) {
            throw new ProjectException(Place.NOWHERE, "List at least two members.");
        }
        for (int m = 0; m < names.size(); m++) {
            if (names.get(m).isBlank() || names.indexOf(names.get(m)) != m || !(sizes.get(m) > 0)) {
                throw new ProjectException(
                        new Place("", "row " + (m + 1)), "Give it a name of its own and a size above 0.");
            }
        }
    }
}
