package org.epihelm.theory;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.stability.CompartmentNetwork;
import org.epihelm.analysis.stability.DiseaseFree;
import org.epihelm.exact.Sign;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;

/**
 * What is established about a model, with its controls at baseline. It holds for all values of the parameters that have the same
 * signs as the project's and meet the assumptions of the basis. {@link Valuation} gives its formulas their numbers.
 *
 * @param states the compartments that some rate depends on, which are the rows of the Jacobian
 */
@Internal
public record Theory(
        Basis basis,
        List<String> states,
        Claim<Positivity> positivity,
        Claim<Region> region,
        Claim<LinearModel> linear,
        Claim<ReproductionNumber> reproduction,
        Claim<List<List<Expression>>> jacobian,
        Claim<LocalStability> localFree,
        Claim<Endemic> endemic,
        Claim<LocalStability> localEndemic,
        Claim<CentreManifold> bifurcation,
        Claim<PerronFunction> globalFree,
        Claim<VolterraFunction> globalEndemic,
        Claim<Existence> existence) {
    /** The budgets end a derivation well before this on most machines. */
    private static final Duration LONGEST = Duration.ofSeconds(15);

    private static final long PATIENCE_MILLISECONDS = 20;

    /** Derives all that it can in a bounded time. Throws a {@link ProjectException} if the project is invalid. */
    public static Theory of(Project project, Cancellation cancellation) {
        AtomicBoolean stopped = new AtomicBoolean();
        Prover prover = new Prover(Dynamics.of(project).project(), stopped::get);
        // The algebra cannot be interrupted within a step, so it has a thread of its own, which can be left behind.
        FutureTask<Theory> work = new FutureTask<>(prover::prove);
        Thread thread = new Thread(work, "theory");
        thread.setDaemon(true);
        thread.start();
        try {
            for (long end = System.nanoTime() + LONGEST.toNanos();
                    thread.isAlive() && System.nanoTime() < end;
                    thread.join(PATIENCE_MILLISECONDS)) {
                cancellation.check();
            }
            return work.isDone() ? work.get() : prover.soFar();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
        } finally {
            stopped.set(true);
        }
    }

    /** Returns all that a project's theory depends on. Moving a slider does not change it, short of 0 or 1. */
    public static Object structure(Project project, Cancellation cancellation) {
        Dynamics dynamics = Dynamics.of(project);
        Project model = dynamics.project();
        DiseaseFree free = Prover.isTooLarge(model)
                ? new DiseaseFree(new double[0], "")
                : DiseaseFree.of(new CompartmentNetwork(dynamics), cancellation);
        boolean plainStart = model.compartments().stream()
                .allMatch(one -> one.initial().number().isPresent());
        return List.of(
                model.compartments().stream()
                        .map(one -> List.of(one.id(), one.infected(), plainStart ? Formula.ZERO : one.initial()))
                        .toList(),
                model.parameters().stream()
                        .map(one -> List.of(one.id(), Sign.of(one.value()), one.value() == 1))
                        .toList(),
                model.flows(),
                model.definitions(),
                model.controls(),
                model.objective(),
                model.events(),
                model.limits().stream()
                        .map(limit -> limit.withBound(Formula.ZERO))
                        .toList(),
                Arrays.stream(free.state()).mapToObj(Sign::of).toList(),
                free.obstacle());
    }

    /** Returns the region's bounds, and those that the global stability of the disease-free state adds. */
    public List<Region.Bound> bounds() {
        return Stream.concat(
                        region.result().stream().flatMap(found -> found.bounds().stream()),
                        globalFree.result().stream().flatMap(found -> found.bounds().stream()))
                .toList();
    }
}
