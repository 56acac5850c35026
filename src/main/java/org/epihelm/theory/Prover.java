package org.epihelm.theory;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.epihelm.analysis.stability.CompartmentNetwork;
import org.epihelm.analysis.stability.DiseaseFree;
import org.epihelm.analysis.stability.RatesOverTime;
import org.epihelm.exact.Budget;
import org.epihelm.exact.Sign;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Names;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.simulation.Cancellation;

/** Derives a {@link Theory} claim by claim. Each has a budget of its own, and is kept only if it passes the {@link Trials}. */
final class Prover {
    private static final int MOST_COMPARTMENTS = 24;
    private static final int MOST_PARAMETERS = 80;
    private static final int MOST_DEFINITIONS = 200;
    /** The terms that one claim may handle, which takes a second or two. */
    private static final long TERMS = 3_000_000;

    private final Project project;
    private final Budget budget;
    private final Cancellation stopped;
    private final List<Basis.Constant> totals = new ArrayList<>();
    private Supplier<Basis> basis = () -> Basis.NONE;
    private List<String> states = List.of();
    private Claim<Positivity> positivity = Claim.notShown(Claim.TOO_HARD);
    private Claim<Region> region = Claim.notShown(Claim.TOO_HARD);
    private Claim<LinearModel> linear = Claim.notShown(Claim.TOO_HARD);
    private Claim<ReproductionNumber> reproduction = Claim.notShown(Claim.TOO_HARD);
    private Claim<List<List<Expression>>> jacobian = Claim.notShown(Claim.TOO_HARD);
    private Claim<LocalStability> localFree = Claim.notShown(Claim.TOO_HARD);
    private Claim<Endemic> endemic = Claim.notShown(Claim.TOO_HARD);
    private Claim<LocalStability> localEndemic = Claim.notShown(Claim.TOO_HARD);
    private Claim<CentreManifold> bifurcation = Claim.notShown(Claim.TOO_HARD);
    private Claim<PerronFunction> globalFree = Claim.notShown(Claim.TOO_HARD);
    private Claim<VolterraFunction> globalEndemic = Claim.notShown(Claim.TOO_HARD);
    private Claim<Existence> existence = Claim.notShown(Claim.TOO_HARD);
    private volatile Theory soFar = nothing(Claim.TOO_HARD);

    Prover(Project project, Cancellation stopped) {
        this.project = project;
        this.stopped = stopped;
        budget = new Budget(stopped::requested);
    }

    static boolean isTooLarge(Project project) {
        return project.compartments().size() > MOST_COMPARTMENTS
                || project.definitions().size() > MOST_DEFINITIONS
                || SymbolicModel.parameters(project, false).size() > MOST_PARAMETERS;
    }

    Theory soFar() {
        return soFar;
    }

    Theory prove() {
        if (isTooLarge(project)) {
            return nothing("Formulas are derived for up to " + MOST_COMPARTMENTS + " compartments and "
                    + MOST_PARAMETERS + " parameters, counting each group and stage.");
        }
        Claim<Theory> theory = Claim.attempt(budget, Long.MAX_VALUE, () -> {
            NotShownException.unless(
                    project.compartments().stream()
                            .noneMatch(one -> Scope.known(project).contains(one.id() + Names.STAR)),
                    "The model has a starred compartment among its own symbols. Rename it.");
            // As a parameter, a total no longer bounds its parts, and N − I would have no sign.
            Project fixed = attempt(() -> {
                        Project constant = withConstantTotals();
                        Positivity.require(new SymbolicModel(constant, budget, false, List.of()));
                        return constant;
                    })
                    .result()
                    .orElseGet(() -> {
                        totals.clear();
                        return project;
                    });
            DiseaseFree numeric = DiseaseFree.of(new CompartmentNetwork(Dynamics.of(project)), stopped);
            List<String> zeros = SymbolicModel.parameters(fixed, false).stream()
                    .filter(one -> one.value() == 0)
                    .map(Parameter::id)
                    .toList();
            // A parameter that is zero stays a symbol, unless the model is then of another kind, as it is with deaths
            // and without.
            boolean general = zeros.isEmpty()
                    || attempt(() -> {
                                new Generation(new SymbolicModel(fixed, budget, false, List.of()), numeric)
                                        .requireRegular();
                                return true;
                            })
                            .result()
                            .isPresent();
            return prove(fixed, numeric, general ? List.of() : zeros);
        });
        return theory.result().orElseGet(() -> nothing(theory.reason()));
    }

