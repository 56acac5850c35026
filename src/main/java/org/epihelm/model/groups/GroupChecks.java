package org.epihelm.model.groups;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.epihelm.formula.Names;
import org.epihelm.model.Compartment;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/** The checks of groups and stages that come before anything is written out. Each throws a {@link ProjectException}. */
final class GroupChecks {
    private static final int MOST_GROUPS = 6;
    private static final int MOST_STAGES = 50;
    private static final int MOST_CELLS = 1_000_000;

    /** Controls and limits each take far more work than a compartment. */
    private static final int MOST_CONTROLS = 5_000;

    private GroupChecks() {}

    static void check(Project project) {
        List<Group> groups = project.groups();
        if (groups.size() > MOST_GROUPS) {
            throw new ProjectException(
                    Place.NOWHERE.key("groups"),
                    "There are " + groups.size() + ", and the limit is " + MOST_GROUPS + ". Remove some.");
        }
        IntStream.range(0, groups.size()).forEach(g -> checkGroup(groups, g));
        long compartments = 0;
        for (int i = 0; i < project.compartments().size(); i++) {
            Compartment item = project.compartments().get(i);
            Place place = Place.item("compartments", i, item.id());
            if (item.stages() < 1 || item.stages() > MOST_STAGES) {
                throw new ProjectException(place.key("stages"), "Give a whole number from 1 to " + MOST_STAGES + ".");
            }
            compartments += (long) item.stages()
                    * withoutMatrix(groups, item.by(), place).count();
        }
        Problems.checkSizes(compartments, 0);
        for (int i = 0; i < project.parameters().size(); i++) {
            Parameter item = project.parameters().get(i);
            Place place = Place.item("parameters", i, item.id());
            int cells = within(MOST_CELLS, Shape.of(groups, item.by(), place.key("by")), place);
            if (!item.by().isEmpty() && item.values().size() != cells) {
                throw new ProjectException(
                        place.key("value"),
                        "It has " + item.values().size() + " values, and needs " + cells + ", one for each member.");
            }
        }
        for (int i = 0; i < project.definitions().size(); i++) {
            Place place =
                    Place.item("definitions", i, project.definitions().get(i).id());
            within(MOST_CELLS, Shape.of(groups, project.definitions().get(i).by(), place.key("by")), place);
        }
        for (int i = 0; i < project.controls().size(); i++) {
            Place place = Place.item("controls", i, project.controls().get(i).id());
            within(
                    MOST_CONTROLS,
                    withoutMatrix(groups, project.controls().get(i).by(), place),
                    place);
        }
        for (int i = 0; i < project.limits().size(); i++) {
            Place place = Place.item("limits", i, project.limits().get(i).name());
            within(MOST_CONTROLS, withoutMatrix(groups, project.limits().get(i).by(), place), place);
        }
    }

    private static void checkGroup(List<Group> groups, int index) {
        Group group = groups.get(index);
        Place place = Place.item("groups", index, group.id());
        if (!Names.isValid(group.id()) || Group.indexOf(groups, group.id()) != index) {
            throw new ProjectException(
                    place.key("id"), "Give it an id of its own. Start with a letter, then use letters, digits and _.");
        }
        if (group.members().isEmpty()) {
            throw new ProjectException(place.key("members"), "There are none. Add at least one.");
        }
        Set<String> seen = new HashSet<>();
        for (Group.Member member : group.members()) {
            if (member.id().isEmpty() || !Names.isValid("x" + member.id())) {
                throw new ProjectException(
                        place.key("members"),
                        "\"" + member.id()
                                + "\" cannot be an id. Use letters, digits and _, and put the rest in its name.");
            }
            if (!seen.add(member.id())) {
                throw new ProjectException(
                        place.key("members"), "Two have the id \"" + member.id() + "\". Rename one of them.");
            }
        }
    }

    private static Shape withoutMatrix(List<Group> groups, List<String> by, Place place) {
        Shape shape = Shape.of(groups, by, place.key("by"));
        if (Set.copyOf(by).size() < by.size()) {
            throw new ProjectException(
                    place.key("by"),
                    "It names a group twice, which only a parameter or a definition may. Name each once.");
        }
        return shape;
    }

    private static int within(int most, Shape shape, Place place) {
        if (shape.count() > most) {
            throw new ProjectException(
                    place.key("by"),
                    String.format(Locale.ROOT, "That makes more than %,d members. Split it by fewer groups.", most));
        }
        return shape.count();
    }
}
