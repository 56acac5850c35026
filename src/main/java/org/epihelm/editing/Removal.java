package org.epihelm.editing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epihelm.formula.Formula;
import org.epihelm.model.Event;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.Site;
import org.epihelm.model.groups.MemberNames;

/**
 * What deleting a compartment, a parameter, a definition or a control comes to.
 *
 * @param taken the flows and the changes of events that go with it
 * @param broken the formulas that still use it afterwards
 */
public record Removal(Project after, List<Place> taken, List<Place> broken) {
    public static Removal of(Project project, String id) {
        List<Place> taken = new ArrayList<>();
        MemberNames names = new MemberNames(project);
        Project after = project.with(draft -> {
            PopulationSums.reduce(draft, id);
            draft.removeIf(draft.compartments, item -> item.id().equals(id));
            draft.removeIf(draft.parameters, item -> item.id().equals(id));
            draft.removeIf(draft.definitions, item -> item.id().equals(id));
            draft.removeIf(draft.controls, item -> item.id().equals(id));
            draft.planning = draft.planning.without(id);
            draft.removeIf(draft.fitted, item -> names.whole(item.id()).equals(id));
            draft.removeIf(draft.ranges, item -> names.whole(item.id()).equals(id));
            draft.replaceItems(draft.flows, (index, flow) -> {
                if (!flow.touches(id)) {
                    return List.of(flow);
                }
                taken.add(Place.flow(index, flow));
                return List.of();
            });
            draft.replaceItems(draft.events, (index, event) -> {
                if (!event.set().containsKey(id)) {
                    return List.of(event);
                }
                taken.add(Place.item("events", index, "").key("set").key(id));
                return without(event, id);
            });
        });
        return new Removal(
                after,
                List.copyOf(taken),
                Site.all(after).stream()
                        .filter(site -> site.formula().names().stream()
                                .anyMatch(name -> names.whole(name.id()).equals(id)))
                        .map(Site::place)
                        .toList());
    }

    /** Describes the removal of something that nothing can depend on, such as a flow. */
    public static Removal alone(Project after) {
        return new Removal(after, List.of(), List.of());
    }

    /** Returns the event without one of its changes, or nothing if that was its last. */
    public static List<Event> without(Event event, String id) {
        Map<String, Formula> set = new LinkedHashMap<>(event.set());
        set.remove(id);
        return set.isEmpty() ? List.of() : List.of(event.withSet(set));
    }

    public boolean reachesFurther() {
        return !taken.isEmpty() || !broken.isEmpty();
    }
}
