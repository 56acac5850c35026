package org.epihelm.theory;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** A seeded model of the kinds that papers study, put together from parts that each occur by chance. Its transmission rate is beta. */
final class RandomModel {
    private final SplittableRandom random;
    private final List<String> flows = new ArrayList<>();
    private final Map<String, Double> values = new LinkedHashMap<>();
    private final List<String> people = new ArrayList<>(List.of("S", "I"));
    private final List<String> infected = new ArrayList<>(List.of("I"));

    private RandomModel(long seed) {
        random = new SplittableRandom(seed);
    }

    static String json(long seed) {
        return new RandomModel(seed).write();
    }

    private String write() {
        String entry = "I";
        String infectious = "I";
        String recovered = chance(0.8) ? add("R", false) : "S";
        flows.add("I>" + recovered + ":" + rate("gamma") + "*I"
                + (chance(0.12) ? " + " + value("r", 1) + "*I/(1 + " + value("h", 0.5) + "*I)" : ""));
        boolean latent = chance(0.55);
        boolean split = latent && chance(0.35);
        if (latent) {
            entry = add("E", true);
            flows.add("E>I:" + (split ? share("p") + "*" : "") + rate("sigma") + "*E");
        }
        if (split) {
            flows.add("E>" + add("A", true) + ":(1 - p)*sigma*E");
            flows.add("A>" + recovered + ":" + rate("gamma_A") + "*A");
            infectious += " + " + share("eta") + "*A";
        }
        if (chance(0.3)) {
            flows.add("I>" + add("Q", true) + ":" + rate("phi") + "*I");
            flows.add("Q>" + (chance(0.4) ? "I" : recovered) + ":" + rate("gamma_Q") + "*Q");
            infectious += chance(0.5) ? " + " + share("eta_Q") + "*Q" : "";
        }
        double kind = random.nextDouble();
        boolean standard = kind < 0.3;
        String force = value("beta", 0.01) + "*(" + infectious + ")"
                + (standard ? "/N" : kind < 0.42 ? "/(1 + " + value("alpha", 0.05) + "*I)" : "");
        if (kind > 0.87) {
            force = "beta*Y";
            infected.add("Y");
            flows.addAll(List.of(
                    ">X:" + value("Gamma", 20),
                    "X=>Y:" + value("c", 0.01) + "*X*(" + infectious + ")",
                    "X>:" + rate("nu") + "*X",
                    "Y>:nu*Y"));
        } else if (kind > 0.76) {
            force = "(" + force + " + beta*" + value("w", 2) + "*B"
                    + (chance(0.5) ? "/(" + value("K", 30) + " + B))" : ")");
            infected.add("B");
            flows.addAll(List.of(">B:" + rate("xi") + "*I", "B>:" + rate("delta") + "*B"));
        }
        boolean fast = latent && !split && chance(0.2);
        flows.add("S=>" + entry + ":" + (fast ? "(1 - " + share("q") + ")*" : "") + force + "*S");
        if (fast) {
            flows.add("S=>I:q*" + force + "*S");
        }
        if (latent && chance(0.12)) {
            flows.add("E>I:" + value("rho", 2) + "*" + force + "*E");
        }
        if (chance(0.25)) {
            flows.add("S>" + add("V", false) + ":" + rate("psi") + "*S");
            if (chance(0.7)) {
                flows.add("V=>" + entry + ":(1 - " + share("epsilon") + ")*" + force + "*V");
            }
            if (chance(0.4)) {
                flows.add("V>S:" + value("theta", 0.02) + "*V");
            }
        }
        if (recovered.equals("R") && chance(0.3)) {
            flows.add("R>S:" + value("omega", 0.03) + "*R");
        }
        if (recovered.equals("R") && chance(0.1)) {
            flows.add("R=>" + entry + ":" + value("kappa", 1.5) + "*" + force + "*R");
        }
        boolean deadly = chance(0.45);
        if (deadly) {
            flows.add("I>:" + value("d", 0.1) + "*I");
        }
        boolean constant = !deadly && chance(0.2);
        flows.add(">S:" + (constant ? "mu*N" : value("Lambda", 2)));
        value("mu", 0.02);
        people.forEach(id -> flows.add(id + ">:mu*" + id));
        values.put("S", 100.0);
        return ModelText.json(
                String.join("; ", flows),
                String.join(" ", infected),
                values.entrySet().stream()
                        .map(one -> one.getKey() + "=" + one.getValue())
                        .collect(Collectors.joining(" ")),
                standard || constant ? String.join(" + ", people) : "");
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private String add(String id, boolean isInfected) {
        people.add(id);
        if (isInfected) {
            infected.add(id);
        }
        return id;
    }

    private String rate(String id) {
        return value(id, 0.2);
    }

    private String share(String id) {
        values.put(id, random.nextDouble(0.05, 0.95));
        return id;
    }

    private String value(String id, double typical) {
        values.put(id, typical * Math.exp(random.nextDouble(-1, 1)));
        return id;
    }
}
