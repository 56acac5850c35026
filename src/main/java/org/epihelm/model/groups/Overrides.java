package org.epihelm.model.groups;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.epihelm.model.Compartment;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/** The starting values that a stated project gives to single members and stages. See {@link Compartment#overrides}. */
@Internal
public final class Overrides {
    private static final Pattern STAGE = Pattern.compile("(.*?)_?stage([1-9]\\d?)");

    private Overrides() {}

    /** Sets the start of a compartment, or of the members or the stage that an id picks. Returns nothing for any other id. */
    static Optional<Project> set(Project stated, String id, double value) {
        Matcher staged = STAGE.matcher(id);
        boolean isStage = stated.compartmentIndex(id) < 0 && staged.matches();
        int stage = isStage ? Integer.parseInt(staged.group(2)) : 1;
        String name = isStage ? staged.group(1) : id;
        Shape none = Shape.of(stated, List.of());
        MemberNames.Pick pick =
                new MemberNames(stated).find(name).orElse(new MemberNames.Pick(name, none, none.cell(0)));
        int index = stated.compartmentIndex(pick.whole());
        if (index < 0 || (isStage && stated.compartments().get(index).stages() < Math.max(2, stage))) {
            return Optional.empty();
        }
        Compartment item = stated.compartments().get(index);
        Map<String, Double> values = new HashMap<>(item.overrides());
        boolean whole = stage == 1 && pick.picked().axes().isEmpty();
        for (int[] cell : pick.left().cells()) {
            values.compute(
                    key(pick.shape(), pick.left().over(cell, pick.cell()), stage), (key, old) -> whole ? null : value);
        }
        Compartment changed = item.withOverrides(values).withInitial(whole ? Formula.of(value) : item.initial());
        return Optional.of(stated.with(draft -> draft.compartments.set(index, changed)));
    }

    /** Gives the written-out compartments their overrides. Throws a {@link ProjectException} for one that names no member. */
    static void apply(Project stated, List<Source> sources, List<Compartment> written) {
        for (int index : stated.compartmentsWhere(item -> !item.overrides().isEmpty())) {
            Compartment item = stated.compartments().get(index);
            Shape shape = Shape.of(stated, item.by());
            Map<String, Double> left = new TreeMap<>(item.overrides());
            for (int i = 0; i < written.size(); i++) {
                Source source = sources.get(i);
                Double value =
                        source.item() == index ? left.remove(key(shape, source.cell(), source.stage() + 1)) : null;
                if (value != null) {
                    written.set(i, written.get(i).withInitial(Formula.of(value)));
                }
            }
            if (!left.isEmpty()) {
                throw new ProjectException(
                        Place.item("compartments", index, item.id()).key("overrides"),
                        item.id() + " has no member or later stage \""
                                + left.keySet().iterator().next() + "\". "
                                + (item.by().isEmpty()
                                        ? "Write a stage as in stage2"
                                        : "Write a member by its id, from " + key(shape, shape.cell(0), 1) + " to "
                                                + key(shape, shape.cell(shape.count() - 1), 1))
                                + ", or remove it.");
            }
        }
    }

    /** Follows a change of members' ids, such as from S_child to S_young. An override whose member has no new id is dropped. */
    public static Compartment renamed(Compartment item, Function<String, Optional<String>> newId) {
        Map<String, Double> values = new HashMap<>();
        item.overrides().forEach((key, value) -> {
            String members = key.replaceFirst("_stage\\d+$", "");
            (item.by().isEmpty() ? Optional.of(item.id() + "_" + members) : newId.apply(item.id() + "_" + members))
                    .ifPresent(id ->
                            values.put(id.substring(item.id().length() + 1) + key.substring(members.length()), value));
        });
        return item.withOverrides(values);
    }

    /** Turns the starting values of compartments with overrides into parameters by group, which can be split and merged. */
    public static Project asParameters(Project stated) {
        return stated.with(draft -> {
            for (int index : stated.compartmentsWhere(item -> !item.overrides().isEmpty())) {
                Compartment item = stated.compartments().get(index);
                if (item.overrides().keySet().stream().anyMatch(STAGE.asMatchPredicate())) {
                    throw new ProjectException(
                            Place.item("compartments", index, item.id()).key("overrides"),
                            "People who start in a later stage cannot be regrouped. Remove those values first.");
                }
                Dynamics dynamics = Dynamics.of(stated);
                double[] initial = dynamics.settings().initial();
                int[] starts = requireNonNull(dynamics.project().origin())
                        .where("compartments", source -> source.item() == index && source.stage() == 0);
                String id = draft.freshId(item.id() + "_start");
                draft.parameters.add(new Parameter(id, item.name() + " at the start", 0, null, null, "", item.assumed())
                        .withValues(
                                item.by(),
                                Arrays.stream(starts).mapToObj(i -> initial[i]).toList()));
                draft.compartments.set(index, item.withOverrides(Map.of()).withInitial(Formula.parse(id)));
            }
        });
    }

    private static String key(Shape shape, int[] cell, int stage) {
        return (shape.id("", cell) + (stage == 1 ? "" : "_stage" + stage)).replaceFirst("^_", "");
    }
}
