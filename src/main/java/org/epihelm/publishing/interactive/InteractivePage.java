package org.epihelm.publishing.interactive;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Numbers;
import org.epihelm.report.Overview;
import org.epihelm.report.Slide;
import org.epihelm.report.overview.Panels;

/** Makes a page that others can explore. It is made from the project's own answer, which also tells how large a page will be. */
@Internal
public final class InteractivePage {
    /** What a page will take, judged from one answer. */
    public record Estimate(int answers, long bytes, double seconds) {
        public String text() {
            return (answers == 1 ? "1 answer" : Numbers.rounded(answers, 4) + " answers") + ", about "
                    + megabytes(bytes) + ". Solving them takes "
                    + (seconds < 45
                            ? "under a minute."
                            : seconds < 90
                                    ? "about a minute."
                                    : "up to " + Numbers.rounded(Math.rint(seconds / 60), 2) + " minutes.");
        }
    }

    /** A finished page. {@code lacking} counts the answers that could not be trusted, and that the page withholds. */
    public record Written(byte[] html, int answers, int lacking) {
        public String caveat() {
            return lacking == 0
                    ? ""
                    : lacking + " of the " + answers + " settings " + (lacking == 1 ? "has" : "have")
                            + " no trustworthy answer. The page says so there.";
        }
    }

    private static final long SHORT_NANOS = 4_000_000_000L;

    private final Panels layout;
    private final PageAnswer own;
    private final double seconds;

    private InteractivePage(Overview overview, double seconds) {
        layout = Panels.of(overview);
        own = PageAnswer.of(overview, layout);
        this.seconds = seconds;
    }

    /** Solves the project as it is. Throws a {@link ProjectException} if it cannot run. */
    public static InteractivePage of(Project project, Meter meter) {
        long began = System.nanoTime();
        Overview overview = PageAnswer.solve(project.expanded(), meter);
        if (System.nanoTime() - began < SHORT_NANOS) {
            // Most of a short first solve goes on compiling code, which later solves need not repeat.
            began = System.nanoTime();
            PageAnswer.solve(project.expanded(), meter);
        }
        return new InteractivePage(overview, (System.nanoTime() - began) / 1e9);
    }

    public static String megabytes(long bytes) {
        return Numbers.rounded(Math.max(0.1, bytes / 1e6), bytes < 1e6 ? 1 : 2) + " MB";
    }

    public Estimate estimate(PageContents contents) {
        int answers = contents.answers();
        return new Estimate(
                answers,
                PageHtml.of(contents, List.of(own)).length + AnswerJson.sizeOf(own) * (answers - 1),
                seconds * answers);
    }

    public Written write(PageContents contents, Meter meter) {
        List<PageAnswer> solved = meter.map(contents.answers(), index -> answer(contents, index, meter::requested));
        List<PageAnswer> answers = IntStream.range(0, solved.size())
                .mapToObj(i -> i < contents.steps().size()
                        ? solved.get(i).asStep(i == 0 ? Optional.empty() : Optional.of(solved.get(i - 1)))
                        : solved.get(i))
                .toList();
        return new Written(PageHtml.of(contents, answers), answers.size(), (int)
                answers.stream().filter(answer -> !answer.trusted()).count());
    }

    private PageAnswer answer(PageContents contents, int index, Meter meter) {
        try {
            Overview overview = PageAnswer.solve(contents.at(index), meter);
            int pass = index < contents.steps().size()
                    ? contents.steps().get(index).pass()
                    : 0;
            return pass > 0
                    ? new PageAnswer("", Slide.ofPass(overview, pass, meter), List.of())
                    : PageAnswer.of(overview, layout);
        } catch (ProjectException e) {
            return PageAnswer.lacking(String.valueOf(e.getMessage()));
        }
    }
}
