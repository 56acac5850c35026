package org.epihelm.combinations;

import static org.epihelm.combinations.Feature.LEVELS;
import static org.epihelm.combinations.Feature.POSTERIOR;
import static org.epihelm.combinations.Feature.RAMP;
import static org.epihelm.combinations.Feature.RANGES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.StatUtils;
import org.epihelm.model.ProjectException;

/** Puts one combination to the program, and lists what is wrong with the answers. */
final class Examination {
    /** The share to which two figures of one run agree. */
    private static final double SAME_RUN = 5e-4;

    /** The share to which the costs of two searches for one optimum agree. */
    private static final double SAME_OPTIMUM = 2e-3;

    /** The manual lets a limit be exceeded by 0.05%. */
    private static final double SLACK = 5e-4;

    private static final double THREE_DIGITS = 5e-3;
    private static final double ACCEPTED_RISK = 0.1;
    private static final Pattern FIX = Pattern.compile(
            "[.:;] (Give|Remove|Use|Add|Raise|Lower|Set|Make|Write|Choose|Allow|Switch|Lengthen|Review)\\b");

    final List<String> faults = new ArrayList<>();
    final List<String> refusals = new ArrayList<>();

    private final Combination model;

    /** Each examination takes only one of the slow front ends, and one twin. */
    static Examination of(Combination model, FrontEnd frontEnd, Spelling twin, Path folder) {
        Examination examination = new Examination(model);
        try {
            examination.run(folder, frontEnd, twin);
        } catch (IOException | RuntimeException e) {
            examination.faults.add(e + " at " + e.getStackTrace()[0]);
        }
        return examination;
    }

    private Examination(Combination model) {
        this.model = model;
    }

    private void run(Path folder, FrontEnd frontEnd, Spelling twin) throws IOException {
        Path file = Files.writeString(folder.resolve("project.json"), Spelling.IN_PLACE.write(model));
        Reply solved = Reply.to("solve", file);
        Reply planned = Reply.to("plan", file);
        if (solved.json().has("uncontrolled")) {
            agree(
                    "the cost without control",
                    solved.number("/uncontrolled/cost"),
                    new Replay(model, model.best, Controls.none(model)).cost,
                    SAME_RUN);
        }
        if (isAnswer("solve", solved)) {
            checkRecommendation(solved);
        }
        if (isAnswer("plan", planned)) {
            checkPlan(planned);
        }
        if (model.recommendsPlan()) {
            expect(
                    solved.exit() == planned.exit(),
                    "solve exits with %s, and plan with %s",
                    solved.exit(),
                    planned.exit());
            expect(
                    solved.json().at("/plan/levels").equals(planned.json().path("levels")) || !model.isUncertain(),
                    "solve and plan give other levels");
            if (solved.exit() == 0) {
                agree(
                        "the mean cost of solve's plan",
                        solved.number("/plan/meanCost"),
                        planned.number("/meanCost"),
                        SAME_OPTIMUM);
            }
        } else if (solved.exit() == 0 && planned.exit() == 0 && !model.isUncertain() && !model.has(RAMP)) {
            expect(
                    solved.number("/controlled/cost") < (1 + SAME_OPTIMUM) * planned.number("/meanCost"),
                    "the plan beats the optimum");
        }
        checkFrontEnd(frontEnd, file, solved);
        checkTwin(
                twin,
                Files.writeString(folder.resolve("twin.json"), twin.write(model)),
                model.isUncertain() ? planned : solved);
    }

    /** Anything but an answer must name a feature of the project, and a fix. */
    private boolean isAnswer(String command, Reply reply) {
        if (reply.exit() != 0) {
            boolean named = model.features.stream().anyMatch(feature -> feature.isNamedIn(reply.message()))
                    && FIX.matcher(reply.message()).find()
                    && !reply.message().contains("went wrong inside");
            (named ? refusals : faults).add(command + " exits with " + reply.exit() + ": " + reply.message());
        }
        return reply.exit() == 0;
    }

    private void checkRecommendation(Reply solved) {
        Controls controls = solved.controls();
        Replay run = new Replay(model, model.best, controls);
        expect(
                solved.json().has("plan") == model.recommendsPlan(),
                "solve gives %s",
                solved.json().has("plan") ? "a plan" : "no plan");
        agree("solve's cost", solved.number("/controlled/cost"), run.cost, SAME_RUN);
        agree("solve's infections", solved.number("/headline/infections/controlled"), run.infections, SAME_RUN);
        checkBounds("solve", controls);
        if (!(model.recommendsPlan() && model.isUncertain())) {
            expect(run.violation() < 2 * SLACK, "solve exceeds a limit by the share %s", run.violation());
        }
        if (model.has(RAMP) && !model.recommendsPlan()) {
            checkChanges("solve", controls, 0);
        }
    }

