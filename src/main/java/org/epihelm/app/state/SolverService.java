package org.epihelm.app.state;

import java.util.List;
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
 * from the solution before it. Once a drag ends, a polished search for other optima takes its place.
 *
 * <p>All its methods and properties belong to the UI thread.
 */
public final class SolverService {
    /** The starts of a search on request, which is several times as wide as the usual one. */
    private static final int MANY_STARTS = 60;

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
    private boolean solvedAfresh;

    /** Work that the user asked for on the current result. It waits for a solve, and overtakes optional work. */
    private @Nullable Errand errand;

    private interface Errand {
        Solution run(Result last, SolveWatch watch);
    }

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
            errand = null;
            setActivity(current().isPresent() ? Activity.CURRENT : new Activity.Cancelled());
        }
    }

    /** Takes up a solve that was cancelled. */
    public void retry() {
        attempted = null;
        advance();
    }

    /** Searches from many more starts than usual, and keeps the best answer. */
    public void searchWidely() {
        errand = (last, watch) -> Solver.polish(
                last.project(),
                Solver.merge(last.project(), last.solution(), Solver.searchWidely(last.project(), MANY_STARTS, watch)),
                watch);
        advance();
    }

    /** Shows another of the current solution's {@linkplain Solution#optima optima}, until the project changes. */
    public void showOptimum(int rank) {
        errand = (last, watch) -> {
            List<Solution> optima = last.solution().optima();
            return Solver.polish(last.project(), optima.get(Math.min(rank, optima.size() - 1)), watch);
        };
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
            } else if (errand != null && runningIsOptional) {
                running.stop();
            }
        } else if (!request.equals(before)) {
            attempted = request;
            errand = null;
            solve(request, last);
        } else if (last == null || current().isEmpty() || !request.method().equals(SolveMethod.SAFEGUARDED)) {
            errand = null;
        } else if (errand != null) {
            Errand asked = errand;
            errand = null;
            start(request, true, true, watch -> revised(request, last, asked.run(last, watch), watch));
        } else if (unchecked && resting) {
            boolean fresh = solvedAfresh;
            start(request, true, false, watch -> revised(request, last, search(last, fresh, watch), watch));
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
        unchecked = true;
        solvedAfresh = previous == null;
        start(request, false, true, watch -> {
            Solution solution = request.method().solve(request.project(), previous, watch);
            double milliseconds = watch.milliseconds();
            return result(request, Study.of(request.project(), solution, watch), milliseconds);
        });
    }

    /** The fresh answer is taken unless it is worse, so that equal inputs give equal figures however they were reached. */
    private static Solution search(Result last, boolean solvedAfresh, SolveWatch watch) {
        Project project = last.project();
        Solution first = solvedAfresh ? last.solution() : Solver.solve(project, watch);
        return Solver.polish(
                project, Solver.merge(project, Solver.widen(project, first, watch), last.solution()), watch);
    }

    private static Result revised(Request request, Result last, Solution solution, SolveWatch watch) {
        return result(request, last.study().with(solution), watch.milliseconds());
    }

    private static Result result(Request request, Study study, double milliseconds) {
        int starts = study.solution().starts();
        boolean searches = request.method().equals(SolveMethod.SAFEGUARDED) && study.hasControl();
        return new Result(
                Overview.of(study, request.group()),
                request.method(),
                milliseconds,
                !searches ? "" : starts == 1 ? "From one start" : "From " + starts + " starts");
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
