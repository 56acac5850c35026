package org.epihelm.model.groups;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.model.Items;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Site;
import org.jspecify.annotations.Nullable;

/** Ties an expanded project to the one that the user stated. Two are equal if those are. */
@Internal
public final class Origin {
    private static final Pattern ITEM = Pattern.compile("/(\\w+)/(\\d+)(/.*)?");

    private final Project stated;
    private final Map<String, List<Source>> sources;

    private final boolean variant;

    Origin(Project stated, Map<String, List<Source>> sources, boolean variant) {
        this.variant = variant;
        this.stated = stated;
        this.sources = sources;
    }

    public Project stated() {
        return stated;
    }

    /** Lists the source of each item in one of the expanded project's lists, by its key in a file, such as "flows". */
    public List<Source> sources(String list) {
        return sources.getOrDefault(list, List.of());
    }

    /** Lists the positions of the items in a list whose source passes a test. */
    public int[] where(String list, Predicate<Source> test) {
        List<Source> all = sources(list);
        return IntStream.range(0, all.size()).filter(i -> test.test(all.get(i))).toArray();
    }

    /** Returns the position in the stated project of an item of any project. */
    public static int statedIndex(Project project, String list, int index) {
        Origin origin = project.origin();
        return origin == null || index >= origin.sources(list).size()
                ? index
                : origin.sources(list).get(index).item();
    }

    /** Says whether the expanded project has been changed in a way that the stated one does not tell of, as for one step of a calculation. */
    public boolean isVariant() {
        return variant;
    }

    /** Returns the origin after an edit that is made to both forms. */
    public Origin edited(UnaryOperator<Project> edit) {
        return new Origin(edit.apply(stated), sources, variant);
    }

    /** Returns the origin after a change of the expanded project alone. What surrounds the model is the same in both forms, and follows. */
    public Origin following(Project before, Project after) {
        List<Observation> measured = before.evidence().observations();
        Project surrounded = stated.with(draft -> {
            draft.takeSurroundings(after);
            draft.observations.replaceAll(item ->
                    measured.contains(item) ? stated.evidence().observations().get(measured.indexOf(item)) : item);
        });
        boolean sameModel = before.events().equals(after.events())
                && Items.ALL.stream()
                        .allMatch(type ->
                                type.items().apply(before).equals(type.items().apply(after)));

        return new Origin(surrounded, sources, variant || !sameModel);
    }

    /** Returns the place in the stated project for a JSON pointer into the expanded one, with the member that is meant. */
    public Optional<Place> place(String pointer) {
        Matcher parts = ITEM.matcher(pointer);
        if (!parts.matches()
                || Integer.parseInt(parts.group(2)) >= sources(parts.group(1)).size()) {
            return Optional.empty();
        }
        Source source = sources(parts.group(1)).get(Integer.parseInt(parts.group(2)));
        Place place = source.item() < 0 || parts.group(3) == null
                ? source.place()
                : source.place().key(parts.group(3).substring(1));
        String member = new Shape(
                        stated.groups(),
                        IntStream.range(0, source.cell().length)
                                .filter(axis -> source.cell()[axis] >= 0)
                                .boxed()
                                .toList())
                .label(source.cell());
        return Optional.of(new Place(place.pointer(), place.words() + (member.isEmpty() ? "" : ", for " + member)));
    }

    /** Words a fault of an expanded project by the place and the formula that the user wrote. */
    public static ProjectException restate(Project project, ProjectException fault) {
        Origin origin = project.origin();
        Site site = origin == null ? null : site(project, fault.pointer());
        if (origin == null || (site == null && origin.place(fault.pointer()).isEmpty())) {
            return fault;
        }
        Place place = origin.place(fault.pointer())
                .orElseGet(() -> requireNonNull(site).place());
        Site written = site(origin.stated, place.pointer());
        return new ProjectException(
                place,
                site == null || written == null ? fault.fault() : fault.fault().replace(site.quote(), written.quote()));
    }

    private static @Nullable Site site(Project project, String pointer) {
        return Site.all(project).stream()
                .filter(site -> site.place().pointer().equals(pointer))
                .findFirst()
                .orElse(null);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Origin origin && stated.equals(origin.stated);
    }

    @Override
    public int hashCode() {
        return stated.hashCode();
    }

    /** Lists the positions of the controls that stand for a stated one. */
    public static int[] controls(Project project, int stated) {
        Origin origin = project.origin();
        return origin == null ? new int[] {stated} : origin.where("controls", source -> source.item() == stated);
    }
}
