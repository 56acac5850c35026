package org.epihelm.app.state;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.epihelm.control.Solution;
import org.epihelm.control.Solver;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Faults;
import org.epihelm.report.Grouping;
import org.epihelm.report.Overview;
import org.epihelm.report.Study;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a result in step with the document. One solve runs at a time, and only the newest request waits. Each starts
 * from the solution before it. When the hand rests, a fresh, polished solve takes its place.
 *
 * <p>All its methods and properties belong to the UI thread.
 */
public final class SolverService {
    private static final int STARTS = 12;

    private record Request(Document.Origin origin, Project project, SolveMethod method, String group) {}

    private final Document document;
    private final Threads threads;
    private final LongSupplier nanoTime;
    private final ObjectProperty<SolveMethod> method = new SimpleObjectProperty<>(SolveMethod.SAFEGUARDED);
    private final StringProperty group = new SimpleStringProperty(Grouping.ALL);
    private final ReadOnlyObjectWrapper<Optional<Result>> result = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyObjectWrapper<Activity> activity = new ReadOnlyObjectWrapper<>(Activity.CURRENT);
    private @Nullable Request attempted;
    private Document.@Nullable Origin shown;
    private @Nullable SolveWatch running;
    private boolean runningIsOptional;
    private boolean unchecked;
    private boolean searchWanted;

    public SolverService(Document document, Threads threads, LongSupplier nanoTime) {
        this.document = document;
        this.threads = threads;
        this.nanoTime = nanoTime;
        Stream.of(document.projectProperty(), document.dragging(), method, group)
                .forEach(input -> input.addListener((Observable changed) -> advance()));
        advance();
    }

    public ObjectProperty<SolveMethod> method() {
        return method;
    }

    /** The group that the overview shows. See {@link Grouping}. */
    public StringProperty group() {
        return group;
    }

    /** The last good result for this document. It is empty until there is one. */
    public ReadOnlyObjectProperty<Optional<Result>> result() {
        return result.getReadOnlyProperty();
    }

    public ReadOnlyObjectProperty<Activity> activity() {
        return activity.getReadOnlyProperty();
    }

    /** Returns the result only if it belongs to the project as it stands. */
    public Optional<Result> current() {
        return result.get()
                .filter(last -> last.project().equals(document.project())
                        && last.method().equals(method.get()));
    }

    /** Says whether the picture is seen to be behind the inputs: a solve lags, was cancelled, or failed. */
    public boolean outOfDate() {
        return !(activity.get() instanceof Activity.Current) && current().isEmpty();
    }

    public void cancel() {
        if (running != null) {
            running.stop();
            attempted = wanted();
            unchecked = false;
            searchWanted = false;
            setActivity(current().isPresent() ? Activity.CURRENT : new Activity.Cancelled());
        }
    }

    /** Takes up a solve that was cancelled. */
    public void retry() {
        attempted = null;
        advance();
    }

    /** Solves from several random starts, and keeps the best answer. */
    public void searchWidely() {
        searchWanted = true;
        advance();
    }

    private Request wanted() {
        return new Request(document.origin(), document.project(), method.get(), group.get());
    }

    private void advance() {
        Request request = wanted();
        boolean resting = !document.dragging().get();
        Request before = attempted;
        Result last = request.origin().equals(shown) ? result.get().orElse(null) : null;
        if (running != null) {
            if (!request.equals(before)) {
                running.overtake();
                if (runningIsOptional || before == null || !before.origin().equals(request.origin())) {
                    running.stop();
                }
            } else if (searchWanted && runningIsOptional) {
                running.stop();
            }
        } else if (!request.equals(before)) {
            attempted = request;
            solve(request, last);
        } else if (last == null || current().isEmpty() || !request.method().equals(SolveMethod.SAFEGUARDED)) {
            searchWanted = false;
        } else if (searchWanted) {
            searchWanted = false;
            start(request, true, true, watch -> search(request, last, watch));
        } else if (unchecked && resting) {
            start(request, true, false, watch -> checkAfresh(request, last, watch));
        }
    }

    private void solve(Request request, @Nullable Result last) {
        if (last != null && current().isPresent()) {
            start(
                    request,
                    false,
                    true,
                    watch -> new Result(
                            Overview.of(last.study(), request.group()),
                            last.method(),
                            last.milliseconds(),
                            last.remark()));
            return;
        }
        Solution previous = last == null ? null : last.solution();
        unchecked = previous != null;
        boolean polished = previous == null && request.method().equals(SolveMethod.SAFEGUARDED);
        start(
                request,
                false,
                true,
                watch -> study(
                        request,
                        polished
                                ? Solver.solveClosely(request.project(), watch)
                                : request.method().solve(request.project(), previous, watch),
                        watch,
                        ""));
    }

    /** The fresh answer is taken unless it is worse, so that equal inputs give equal figures however they were reached. */
    private static Result checkAfresh(Request request, Result warm, SolveWatch watch) {
        Solution fresh = Solver.solveClosely(request.project(), watch);
        if (!fresh.converged() || warm.solution().beats(fresh)) {
            return warm;
        }
        return new Result(
                Overview.of(warm.study().with(fresh), request.group()), request.method(), watch.milliseconds(), "");
    }

    private static Result search(Request request, Result last, SolveWatch watch) {
        Solution best = Solver.searchWidely(request.project(), STARTS, watch);
        return best.beats(last.solution())
                ? study(request, best, watch, STARTS + " starts found a better optimum")
                : new Result(last.overview(), last.method(), last.milliseconds(), STARTS + " starts found no better");
    }

    private static Result study(Request request, Solution solution, SolveWatch watch, String remark) {
        double milliseconds = watch.milliseconds();
        Study study = Study.of(request.project(), solution, watch);
        return new Result(Overview.of(study, request.group()), request.method(), milliseconds, remark);
    }

    /** Optional work only tries to better a result that is current, and yields at once to a new request. */
    private void start(Request request, boolean optional, boolean reported, Function<SolveWatch, Result> work) {
        SolveWatch watch = new SolveWatch(
                nanoTime,
                (lagging, progress) -> threads.ui().execute(() -> {
                    if (reported && lagging.equals(running) && !lagging.stopped()) {
                        setActivity(progress);
                    }
                }));
        running = watch;
        runningIsOptional = optional;
        threads.run(
                () -> work.apply(watch),
                value -> finish(watch, () -> deliver(request, value, optional)),
                fault -> finish(watch, () -> fail(request, fault, optional)));
    }

    private void finish(SolveWatch watch, Runnable outcome) {
        try {
            if (!watch.stopped()) {
                outcome.run();
            }
        } finally {
            running = null;
            advance();
        }
    }

    private void deliver(Request request, Result value, boolean optional) {
        unchecked &= !optional;
        shown = request.origin();
        result.set(Optional.of(value));
        setActivity(Activity.CURRENT);
    }

    private void fail(Request request, Throwable fault, boolean optional) {
        if (optional) {
            unchecked = false;
            setActivity(Activity.CURRENT);
        } else if (fault instanceof CancellationException) {
            // The hand may have come back to this very value, which then has to be solved after all.
            attempted = null;
        } else if (request.equals(wanted())) {
            setActivity(new Activity.Failed(
                    Faults.explain(fault), fault instanceof ProjectException known ? known.pointer() : ""));
        }
    }

    private void setActivity(Activity now) {
        if (!document.origin().equals(shown)) {
            // The picture of another project is worse than none.
            result.set(Optional.empty());
        }
        activity.set(now);
    }
}
