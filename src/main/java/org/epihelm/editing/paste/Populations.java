package org.epihelm.editing.paste;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.epihelm.formula.Formula;
import org.epihelm.model.Flow;

/** Finds which compartments form a population, and which hold vectors, a reservoir or a tally in place of people. */
final class Populations {
    private final List<String> ids;
    private final List<Flow> flows;

    /** By compartment, all that flows join it to. */
    private final Map<String, Set<String>> joined = new HashMap<>();

    Populations(List<String> ids, List<Flow> flows) {
        this.ids = ids;
        this.flows = flows;
        ids.forEach(id -> joined.put(id, new HashSet<>(Set.of(id))));
        for (Flow flow : flows) {
            if (flow.from() != null && flow.to() != null && !of(flow.from()).contains(flow.to())) {
                Set<String> both = of(flow.from());
                both.addAll(of(flow.to()));
                both.forEach(id -> joined.put(id, both));
            }
        }
    }

    Set<String> of(String id) {
        return requireNonNull(joined.get(id));
    }

    /** Says why a compartment holds no people, if it does not. {@code names} gives all that a rate depends on. */
    Optional<String> whyNotPeople(String id, Function<Formula, Set<String>> names) {
        Set<String> own = of(id);
        boolean others =
                ids.stream().anyMatch(other -> !own.contains(other) && of(other).size() > 1);
        if (others && own.stream().allMatch(this::isOfVectors)) {
            return Optional.of("vectors");
        }
        boolean acts = flows.stream()
                .anyMatch(flow -> !flow.touches(id) && names.apply(flow.rate()).contains(id));
        // Bacteria and water keep their usual letters even where the rate of shedding is that of recovery.
        if (acts
                && id.matches("[BW](_?\\w)?")
                && flows.stream().noneMatch(flow -> id.equals(flow.from()) && flow.to() != null)) {
            return Optional.of("a reservoir");
        }
        if (own.size() > 1 || !others) {
            return Optional.empty();
        }
        if (id.matches("N(_?\\w)?")) {
            return Optional.of("a total");
        }
        boolean shed = flows.stream()
                .anyMatch(flow -> id.equals(flow.to())
                        && names.apply(flow.rate()).stream()
                                .anyMatch(name -> joined.containsKey(name) && !name.equals(id)));
        // A usual class of people that nothing flows into is more likely a misprint.
        return Optional.of(acts ? "a reservoir" : "a tally")
                .filter(any -> shed && !id.matches(acts ? "[SEIA](_?\\w)?" : "[SEIAQHRVDT](_?\\w)?"));
    }

    /** Lists what N, N_h or Nv is the sum of, or nothing if the id is no such name. */
    List<String> sumFor(String id, Predicate<String> counted) {
        String suffix = suffix(id);
        Set<String> members = ids.stream()
                .filter(one -> id.equals("N")
                        ? counted.test(one)
                        : id.startsWith("N")
                                && !suffix.isEmpty()
                                && !suffix.equals("0")
                                && suffix(one).equals(suffix))
                .collect(Collectors.toSet());
        // A class with no mark, or one of its own, belongs to the population that it is joined to, unless that has
        // several with a sum each.
        Set<String> near = members.stream()
                .flatMap(one -> of(one).stream())
                .filter(one -> ids.stream()
                                        .filter(other -> suffix(other).equals(suffix(one)))
                                        .count()
                                == 1
                        || suffix(one).isEmpty())
                .collect(Collectors.toSet());
        return ids.stream()
                .filter(one -> (members.contains(one) || (!id.equals("N") && members.size() > 1 && near.contains(one)))
                        && !isDead(one)
                        && !one.startsWith("N"))
                .toList();
    }

    /** A D that people leave again is some other class, such as the diagnosed. */
    private boolean isDead(String id) {
        return id.matches("D(_?\\w)?") && flows.stream().noneMatch(flow -> id.equals(flow.from()));
    }

    private boolean isOfVectors(String id) {
        String suffix = suffix(id).toLowerCase(Locale.ROOT);
        return suffix.matches("v|vec|mos")
                || (suffix.equals("m")
                        && ids.stream().noneMatch(other -> suffix(other).equalsIgnoreCase("f")));
    }

    private static String suffix(String id) {
        return id.matches("[A-Z]([a-z]|\\d+)")
                ? id.substring(1)
                : id.contains("_") ? id.substring(id.indexOf('_') + 1) : "";
    }
}
