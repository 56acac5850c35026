package org.epihelm.editing.groups;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.epihelm.formula.Names;
import org.epihelm.model.groups.Group;

/** Makes ids from the names of groups and members. */
final class MemberIds {
    private MemberIds() {}

    /** Gives 0_4 for 0–4, 75plus for 75+, and west_java for West Java. */
    static String of(String name, Collection<String> taken) {
        String id = name.toLowerCase(Locale.ROOT)
                .replace("+", "plus")
                .replace("<", "under")
                .replaceAll("[^\\p{L}\\p{N}]+", "_")
                .replaceAll("^_|_$", "");
        return Names.fresh(id.isEmpty() ? "x" : id, taken);
    }

    static List<Group.Member> members(List<String> names) {
        List<Group.Member> members = new ArrayList<>();
        names.forEach(name -> members.add(
                new Group.Member(of(name, members.stream().map(Group.Member::id).toList()), name)));
        return members;
    }
}
