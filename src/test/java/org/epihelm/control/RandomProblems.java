package org.epihelm.control;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.epihelm.Fixtures;
import org.epihelm.model.Project;

/** Seeded problems of the kinds that analysts pose. Each kind comes with linear and with quadratic costs. */
public final class RandomProblems {
    public enum Kind {
        /** Two to four groups share a daily cap on doses, and sometimes a stock. */
        SHARED_CAP,
        /** Two or three towns share a stock of vaccine. */
        STOCK,
        /** The least distancing that keeps within the beds. Some of these cannot be met. */
        BEDS,
        /** A seasonal disease with waning immunity, sometimes under a budget. */
        SEASONS,
        /** Distancing against the burden of disease, with no limit: suppress or mitigate. */
        SUPPRESSION,
        /** Doses and distancing together, under a stock, a cap and the beds, with a variant on the way. */
        MIXED,
        /** The lowest peak, a fastest change, a floor, or a ceiling that rises. */
        DIRECT
    }

    private final SplittableRandom random;
    private final boolean linear;
    private final Map<String, List<String>> lists = new LinkedHashMap<>();
    private String objective = "";
    private int format = 1;
    private double end;

    private RandomProblems(int seed) {
        random = new SplittableRandom(seed);
        linear = seed / Kind.values().length % 2 == 1;
    }

    public static Kind kind(int seed) {
        return Kind.values()[seed % Kind.values().length];
    }

    public static Project of(int seed) {
        RandomProblems problem = new RandomProblems(seed);
        switch (kind(seed)) {
            case SHARED_CAP -> problem.groups(2 + problem.random.nextInt(3), true);
            case STOCK -> problem.groups(2 + problem.random.nextInt(2), false);
            case BEDS -> problem.beds();
            case SEASONS -> problem.seasons();
            case SUPPRESSION -> problem.suppression();
            case MIXED -> problem.mixed();
            case DIRECT -> problem.direct();
        }
        return Fixtures.parse(problem.lists.entrySet().stream()
                .map(list -> "'" + list.getKey() + "': " + list.getValue())
                .collect(Collectors.joining(
                        ", ",
                        "{'format': " + problem.format + ", 'time': {'end': " + problem.end + "}, 'objective': {"
                                + problem.objective + "}, ",
                        "}")));
    }

    private void groups(int count, boolean capped) {
        end = between(120, 400);
        double gamma = between(0.12, 0.3);
        add("parameters", "'id': 'beta', 'value': %s", round(gamma * between(1.3, 2.8)));
        double[] sizes =
                DoubleStream.generate(() -> across(3e5, 6e6)).limit(count).toArray();
        double everyone = DoubleStream.of(sizes).sum();
        double mixing = capped ? between(0.1, 0.5) : across(1e-3, 0.1);
        List<String> doses = new ArrayList<>();
        List<String> deaths = new ArrayList<>();
        for (int g = 0; g < count; g++) {
            double activity = between(0.5, 1.3);
            List<String> contacts = new ArrayList<>();
            for (int other = 0; other < count; other++) {
                double share = other == g ? 1 - mixing : mixing / (count - 1);
                contacts.add(round(activity * share) + "*I" + other + "/" + sizes[other]);
            }
            compartment("S" + g, sizes[g], false);
            compartment("I" + g, across(5, 2_000), true);
            compartment("R" + g, 0, false);
            flow("S" + g, "I" + g, "beta*S" + g + "*(" + String.join("+", contacts) + ")", true);
            flow("I" + g, "R" + g, gamma + "*I" + g, false);
            flow("S" + g, "R" + g, "v" + g + "*S" + g, false);
            control(
                    "v" + g,
                    between(0.02, 0.1),
                    linear ? (random.nextBoolean() ? 0 : across(0.1, 10)) : across(1, 3_000));
            doses.add("v" + g + "*S" + g);
            deaths.add(across(1e-5, 3e-2) + "*I" + g);
        }
        objective = "'burden': '" + gamma + "*(" + String.join("+", deaths) + ")'";
        if (capped) {
            limit("daily", "peak", String.join("+", doses), everyone * across(0.002, 0.012));
        }
        if (!capped || random.nextBoolean()) {
            limit("stock", "total", String.join("+", doses), everyone * between(0.08, 0.5));
        }
    }

    private void beds() {
        end = between(150, 700);
        control("u", between(0.4, 0.95), 1);
        double people = across(1e5, 1e8);
        boolean hospital = random.nextBoolean();
        epidemic(people, hospital || random.nextBoolean(), hospital, "");
        objective = "'burden': '" + (random.nextBoolean() ? 0 : across(0.1, 5) / people) + "*I'";
        limit("beds", "peak", hospital ? "H" : "I", people * (hospital ? across(3e-4, 4e-3) : across(0.008, 0.08)));
    }

