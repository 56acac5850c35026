package org.epihelm.app.state;

import java.util.List;
import java.util.Optional;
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
import org.epihelm.control.SliderEstimate;
import org.epihelm.control.Solution;
import org.epihelm.control.Solver;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Faults;
import org.epihelm.report.Grouping;
import org.epihelm.report.Overview;
import org.epihelm.report.Study;
import org.epihelm.report.planning.StandIn;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a result in step with the document. One solve runs at a time, and only the newest request waits. Each starts
 * from the solution before it. During a drag, a plan with limits is only estimated. Its check, the equilibria, any plan that the project follows, and a polished search for other optima follow once the drag has ended.
 *
 * <p>All its methods and properties belong to the UI thread.
 */
public final class SolverService {
    /** The starts of a search on request, which is several times as wide as the usual one. */
    private static final int MANY_STARTS = 60;

    private record Request(Document.Origin origin, Project project, SolveMethod method, String group) {}

    private final Document document;
    private final LatestJob job;
    private final LastPlan plans = new LastPlan();
    private final ObjectProperty<SolveMethod> method = new SimpleObjectProperty<>(SolveMethod.SAFEGUARDED);
    private final StringProperty group = new SimpleStringProperty(Grouping.ALL);
    private final ReadOnlyObjectWrapper<Optional<Result>> result = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyObjectWrapper<Activity> activity = new ReadOnlyObjectWrapper<>(Activity.CURRENT);
    private @Nullable Request attempted;
    private Document.@Nullable Origin shown;

    /** Optional work only tries to better a result that is current, and yields at once to a new request. */
    private boolean optional;

    /** Whether the work under way is shown in the activity when it lags. */
    private boolean reported;

    private boolean unchecked;
    private boolean incomplete;
    private boolean unplanned;
    private boolean solvedAfresh;

    /** Work that the user asked for on the current result. It waits for a solve, and overtakes optional work. */
    private @Nullable Errand errand;

    private interface Errand {
        Solution run(Result last, JobWatch watch);
    }

    public SolverService(Document document, Threads threads, LongSupplier nanoTime) {
        this.document = document;
        job = new LatestJob(threads, nanoTime, watch -> {
            if (reported) {
                setActivity(new Activity.Lagging(watch.passes(), watch.milliseconds() / 1_000));
            }
        });
        Stream.of(document.projectProperty(), document.dragging(), method, group)
                .forEach(input -> input.addListener((Observable changed) -> advance()));
        advance();
    }

    public LastPlan plans() {
        return plans;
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
                .filter(last -> last.project().stated().equals(document.project())
                        && last.method().equals(method.get()));
    }

    /** Says whether the picture is seen to be behind the inputs: a solve lags, was cancelled, or failed. */
    public boolean outOfDate() {
        return !(activity.get() instanceof Activity.Current) && current().isEmpty();
    }

    public void cancel() {
        if (job.busy().get()) {
            job.cancel();
            attempted = wanted();
            unchecked = false;
            unplanned = false;
            errand = null;
            setActivity(
                    current().filter(last -> !last.standsInForPlan()).isPresent()
                            ? Activity.CURRENT
                            : new Activity.Cancelled());
        }
    }

    /** Takes up a solve that was cancelled. */
    public void retry() {
        attempted = null;
        unplanned = current().filter(Result::standsInForPlan).isPresent();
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
        Request before = attempted;
        Optional<Result> last = current().filter(any -> request.origin().equals(shown));
        boolean checkDue = !document.dragging().get()
                && !job.busy().get()
                && last.filter(Result::estimate).isPresent()
                && unchecked;
        if (!request.equals(before) || checkDue) {
            if (optional || before == null || !before.origin().equals(request.origin())) {
                job.cancel();
            }
            attempted = request;
            errand = null;
            optional = false;
            job.submit(() -> solve(request));
        } else if (last.isPresent() && (!job.busy().get() || (errand != null && optional))) {
            improve(request, last.get());
        }
    }

