package org.epihelm;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Properties;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardStreamsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            UTF-8    | R₀ ≤ β − σ → “März” ± 10⁻² m² – Δλ…
            cp437    | R0 ≤ beta - σ -> 'März' ± 10^-2 m² - Deltalambda...
            cp1252   | R0 <= beta - sigma -> “März” ± 10^-2 m² – Deltalambda…
            US-ASCII | R0 <= beta - sigma -> 'Marz' +/- 10^-2 m^2 - Deltalambda...
            """)
    void replacesOnlyWhatTheCharsetCannotShow(Charset charset, String shown) {
        assertThat(written(charset, out -> out.print("R₀ ≤ β − σ → “März” ± 10⁻² m² – Δλ…")))
                .isEqualTo(shown);
    }

    @Test
    void aSymbolWithNoStandInBecomesItsJsonEscape() {
        assertThat(written(US_ASCII, out -> out.print("年 😷 ≠ $1"))).isEqualTo("\\u5e74 \\ud83d\\ude37 != $1");
    }

    @Test
    void everyWayToWriteGetsStandIns() {
        String shown = written(US_ASCII, out -> {
            out.print('β');
            out.write("aγb".toCharArray(), 1, 1);
            out.write("aR₀b", 1, 2);
            out.printf("%s", "→");
        });
        assertThat(shown).isEqualTo("betagammaR0->");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            Java 17, Windows console       | sun.stdout.encoding | cp437          | Cp1252         | false | cp437
            Java 17, only errors on screen | sun.stderr.encoding | cp437          | Cp1252         | false | UTF-8
            Java 17, terminal in C locale  | sun.stdout.encoding | ANSI_X3.4-1968 | ANSI_X3.4-1968 | false | US-ASCII
            Java 17, unknown code page     | sun.stdout.encoding | cp65001        | Cp1252         | false | UTF-8
            Java 19, Windows console       | stdout.encoding     | cp437          | Cp1252         | false | cp437
            Java 19, after chcp 1252       | stdout.encoding     | cp1252         | Cp1252         | false | cp1252
            Java 19, Windows pipe          | stdout.encoding     | Cp1252         | Cp1252         | false | UTF-8
            Java 19, terminal in C locale  | stdout.encoding     | ANSI_X3.4-1968 | ANSI_X3.4-1968 | true  | US-ASCII
            Java 19, pipe in C locale      | stdout.encoding     | ANSI_X3.4-1968 | ANSI_X3.4-1968 | false | UTF-8
            """)
    void onlyAConsoleGetsItsOwnCharset(
            String situation, String key, String value, String nativeEncoding, boolean terminal, Charset expected) {
        Properties system = new Properties();
        system.setProperty(key, value);
        system.setProperty("native.encoding", nativeEncoding);
        assertThat(StandardStreams.charset("stdout", system, terminal))
                .as(situation)
                .isEqualTo(expected);
    }

    @Test
    void aPipeOfJava17GetsUtf8() {
        assertThat(StandardStreams.charset("stdout", new Properties(), false)).isEqualTo(UTF_8);
    }

    private static String written(Charset charset, Consumer<PrintWriter> writing) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintWriter out = StandardStreams.writer(bytes, charset, false);
        writing.accept(out);
        out.flush();
        return bytes.toString(charset);
    }
}
