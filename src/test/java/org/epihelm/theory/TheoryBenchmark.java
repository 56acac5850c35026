package org.epihelm.theory;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.Fixtures;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;

/** Times the theory of a sample, or of a model that is too hard: {@code TheoryBenchmark NAME}, or {@code TheoryBenchmark hard CLASSES}. */
public final class TheoryBenchmark {
    private TheoryBenchmark() {}

    public static void main(String[] args) {
        Project project = args[0].equals("hard") ? hard(Integer.parseInt(args[1])) : Samples.load(args[0] + ".json");
        long began = System.nanoTime();
        Theory theory = Theory.of(project, Cancellation.NEVER);
        System.out.printf(
                Locale.ROOT,
                "%.1f s, shown: %s%n",
                (System.nanoTime() - began) / 1e9,
                Audit.claims(theory).entrySet().stream()
                        .filter(one -> one.getValue().result().isPresent())
                        .map(Map.Entry::getKey)
                        .toList());
    }

    /** Infectious classes in a row, with movement both ways, deaths, waning and standard incidence. */
    private static Project hard(int classes) {
        List<String> ids =
                IntStream.rangeClosed(1, classes).mapToObj(i -> "I_" + i).toList();
        StringBuilder flows = new StringBuilder(">S:Lambda; S>:mu*S; R>:mu*R; R>S:omega*R; S=>I_1:S*("
                + ids.stream().map(id -> "b" + id + "*" + id).collect(Collectors.joining(" + ")) + ")/N");
        StringBuilder values = new StringBuilder("Lambda=2 mu=0.02 omega=0.03");
        for (int i = 0; i < classes; i++) {
            flows.append("; #>:(mu + d#)*#; #>@:g#*#; #>I_1:r#*#"
                    .replace(i == 0 ? "; #>I_1:r#*#" : "?", "")
                    .replace("#", ids.get(i))
                    .replace("@", i + 1 < classes ? ids.get(i + 1) : "R"));
            values.append(" b#=0.3 d#=0.01 g#=0.2 r#=0.05".replace("#", ids.get(i)));
        }
        return Fixtures.parse(ModelText.json(
                flows.toString(), String.join(" ", ids), values.toString(), "S + R + " + String.join(" + ", ids)));
    }
}
