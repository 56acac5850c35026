package org.epihelm.app.widget;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConventionsTest {
    @ParameterizedTest
    @ValueSource(strings = {"Linux", "Windows 11", "Mac OS X"})
    void noTwoShortcutsClash(String system) {
        assertThat(Stream.of(Keys.values()).map(keys -> keys.on(system))).doesNotHaveDuplicates();
    }

    @Test
    void aMacNeedsNoFunctionKeyAndNoCtrl() {
        assertThat(Stream.of(Keys.values()).map(keys -> keys.on("Mac OS X").getName()))
                .allMatch(name -> name.contains("Meta") && !name.matches(".*(Ctrl|F\\d).*"));
    }

    @Test
    void aTermIsFoundInAnyCaseAndWithItsUnit() {
        assertThat(Terms.meaning("icer"))
                .hasValueSatisfying(meaning -> assertThat(meaning).contains("further infection"));
        assertThat(Terms.meaning("People reached (v)")).isPresent();
        assertThat(Terms.meaning("Vaccination")).isEmpty();
    }
}
