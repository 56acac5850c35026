package org.epihelm.model;

import static org.epihelm.model.Feature.EVENT;
import static org.epihelm.model.Feature.FASTEST_CHANGE;
import static org.epihelm.model.Feature.LARGE;
import static org.epihelm.model.Feature.LARGE_AND_CONSTRAINED;
import static org.epihelm.model.Feature.LIMIT;
import static org.epihelm.model.Feature.PEAK_COST;
import static org.epihelm.model.Feature.TODAY;
import static org.epihelm.model.Feature.TRIGGER;

import java.util.List;
import java.util.Optional;
import org.epihelm.Internal;

/** The table of capabilities: each computation that refuses some {@link Feature}. Whatever is not here works with every feature. */
@Internal
public enum Computation {
    OPTIMUM("The best controls", TRIGGER, LARGE_AND_CONSTRAINED),
    OTHER_OPTIMA("Optima from further starts", TRIGGER, LARGE),
    CLASSIC_SWEEP("The classic sweep", EVENT, LIMIT, PEAK_COST, FASTEST_CHANGE, TODAY),
    PLAN("A plan with reviews", TRIGGER, LARGE),
    STRATEGIES("A comparison of strategies, prices or starts", TRIGGER, LARGE),
    DERIVATIVES("A posterior, a forecast or the costates", TRIGGER),
    RATES_FROM_COUNTS("Rates from counts per period", TRIGGER),
    EQUILIBRIA("Equilibria, bifurcations, the next-generation matrix and R₀ under seasons", LARGE),
    THRESHOLDS("Critical levels and controllability", LARGE);

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // It is made by List.of.
    private final List<Feature> refused;

    Computation(String title, Feature... refused) {
        this.title = title;
        this.refused = List.of(refused);
    }

    public boolean allows(Project project) {
        return obstacle(project).isEmpty();
    }

    /** Returns the sentences that name what is in the way and say what to do, if anything is. */
    public Optional<String> refusal(Project project) {
        return obstacle(project)
                .map(feature ->
                        title + " cannot be calculated for a model with " + feature.words + ". " + fix(feature));
    }

    /** Throws the {@link #refusal} as a {@link ProjectException}, if there is one. */
    public void require(Project project) {
        obstacle(project).ifPresent(feature -> {
            throw new ProjectException(feature.place(project), refusal(project).orElseThrow());
        });
    }

    /** Lists its rows of the manual's table: its title, a feature that it refuses, and what to do instead. */
    List<List<String>> rows() {
        return refused.stream()
                .map(feature -> List.of(title, feature.words, fix(feature)))
                .toList();
    }

    private Optional<Feature> obstacle(Project project) {
        for (Feature feature : refused) {
            if (feature.isIn(project.expanded())) {
                return Optional.of(feature);
            }
        }
        return Optional.empty();
    }

    private String fix(Feature feature) {
        return this == CLASSIC_SWEEP ? "Use the safeguarded method." : feature.fix;
    }
}