    private void seasons() {
        end = 365 * (2 + random.nextInt(4));
        control("u", between(0.2, 0.6), across(0.02, 0.5));
        epidemic(
                1,
                random.nextBoolean(),
                false,
                "*(1+" + between(0.1, 0.4) + "*cos(2*pi*(t-" + between(0, 365) + ")/365))");
        flow("R", "S", "R/" + between(150, 900), false);
        objective = "'burden': 'I'";
        switch (random.nextInt(3)) {
            case 0 -> limit("budget", "total", "u", end * between(0.02, 0.1));
            case 1 -> limit("beds", "peak", "I", between(0.04, 0.15));
            default -> {}
        }
    }

    private void suppression() {
        end = between(200, 730);
        control("u", between(0.5, 1), 1);
        epidemic(1, random.nextBoolean(), false, "");
        objective = "'burden': '" + across(5, 100) + "*I'";
    }

    private void mixed() {
        end = between(120, 300);
        control("u", between(0.5, 0.8), across(2e3, 5e4));
        control("v", between(0.01, 0.04), across(1e3, 1e5));
        epidemic(1e6, true, true, "");
        flow("S", "R", "v*S", false);
        add("events", "'at': %s, 'set': {'beta': '%s*beta'}", round(end * between(0.2, 0.7)), between(1, 1.4));
        objective = "'burden': 'H'";
        limit("stock", "total", "v*S", between(1e5, 6e5));
        limit("daily", "peak", "v*S", across(2e3, 1e4));
        limit("beds", "peak", "H", across(400, 3_000));
    }

    private void direct() {
        format = 2;
        end = between(150, 400);
        epidemic(1, random.nextBoolean(), false, "");
        String cost = linear ? "u" : "u^2";
        switch (random.nextInt(4)) {
            case 0 -> {
                control("u", between(0.5, 1), 0);
                objective = "'peak': 'I'";
                limit("budget", "total", cost, between(8, 40));
            }
            case 1 -> {
                add("controls", "'id': 'u', 'max': 0.8, 'cost': '%s', 'maxChange': %s", cost, across(0.008, 0.1));
                limit("beds", "peak", "I", across(0.02, 0.08));
            }
            case 2 -> {
                control("u", 0.8, 1);
                add("limits", "'id': 'spared', 'kind': 'final', 'formula': 'S', 'min': %s", between(0.3, 0.7));
            }
            default -> {
                control("u", 0.8, 1);
                add(
                        "limits",
                        "'id': 'beds', 'kind': 'peak', 'formula': 'I', 'max': '%s*(1+t/%s)'",
                        across(0.01, 0.04),
                        between(60, 300));
            }
        }
    }

    /** S → (E →) I → R, with a fiftieth of the cases passing through hospital if there is one. */
    private void epidemic(double people, boolean latent, boolean hospital, String season) {
        double gamma = between(0.08, 0.25);
        add("parameters", "'id': 'beta', 'value': %s", round(gamma * between(1.5, 3.5)));
        compartment("S", people, false);
        compartment("I", round(people * across(1e-5, 3e-3)), true);
        compartment("R", 0, false);
        flow("S", latent ? "E" : "I", "beta" + season + "*(1-u)*S*I/" + people, true);
        if (latent) {
            compartment("E", 0, true);
            flow("E", "I", between(0.15, 0.5) + "*E", false);
        }
        flow("I", "R", (hospital ? "0.98*" : "") + gamma + "*I", false);
        if (hospital) {
            compartment("H", 0, true);
            flow("I", "H", "0.02*" + gamma + "*I", false);
            flow("H", "R", "0.1*H", false);
        }
    }

    private void compartment(String id, double initial, boolean infected) {
        add("compartments", "'id': '%s', 'initial': %s, 'infected': %s", id, initial, infected);
    }

    private void flow(String from, String to, String rate, boolean infection) {
        add("flows", "'from': '%s', 'to': '%s', 'rate': '%s', 'infection': %s", from, to, rate, infection);
    }

    private void control(String id, double max, double price) {
        add("controls", "'id': '%s', 'max': %s, 'cost': '%s*%s%s'", id, max, price, id, linear ? "" : "^2");
    }

    private void limit(String id, String kind, String formula, double max) {
        add("limits", "'id': '%s', 'kind': '%s', 'formula': '%s', 'max': %s", id, kind, formula, round(max));
    }

    private void add(String list, String template, Object... values) {
        lists.computeIfAbsent(list, key -> new ArrayList<>())
                .add("{" + String.format(Locale.ROOT, template, values) + "}");
    }

    private double between(double low, double high) {
        return round(random.nextDouble(low, high));
    }

    /** Draws evenly on a logarithmic scale. */
    private double across(double low, double high) {
        return round(low * Math.pow(high / low, random.nextDouble()));
    }

    private static double round(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
    }
}