    private LatestJob.Work<Result> solve(Request request) {
        Result last = request.origin().equals(shown) ? result.get().orElse(null) : null;
        reported = true;
        if (last != null && current().isPresent() && !last.estimate()) {
            return work(request, watch -> last.with(overview(request, last.shown())));
        }
        Solution previous = last == null ? null : last.solution();
        unchecked = request.method().equals(SolveMethod.SAFEGUARDED);
        solvedAfresh = previous == null;
        incomplete = true;
        unplanned = true;
        boolean mayEstimate = unchecked && document.dragging().get();
        return work(request, watch -> {
            Project project = request.project().expanded();
            Optional<Solution> estimate =
                    mayEstimate && previous != null ? SliderEstimate.of(project, previous, watch) : Optional.empty();
            if (estimate.isPresent()) {
                Study study = Study.withoutEquilibria(project, estimate.get(), watch);
                return new Result(overview(request, study), request.method(), watch.milliseconds(), "", true, study);
            }
            Solution solution = request.method().solve(project, previous, watch);
            double milliseconds = watch.milliseconds();
            return result(request, Study.withoutEquilibria(project, solution, watch), milliseconds);
        });
    }

    /** Takes the next step that betters a current result: what the user asked for, the equilibria, the plan, or the search. */
    private void improve(Request request, Result last) {
        Errand asked = request.method().equals(SolveMethod.SAFEGUARDED) ? errand : null;
        errand = null;
        if (asked != null) {
            start(
                    request,
                    true,
                    () -> unchecked = false,
                    watch -> revised(request, last, asked.run(last, watch), watch));
        } else if (incomplete && !document.dragging().get()) {
            start(
                    request,
                    false,
                    () -> incomplete = false,
                    watch -> last.with(last.overview().withEquilibria(watch)));
        } else if (unplanned && !document.dragging().get() && Result.followsPlan(last.project(), request.method())) {
            start(request, true, () -> unplanned = false, watch -> planned(request, last, watch));
        } else if (unchecked && !document.dragging().get()) {
            boolean fresh = solvedAfresh;
            start(
                    request,
                    false,
                    () -> unchecked = false,
                    watch -> revised(request, last, search(last, fresh, watch), watch));
        }
    }

    /** The fresh answer is taken unless it is worse, so that equal inputs give equal figures however they were reached. */
    private static Solution search(Result last, boolean solvedAfresh, JobWatch watch) {
        Project project = last.project();
        Solution first = solvedAfresh ? last.solution() : Solver.solve(project, watch);
        return Solver.polish(
                project, Solver.merge(project, Solver.widen(project, first, watch), last.solution()), watch);
    }

    private Result planned(Request request, Result last, JobWatch watch) {
        try {
            return last.with(overview(
                    request,
                    last.study().following(plans.of(last.study(), watch).plan())));
        } catch (ProjectException e) {
            return last.with(StandIn.forFailedPlan(Overview.of(last.study(), request.group()), e));
        }
    }

    /** A plan that has been made, or has failed, follows the better optimum. */
    private Result revised(Request request, Result last, Solution solution, JobWatch watch) {
        Result revised = result(request, last.study().with(solution), watch.milliseconds());
        return Result.followsPlan(last.project(), request.method()) ? planned(request, revised, watch) : revised;
    }

    private static Overview overview(Request request, Study study) {
        Overview overview = Overview.of(study, request.group());
        return study.plan().isEmpty() && Result.followsPlan(study.project(), request.method())
                ? StandIn.whilePlanning(overview)
                : overview;
    }

    private static Result result(Request request, Study study, double milliseconds) {
        int starts = study.solution().starts();
        boolean searches = request.method().equals(SolveMethod.SAFEGUARDED) && study.hasControl();
        return new Result(
                overview(request, study),
                request.method(),
                milliseconds,
                !searches ? "" : starts == 1 ? "From one start" : "From " + starts + " starts");
    }

    /** Starts optional work. If it fails, the result stands as it is. */
    private void start(Request request, boolean shownIfSlow, Runnable ended, Function<JobWatch, Result> work) {
        job.cancel();
        optional = true;
        reported = shownIfSlow;
        job.submit(() -> new LatestJob.Work<>(
                work,
                value -> {
                    ended.run();
                    deliver(request, value);
                },
                fault -> {
                    ended.run();
                    setActivity(Activity.CURRENT);
                    advance();
                }));
    }

    private LatestJob.Work<Result> work(Request request, Function<JobWatch, Result> run) {
        return new LatestJob.Work<>(run, value -> deliver(request, value), fault -> {
            unchecked = false;
            setActivity(new Activity.Failed(
                    Faults.explain(fault), fault instanceof ProjectException known ? known.pointer() : ""));
        });
    }

    private void deliver(Request request, Result value) {
        shown = request.origin();
        result.set(Optional.of(value));
        setActivity(Activity.CURRENT);
        advance();
    }

    private void setActivity(Activity now) {
        if (!document.origin().equals(shown)) {
            // The picture of another project is worse than none.
            result.set(Optional.empty());
        }
        activity.set(now);
    }
}
