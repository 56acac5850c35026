package org.epihelm.files.sbml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.editing.Infections;
import org.epihelm.files.FileException;
import org.epihelm.files.Samples;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SbmlTest {
    private static final String TIME = "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/time'>t</csymbol>";
    private static final String DECAY =
            "<listOfReactions><reaction id='r'><listOfReactants><speciesReference species='A'/></listOfReactants><kineticLaw>"
                    + math("<apply><times/><ci>k</ci><ci>A</ci><ci>V</ci></apply>")
                    + "</kineticLaw></reaction></listOfReactions>";

    @TempDir
    Path folder;

    @Test
    void followsStoichiometrySizesFunctionsAndLocalParameters() throws IOException {
        // 2 A → 3 B at the rate 0.3 A, in a space of size 2: A' = −0.3 A, and B gains 1.5 for each A.
        Project project = read(
                "<listOfFunctionDefinitions><functionDefinition id='f'>"
                        + math(
                                "<lambda><bvar><ci>k</ci></bvar><bvar><ci>x</ci></bvar><apply><times/><ci>k</ci><ci>x</ci></apply></lambda>")
                        + "</functionDefinition></listOfFunctionDefinitions>",
                "<listOfReactions><reaction id='r'><listOfReactants><speciesReference species='A' stoichiometry='2'/></listOfReactants><listOfProducts><speciesReference species='B' stoichiometry='3'/></listOfProducts><kineticLaw>"
                        + math("<apply><ci>f</ci><ci>k</ci><ci>A</ci></apply>")
                        + "<listOfParameters><parameter id='k' value='0.3'/></listOfParameters></kineticLaw></reaction></listOfReactions>");
        assertThat(finalState(project, 2))
                .containsExactly(new double[] {4 * Math.exp(-0.6), 6 * (1 - Math.exp(-0.6))}, within(1e-6));
        assertThat(project.compartments().get(0).name()).isEqualTo("Alpha");
    }

    @Test
    void followsRulesInitialAssignmentsAndPieces() throws IOException {
        Project project = read(
                "",
                "<listOfInitialAssignments><initialAssignment symbol='B'>"
                        + math("<apply><plus/><ci>A</ci><cn type='integer'>8000000000</cn></apply>")
                        + "</initialAssignment></listOfInitialAssignments><listOfRules>"
                        + "<assignmentRule variable='k'>"
                        + math(
                                "<piecewise><piece><cn>1</cn><apply><lt/>" + TIME
                                        + "<cn>1</cn></apply></piece><otherwise><cn type='e-notation'>5<sep/>-1</cn></otherwise></piecewise>")
                        + "</assignmentRule>"
                        + "<rateRule variable='A'>" + math("<ci>k</ci>") + "</rateRule></listOfRules>");
        assertThat(finalState(project, 3)).containsExactly(new double[] {6, 8_000_000_004.0}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void firesAnEventAtItsTimePlusItsDelay(int delay) throws IOException {
        Project project = read(
                "",
                DECAY
                        + event(
                                "<apply><gt/>" + TIME + "<cn>2</cn></apply>",
                                "<delay>" + math("<cn>" + delay + "</cn>") + "</delay>"));
        assertThat(finalState(project, 9)[0]).isCloseTo(4 * Math.exp(-0.1 * (2 + delay)), within(1e-6));
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                Arguments.of(
                        DECAY
                                + event(
                                        "<apply><lt/><ci>A</ci><cn>2</cn></apply>",
                                        "<delay>" + math("<cn>1</cn>") + "</delay>"),
                        "event \"stop\": EpiHelm cannot represent a delay in an event that anything but the time triggers"),
                Arguments.of(
                        "<listOfRules><algebraicRule>" + math("<ci>A</ci>") + "</algebraicRule></listOfRules>",
                        "an algebraic rule"),
                Arguments.of(
                        DECAY.replace("id='r'", "id='r' fast='true'"),
                        "reaction \"r\": EpiHelm cannot represent a fast reaction"),
                Arguments.of(
                        DECAY.replace("<ci>A</ci>", "<apply><factorial/><ci>A</ci></apply>"),
                        "the function \"factorial\""),
                Arguments.of(
                        DECAY.replace(
                                "<ci>A</ci>",
                                "<apply><csymbol definitionURL='http://www.sbml.org/sbml/symbols/delay'>d</csymbol><ci>A</ci><cn>1</cn></apply>"),
                        "the function \"delay\""),
                Arguments.of(DECAY.replace("<ci>k</ci>", "<ci>q</ci>"), "\"q\" is not defined"),
                Arguments.of(DECAY.replace("<ci>k</ci>", "<cn>0,5</cn>"), "\"0,5\" is not a number"),
                Arguments.of(
                        DECAY.replace("species='A'", "species='A' stoichiometry='two'"),
                        "stoichiometry cannot be \"two\""),
                Arguments.of(DECAY.replace("listOfReactions", "listOfReactons"), "<listOfReactons> is not an element"),
                Arguments.of("<listOfReactions>", "The XML is not valid"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void refusesByName(String body, String message) {
        assertThatThrownBy(() -> read("", body))
                .isInstanceOf(FileException.class)
                .hasMessageContaining("model.xml")
                .hasMessageContaining(message);
    }

    @Test
    void readsNoExternalEntity() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.txt"), "hidden");
        Path file = Files.writeString(
                folder.resolve("model.xml"),
                "<!DOCTYPE sbml [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]>"
                        + document("<notes>&x;</notes>", DECAY));
        assertThatThrownBy(() -> Sbml.read(file))
                .hasMessageContaining("DOCTYPE")
                .hasMessageNotContaining("hidden");
    }

    @ParameterizedTest
    @MethodSource("org.epihelm.files.Samples#names")
    void everySampleComesBackWithItsRunAndItsInfections(String name) {
        Project project = Samples.load(name);
        Project back = thereAndBack(project);
        double[] expected = finalState(project, project.time().end());
        assertThat(finalState(back, project.time().end()))
                .containsExactly(expected, within(1e-6 * Arrays.stream(expected).sum()));
        assertThat(Infections.marked(back)).isEqualTo(Infections.marked(project));
        assertThat(back.time()).isEqualTo(project.time().withNow(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"en", "de", "tr"})
    void awkwardTextAndFormulasSurviveInAnyLocale(String language) {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(language));
        try {
            Project project = Fixtures.scalar(
                    0,
                    "if(t < 1, min(β, 3), max(β, 3)) + (t > 2) + sqrt(4)*sin(pi/2) - -1e-30",
                    3,
                    "'title': '<b> & co', 'notes': 'a < b & ]]> &amp;', 'parameters': [{'id': 'β', 'name': 'Işık <i>', 'value': 0.12345678901234566}], 'events': [{'at': 2, 'set': {'x': '2*x'}}, {'at': 2, 'set': {'x': 'x + 1'}}]");
            Project back = thereAndBack(project);
            assertThat(back.about()).isEqualTo(project.about());
            assertThat(back.parameters().get(0))
                    .extracting(Parameter::id, Parameter::name, Parameter::value)
                    .containsExactly("beta", "Işık <i>", 0.12345678901234566);
            assertThat(finalState(back, 3)[0]).isCloseTo(2 * (0.12345678901234566 + 3 + 4) + 1 + 6, within(1e-6));
        } finally {
            Locale.setDefault(before);
        }
    }

    private Project thereAndBack(Project project) {
        Sbml.write(folder.resolve("out.xml"), project);
        return Sbml.read(folder.resolve("out.xml")).project();
    }

    private Project read(String before, String after) throws IOException {
        return Sbml.read(Files.writeString(folder.resolve("model.xml"), document(before, after)))
                .project();
    }

    private static String document(String before, String after) {
        return "<sbml xmlns='http://www.sbml.org/sbml/level2/version4' level='2' version='4'><model>" + before
                + "<listOfCompartments><compartment id='V' size='2'/></listOfCompartments><listOfSpecies><species id='A' name='Alpha' compartment='V' initialAmount='8'/><species id='B' compartment='V' initialConcentration='0'/></listOfSpecies>"
                + "<listOfParameters><parameter id='k' value='0.1' constant='false'/></listOfParameters>" + after
                + "</model></sbml>";
    }

    private static String event(String trigger, String delay) {
        return "<listOfEvents><event id='stop'><trigger>" + math(trigger) + "</trigger>" + delay
                + "<listOfEventAssignments><eventAssignment variable='k'>" + math("<cn>0</cn>")
                + "</eventAssignment></listOfEventAssignments></event></listOfEvents>";
    }

    private static String math(String content) {
        return "<math xmlns='http://www.w3.org/1998/Math/MathML'>" + content + "</math>";
    }

    private static double[] finalState(Project project, double end) {
        return Arrays.copyOf(
                Simulation.uncontrolled(Dynamics.of(project.withEnd(end)), Cancellation.NEVER)
                        .last()
                        .state(),
                project.compartments().size());
    }

    /** Two events swap x and y, or both set x, when a count that rises with time passes 5. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "<apply><gt/><ci>n</ci><ci>five</ci></apply>",
                "<apply><lt/><cn>10</cn><apply><times/><cn>2</cn><ci>n</ci></apply></apply>"
            })
    void eventsThatFireTogetherUseTheValuesFromBeforeOrAreRefused(String spelling) throws IOException {
        String model =
                "<sbml xmlns='http://www.sbml.org/sbml/level2/version4' level='2' version='4'><model><listOfParameters><parameter id='n' value='0' constant='false'/><parameter id='x' value='1' constant='false'/><parameter id='y' value='2' constant='false'/><parameter id='five' value='5'/></listOfParameters><listOfRules><rateRule variable='n'>"
                        + math("<cn>1</cn>")
                        + "</rateRule></listOfRules><listOfEvents>%s%s</listOfEvents></model></sbml>";
        String event =
                "<event><trigger>" + math("%s") + "</trigger><listOfEventAssignments><eventAssignment variable='%s'>"
                        + math("<ci>%s</ci>") + "</eventAssignment></listOfEventAssignments></event>";
        String first = event.formatted("<apply><gt/><ci>n</ci><cn>5</cn></apply>", "x", "y");
        Path file = Files.writeString(
                folder.resolve("model.xml"), model.formatted(first, event.formatted(spelling, "y", "x")));
        Dynamics swapped = Dynamics.of(Sbml.read(file).project());
        double[] last =
                Simulation.uncontrolled(swapped, Cancellation.NEVER).last().state();

        assertThat(new double[] {last[swapped.stateOf("x")], last[swapped.stateOf("y")]})
                .containsExactly(2, 1);
        Files.writeString(file, model.formatted(first, event.formatted(spelling, "x", "five")));
        assertThatThrownBy(() -> Sbml.read(file)).hasMessageContaining("depends on their order");
        Files.writeString(
                file, model.formatted(first, event.formatted("<apply><gt/><ci>n</ci><cn>6</cn></apply>", "x", "five")));
        assertThat(Sbml.read(file).project().events()).hasSize(2);
    }
}
