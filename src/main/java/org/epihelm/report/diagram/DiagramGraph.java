package org.epihelm.report.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.formula.Notation;
import org.epihelm.model.Flow;
import org.epihelm.model.Position;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.model.groups.Origin;
import org.epihelm.report.Grouping;
import org.epihelm.report.Hue;
import org.epihelm.report.Palette;
import org.epihelm.report.Sketch;
import org.epihelm.report.chart.Pen;
import org.jspecify.annotations.Nullable;

/**
 * The boxes and arrows of a diagram, before layout. Flows with the same ends share an arrow.
 *
 * @param places where the user has put each box, or nothing
 * @param central the boxes that infections come from or lead to, which stay in the main row
 */
@Internal
public record DiagramGraph(int boxes, List<Link> links, List<Position> places, Set<Integer> central) {
    public static final int OUTSIDE = -1;

    /** Longer labels are cut, since one of them would set the spacing of the whole diagram. */
    private static final double WIDEST_LABEL = 128;

    /** With more controls than this on one arrow, they share a tag. */
    private static final int MOST_TAGS = 3;

    /** A control that acts on an arrow. */
    public record Tag(String text, Hue hue) {
        double width() {
            return Pen.width(text, Palette.FONT) + 10;
        }
    }

    public record Link(int from, int to, List<Integer> flows, String label, List<Tag> tags) {
        /** Returns the size of the rate with the tags beside it. */
        double labelWidth() {
            return Pen.width(label, Palette.FONT)
                    + tags.stream().mapToDouble(tag -> tag.width() + 2).sum();
        }

        public boolean isInner() {
            return from != OUTSIDE && to != OUTSIDE;
        }
    }

    public static DiagramGraph of(Project project, List<Grouping.Pool> pools) {
        Origin origin = project.origin();
        if (origin == null) {
            return ofPools(project, pools);
        }
        DiagramGraph stated = ofPools(origin.stated(), Grouping.pools(origin.stated(), Grouping.ALL));
        return new DiagramGraph(
                stated.boxes,
                stated.links.stream()
                        .map(link -> new Link(
                                link.from(),
                                link.to(),
                                Arrays.stream(origin.where(
                                                "flows", source -> link.flows().contains(source.item())))
                                        .filter(f -> joins(project, f, pools, link))
                                        .boxed()
                                        .toList(),
                                link.label(),
                                link.tags()))
                        .toList(),
                stated.places,
                stated.central);
    }

    /** A step between two stages joins no boxes, and neither does the flow of a group that is not on show. */
    private static boolean joins(Project project, int index, List<Grouping.Pool> pools, Link link) {
        Flow flow = project.flows().get(index);
        return boxOf(project, pools, flow.from()) == link.from() && boxOf(project, pools, flow.to()) == link.to();
    }

    private static DiagramGraph ofPools(Project project, List<Grouping.Pool> pools) {
        Map<List<Integer>, List<Integer>> byEnds = new LinkedHashMap<>();
        for (int f = 0; f < project.flows().size(); f++) {
            Flow flow = project.flows().get(f);
            int from = boxOf(project, pools, flow.from());
            int to = boxOf(project, pools, flow.to());
            if (from != to) {
                byEnds.computeIfAbsent(List.of(from, to), ends -> new ArrayList<>())
                        .add(f);
            }
        }
        boolean summed = pools.stream().anyMatch(pool -> pool.members().length > 1);
        List<Link> links = new ArrayList<>();
        byEnds.forEach((ends, flows) -> links.add(
                new Link(ends.get(0), ends.get(1), flows, label(project, flows, summed), tags(project, flows))));
        boolean placed = pools.size() == project.compartments().size()
                && project.compartments().stream().anyMatch(compartment -> compartment.position() != null);
        return new DiagramGraph(
                pools.size(),
                links,
                placed ? Sketch.places(project) : List.of(),
                central(project, id -> boxOf(project, pools, id)));
    }

    /** Gives every compartment a box, and every flow whose ends exist an arrow of its own. */
    public static DiagramGraph inFull(Project project, List<Position> places) {
        List<Link> links = new ArrayList<>();
        for (int f = 0; f < project.flows().size(); f++) {
            Flow flow = project.flows().get(f);
            int from = flow.from() == null ? OUTSIDE : project.compartmentIndex(flow.from());
            int to = flow.to() == null ? OUTSIDE : project.compartmentIndex(flow.to());
            if (from != to) {
                links.add(new Link(from, to, List.of(f), label(project, List.of(f), false), tags(project, List.of(f))));
            }
        }
        return new DiagramGraph(
                project.compartments().size(), links, places, central(project, project::compartmentIndex));
    }

    /** Returns it for a small space: the arrows keep the tags of their controls, and lose their rates. */
    public DiagramGraph withoutRates() {
        return new DiagramGraph(
                boxes,
                links.stream()
                        .map(link -> new Link(link.from(), link.to(), link.flows(), "", link.tags()))
                        .toList(),
                places,
                central);
    }

    private static Set<Integer> central(Project project, ToIntFunction<String> box) {
        return project.flows().stream()
                .filter(Flow::infection)
                .flatMap(flow -> Stream.concat(
                        Stream.ofNullable(flow.to()),
                        Scope.namesIn(project, flow.rate()).stream()
                                .filter(id -> project.compartmentIndex(id) >= 0
                                        && project.compartments()
                                                .get(project.compartmentIndex(id))
                                                .infected())
                                .limit(1)))
                .map(box::applyAsInt)
                .collect(Collectors.toSet());
    }

    private static int boxOf(Project project, List<Grouping.Pool> pools, @Nullable String id) {
        int compartment = id == null ? -1 : project.compartmentIndex(id);
        return IntStream.range(0, pools.size())
                .filter(i -> pools.get(i).holds(compartment))
                .findFirst()
                .orElse(OUTSIDE);
    }

    private static String label(Project project, List<Integer> flows, boolean summed) {
        List<String> rates = flows.stream()
                .map(f -> Notation.of(project.flows().get(f).rate()))
                .toList();
        // The flows of all groups are written once, with i for the group.
        String text =
                summed && rates.size() > 1 ? "Σ " + rates.get(0).replaceAll("[₀-₉]+", "ᵢ") : String.join("+", rates);
        return Pen.fit(text, Palette.FONT, WIDEST_LABEL);
    }

    private static List<Tag> tags(Project project, List<Integer> flows) {
        Set<String> names = flows.stream()
                .flatMap(f -> Scope.namesIn(project, project.flows().get(f).rate()).stream())
                .collect(Collectors.toSet());
        int count = project.controls().size();
        List<Tag> tags = IntStream.range(0, count)
                .filter(j -> names.contains(project.controls().get(j).id()))
                .mapToObj(j -> new Tag(Notation.symbol(project.controls().get(j).id()), Hue.series(j, count)))
                .toList();
        return tags.size() <= MOST_TAGS
                ? tags
                : List.of(new Tag(
                        tags.get(0).text() + "…" + tags.get(tags.size() - 1).text(),
                        tags.get(0).hue()));
    }
}
