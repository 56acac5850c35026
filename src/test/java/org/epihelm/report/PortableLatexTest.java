package org.epihelm.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PortableLatexTest {
    @Test
    void usualLettersKeepTheirLook() {
        assertThat(PortableLatex.of("ϕ+ó")).isEqualTo("{\\phi}+{\\acute{o}}");
    }

    @Test
    void everyLetterBecomesAscii() {
        assertThat(IntStream.rangeClosed(128, 0x1FFFF)
                        .filter(Character::isLetter)
                        .mapToObj(letter -> PortableLatex.of(Character.toString(letter)))
                        .filter(latex -> !latex.matches("[ -~]+")))
                .isEmpty();
    }
}