    private Theory prove(Project fixed, DiseaseFree numeric, List<String> zeros) {
        SymbolicModel model =
                attempt(() -> new SymbolicModel(fixed, budget, false, zeros)).required();
        model.constants.addAll(totals);
        states = model.states;
        Writing writing = new Writing(model);
        Map<String, Sign> signs = new LinkedHashMap<>();
        SymbolicModel.parameters(fixed, false).stream()
                .filter(one -> one.value() <= 0)
                .forEach(one -> signs.put(
                        one.id(),
                        one.value() < 0 ? Sign.NEGATIVE : zeros.contains(one.id()) ? Sign.ZERO : Sign.NON_NEGATIVE));
        basis = () ->
                new Basis(model.assumptions(), List.copyOf(model.constants), writing.printer.abbreviations(), signs);
        boolean steady = !RatesOverTime.change(Dynamics.of(project));
        Runnable requireSteady = () -> NotShownException.unless(steady, "The rates change with time.");

        positivity = attempt(() -> {
            requireSteady.run();
            Trials early = new Trials(new TrialModels(fixed, basis));
            return tried(Positivity.of(model, writing.printer, early::canBeNegative), early::positivity);
        });
        Claim<Generation> generation = attempt(() -> new Generation(model, numeric));
        Claim<RegionSearch> search = attempt(() -> {
            requireSteady.run();
            return new RegionSearch(model);
        });
        TrialModels draws = new TrialModels(fixed, basis);
        Trials trials = new Trials(draws);
        linear = attempt(() -> tried(
                LinearModel.of(generation.required(), writing),
                found -> trials.linear(
                        found, generation.required().free.obstacle().isEmpty())));
        reproduction = attempt(() -> {
            LinearModel near = linear.required();
            ReproductionNumber found = ReproductionNumber.of(generation.required(), writing);
            draws.straddle(
                    found,
                    generation.required().hasThreshold() ? generation.required().linearParameters() : List.of());
            return tried(found, any -> trials.reproduction(found, near));
        });
        if (reproduction.result().isEmpty()) {
            writing.forgetR0();
        }
        Supplier<Generation> ready = () -> {
            requireSteady.run();
            reproduction.required();
            return generation.required();
        };
        region =
                attempt(() -> tried(search.required().region(writing.printer), found -> trials.region(found.bounds())));
        jacobian = attempt(() -> {
            requireSteady.run();
            return tried(writing.jacobian(), found -> trials.jacobian(found, states));
        });
        localFree = attempt(() -> {
            requireSteady.run();
            LinearModel near = linear.required();
            return tried(
                    LocalStability.ofDiseaseFree(generation.required(), writing),
                    found -> trials.localFree(found, near, states));
        });
        existence = attempt(() -> Existence.of(new SymbolicModel(project, budget, true, zeros)));
        Claim<Branch> branch = attempt(() -> new Branch(ready.get(), writing.force));
        endemic = attempt(() -> tried(
                Endemic.of(branch.required(), ready.get(), writing),
                found -> trials.endemic(found, reproduction.required())));
        bifurcation = attempt(() -> tried(
                CentreManifold.of(ready.get(), localFree.required(), writing),
                found -> trials.bifurcation(found, linear.required())));
        globalFree = attempt(() -> {
            List<Region.Bound> bounds = region.required().bounds();
            return tried(
                    PerronFunction.of(ready.get(), localFree.required(), search.required(), writing),
                    found -> trials.globalFree(found, bounds));
        });
        Supplier<Endemic> present = () -> {
            NotShownException.unless(
                    endemic.required().count() != Endemic.Count.NONE, "There is no endemic equilibrium.");
            return endemic.required();
        };
        globalEndemic = attempt(() -> tried(
                VolterraFunction.of(present.get(), branch.required(), ready.get(), writing),
                found -> trials.globalEndemic(found, present.get())));
        localEndemic = attempt(() -> {
            Endemic known = present.get();
            return tried(
                    LocalStability.ofEndemic(branch.required(), writing),
                    found -> trials.localEndemic(found, known, states));
        });
        return theory();
    }

    /** Makes a parameter of each definition that is the total of a population, and never changes. */
    private Project withConstantTotals() {
        SymbolicModel model = new SymbolicModel(project, budget, false, List.of());
        for (List<String> members : model.conserved()) {
            project.definitions().stream()
                    .filter(one -> Scope.namesIn(project, one.formula()).containsAll(members)
                            && model.terms.of(one.formula()).total().equals(model.sum(members)))
                    .forEach(one -> totals.add(new Basis.Constant(one.id(), members, true)));
        }
        return totals.isEmpty()
                ? project
                : project.with(draft -> {
                    for (Basis.Constant total : totals) {
                        draft.removeIf(draft.definitions, one -> one.id().equals(total.id()));
                        draft.parameters.add(Parameter.guessed(
                                total.id(),
                                "",
                                total.members().stream()
                                        .mapToDouble(project::value)
                                        .sum(),
                                ""));
                    }
                });
    }

    private <T> Claim<T> attempt(Supplier<T> proof) {
        soFar = theory();
        return Claim.attempt(budget, TERMS, proof);
    }

    private Theory theory() {
        return new Theory(
                basis.get(),
                states,
                positivity,
                region,
                linear,
                reproduction,
                jacobian,
                localFree,
                endemic,
                localEndemic,
                bifurcation,
                globalFree,
                globalEndemic,
                existence);
    }

    private static <T> T tried(T found, Predicate<T> trial) {
        NotShownException.unless(trial.test(found), Claim.CONTRADICTED);
        return found;
    }

    private static Theory nothing(String reason) {
        return new Theory(
                Basis.NONE,
                List.of(),
                Claim.notShown(reason),
                Claim.notShown(reason),
                Claim.notShown(reason),
                Claim.notShown(reason),
                Claim.notShown(reason),
                Claim.notShown(reason),
                Claim.notShown(reason),
                Claim.notShown(reason),
                Claim.notShown(reason),
                Claim.notShown(reason),
                Claim.notShown(reason),
                Claim.notShown(reason));
    }
}
