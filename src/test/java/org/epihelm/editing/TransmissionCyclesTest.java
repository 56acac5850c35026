package org.epihelm.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.epihelm.analysis.Measure;
import org.epihelm.analysis.Meter;
import org.epihelm.files.Samples;
import org.epihelm.formula.Formula;
import org.epihelm.model.Compartment;
import org.epihelm.model.Flow;
import org.epihelm.model.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TransmissionCyclesTest {
    /** The ids say nothing, so only the rates can tell. Each flow is "from to rate", and the first compartment is the fullest. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "contact tracing|a b c d e f|a b a*(c+d); b c b; b d b; c f c; d f d; d e c*d; e f e|b c d",
                "tracing of everyone|a b c d e|a b a*c; b c b; c e c; a d a*c; d a d; b e b*c|b c",
                "waning and reinfection|a b c|a b a*b; b c b; c a c; c b 0.3*c*b|b",
                "vectors|a b c d e|a b a*e/(a+b+c); b c b; d e d*b/(a+b+c); - d d+e; d - d; e - e|b e",
                "a reservoir|a b c d|a b a*d/(1+d); b c b; - d b; d - d|b d",
                "a tally|a b c d|a b a*b; b c b; - d a*b|b",
                "two strains|a b c d|a b a*b; a c a*c; b d b; c d c|b c",
                "imported cases|a b c d|a b a*c; a b 0.01*a; b c b; c d c|b c",
                "latency with reinfection|a b c|a b a*c; b c 0.01*b; b c b*c; c a c|b c",
                "fear|a b c d|a c a*c; a b a*c; b c 0.1*b*c; c d c|c",
                "a late start|a b c|a b (t>20)*a*b; b c b|b",
                "the population as a state|a b c d|a b a*b/d; b c b; d - 0.001*d|b"
            })
    void infersTheInfected(String name, String ids, String flows, String infected) {
        assertThat(Infections.guess(model(ids, flows)).compartments())
                .as(name)
                .containsExactlyInAnyOrder(infected.split(" "));
    }

    @Test
    void asksAboutWhatTheRatesLeaveOpen() {
        assertThat(new TransmissionCycles(model("a b c d", "a b a*b; b c b; c d c")).doubts())
                .singleElement()
                .asString()
                .startsWith("Do c contain infected people?");
        assertThat(new TransmissionCycles(model("a b", "a b a")).doubts())
                .singleElement()
                .asString()
                .startsWith("Which compartments are infected?");
        assertThat(new TransmissionCycles(model("S E I H R", "S E S*I; E I E; I H I; H R H")).doubts())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("org.epihelm.files.Samples#names")
    void givesEachSampleItsOwnR0(String sample) {
        Project project = Samples.load(sample);
        assertThat(Measure.R0.of(Infections.guess(project).applyTo(project), Meter.NONE))
                .isCloseTo(Measure.R0.of(project, Meter.NONE), withinPercentage(1e-6));
    }

    private static Project model(String ids, String flows) {
        return Project.BLANK.with(draft -> {
            for (String id : ids.split(" ", -1)) {
                draft.compartments.add(new Compartment(
                        id, id, Formula.of(draft.compartments.isEmpty() ? 1_000 : 1), false, false, null));
            }
            for (String flow : flows.split("; ", -1)) {
                String[] parts = flow.split(" ", -1);
                draft.flows.add(new Flow(
                        parts[0].equals("-") ? null : parts[0],
                        parts[1].equals("-") ? null : parts[1],
                        Formula.parse(parts[2]),
                        false));
            }
        });
    }
}