    private void checkPlan(Reply planned) {
        Controls controls = planned.schedule();
        checkBounds("plan", controls);
        expect(Math.abs(controls.times()[0] - model.now) < 1e-9, "the plan starts at %s", controls.times()[0]);
        if (model.has(RAMP)) {
            checkChanges("plan", controls, model.period);
        }
        double[] levels = controls.levels().get("u");
        // Each period has its level at both of its ends.
        for (int p = 0; model.has(LEVELS) && p < levels.length; p += 2) {
            double level = levels[p];
            double step = Math.abs(level - (p == 0 ? model.levelToday() : levels[p - 1]));
            // Between two named levels that are too far apart, it moves as fast as it may.
            expect(
                    Arrays.stream(Combination.NAMED_LEVELS).anyMatch(named -> Math.abs(level - named) < 1e-6)
                            || (model.has(RAMP) && Math.abs(step - model.fastestChange * model.period) < 1e-6),
                    "the plan has a level that is not named");
        }
        List<Replay> runs = model.futures().stream()
                .map(future -> new Replay(model, future, controls))
                .toList();
        double[] costs = runs.stream().mapToDouble(run -> run.cost).toArray();
        double mean = StatUtils.mean(costs);
        // A few saved draws, each paired with a value from a range at random, leave an error of sampling.
        double sampling = model.has(RANGES) && model.has(POSTERIOR)
                ? 3 / Math.sqrt(Combination.SAVED_DRAWS)
                : model.has(RANGES) ? 0.03 : 0;
        agree(
                "the plan's mean cost",
                planned.pooled("meanCost"),
                mean,
                SAME_RUN + sampling * Math.sqrt(StatUtils.variance(costs)) / mean);
        double least = runs.stream().filter(run -> run.violation() > 2 * SLACK).count() / (double) runs.size();
        double most = runs.stream().filter(run -> run.violation() > SLACK / 2).count() / (double) runs.size();
        double risk = planned.pooled("broken");
        expect(
                risk > least - sampling / 2 - 1e-9 && risk < most + sampling / 2 + 1e-9,
                "the plan's risk is %s, not from %s to %s",
                risk,
                least,
                most);
        expect(
                planned.number("/broken") <= ACCEPTED_RISK,
                "the plan breaks a limit in the share %s of its own draws",
                planned.number("/broken"));
    }

    private void checkBounds(String command, Controls controls) {
        controls.levels().forEach((id, levels) -> {
            double highest = id.equals("u")
                    ? Combination.HIGHEST
                    : controls.dosed().contains(id) ? Double.MAX_VALUE : model.fastestDosing;
            expect(
                    StatUtils.min(levels) > -1e-9 && StatUtils.max(levels) / highest < 1 + 1e-6,
                    "%s takes %s out of its bounds",
                    command,
                    id);
        });
    }

    /** A plan may make at one review the change that a whole {@code period} allows. */
    private void checkChanges(String command, Controls controls, double period) {
        double time = model.now;
        double level = model.levelToday();
        double excess = 0;
        for (int i = 0; i < controls.times().length; i++) {
            if (controls.times()[i] >= model.now) {
                double next = controls.levels().get("u")[i];
                excess = Math.max(
                        excess,
                        Math.abs(next - level)
                                - (1 + SLACK) * model.fastestChange * Math.max(period, controls.times()[i] - time));
                time = controls.times()[i];
                level = next;
            }
        }
        expect(excess < 1e-5, "%s changes u by %s more than its fastest change allows", command, excess);
    }

    private void checkFrontEnd(FrontEnd frontEnd, Path file, Reply solved) throws IOException {
        double cost;
        try {
            cost = frontEnd == FrontEnd.PAGE && solved.exit() != 0 ? Double.NaN : frontEnd.cost(model, file);
        } catch (ProjectException refused) {
            cost = Double.NaN;
        }
        boolean mean = frontEnd == FrontEnd.PAGE && model.recommendsPlan() && model.isUncertain();
        if (solved.exit() == 0) {
            agree(
                    "the cost in the " + frontEnd,
                    cost,
                    solved.number(mean ? "/plan/unseen/meanCost" : "/controlled/cost"),
                    SAME_RUN + (frontEnd == FrontEnd.PAGE ? THREE_DIGITS : 0));
        } else {
            expect(Double.isNaN(cost), "the %s trusts an answer, and solve does not", frontEnd);
        }
    }

    private void checkTwin(Spelling twin, Path file, Reply own) throws IOException {
        Reply other = Reply.to(model.isUncertain() ? "plan" : "solve", file);
        if (own.exit() != 0) {
            expect(other.exit() != 0, "only the twin by %s has an answer", twin);
        } else if (isAnswer("the twin by " + twin, other)) {
            String cost = model.isUncertain() ? "/unseen/meanCost" : "/controlled/cost";
            agree("the cost of the twin by " + twin, other.number(cost), own.number(cost), SAME_OPTIMUM);
            expect(
                    !model.isUncertain() || Math.abs(other.pooled("broken") - own.pooled("broken")) < 0.03,
                    "the risk of the twin by %s is %s, not %s",
                    twin,
                    other.pooled("broken"),
                    own.pooled("broken"));
        }
    }

    private void agree(String what, double found, double expected, double share) {
        expect(Math.abs(found - expected) <= share * Math.abs(expected), "%s is %s, not %s", what, found, expected);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private void expect(boolean holds, String fault, Object... values) {
        if (!holds) {
            faults.add(fault.formatted(values));
        }
    }
}
