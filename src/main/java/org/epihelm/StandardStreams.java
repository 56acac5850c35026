package org.epihelm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes UTF-8 to a pipe or a file, and to a console only what its charset can show. */
final class StandardStreams {
    private StandardStreams() {}

    static PrintWriter out() {
        return writer(System.out, charset("stdout", System.getProperties(), isLinuxTerminal(1)), false);
    }

    static PrintWriter err() {
        return writer(System.err, charset("stderr", System.getProperties(), isLinuxTerminal(2)), true);
    }

    /**
     * Java 17 and 18 set {@code sun.stdout.encoding} only for a console. Later versions always set
     * {@code stdout.encoding}, and for a pipe copy it from {@code native.encoding}. A Windows console differs from that
     * at least in spelling: cp1252 against Cp1252. {@code System.console()} cannot help, since it depends on standard
     * input, says nothing of standard error, and in Java 22 to 24 exists even for a pipe.
     */
    static Charset charset(String stream, Properties system, boolean knownTerminal) {
        String name = system.getProperty(stream + ".encoding");
        if (name == null) {
            name = system.getProperty("sun." + stream + ".encoding");
        } else if (!knownTerminal && name.equals(system.getProperty("native.encoding"))) {
            return UTF_8;
        }
        try {
            return name == null ? UTF_8 : Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            return UTF_8;
        }
    }

    static PrintWriter writer(OutputStream stream, Charset charset, boolean flushLines) {
        return charset.equals(UTF_8)
                ? new PrintWriter(stream, flushLines, UTF_8)
                : new PrintWriter(new StandInWriter(stream, charset), flushLines);
    }

    private static boolean isLinuxTerminal(int descriptor) {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return false;
        }
    }

    private static final class StandInWriter extends OutputStreamWriter {
        private static final Pattern EXPONENT_OR_SYMBOL = Pattern.compile("([⁺⁻⁰¹²³⁴-⁹ⁿᵀ]+)|\\P{ASCII}");
        private static final Pattern GREEK_NAME = Pattern.compile("GREEK (SMALL|CAPITAL) LETTER (?:FINAL )?(\\w+)");

        private final CharsetEncoder console;

        StandInWriter(OutputStream stream, Charset charset) {
            super(stream, charset);
            console = charset.newEncoder();
        }

        @Override
        public void write(int character) throws IOException {
            write(String.valueOf((char) character));
        }

        @Override
        public void write(char[] text, int start, int length) throws IOException {
            write(new String(text, start, length));
        }

        @Override
        public void write(String text, int start, int length) throws IOException {
            String shown = EXPONENT_OR_SYMBOL
                    .matcher(text.substring(start, start + length))
                    .replaceAll(found -> Matcher.quoteReplacement(show(found.group(), found.group(1) != null)));
            super.write(shown, 0, shown.length());
        }

        private String show(String text, boolean exponent) {
            if (console.canEncode(text)) {
                return text;
            }
            // Normalising would split this into an equals sign and an accent.
            if (text.equals("≠")) {
                return "!=";
            }
            // This takes accents off their letters, and makes plain digits of raised and lowered ones.
            return Normalizer.normalize(text, Normalizer.Form.NFKD)
                    .chars()
                    .mapToObj(part -> standIn((char) part))
                    .collect(Collectors.joining("", exponent ? "^" : "", ""));
        }

        /** No stand-in holds a double quote, so JSON stays valid. */
        private String standIn(char symbol) {
            if (console.canEncode(symbol)) {
                return String.valueOf(symbol);
            }
            return switch (symbol) {
                case '−', '–', '—' -> "-";
                case '“', '”', '‘', '’', '′' -> "'";
                case '·', '⋅', '∗', '•' -> "*";
                case '×' -> "x";
                case '⁄' -> "/";
                case '›' -> ">";
                case '→' -> "->";
                case '←' -> "<-";
                case '≤' -> "<=";
                case '≥' -> ">=";
                case '≈' -> "~";
                case '±' -> "+/-";
                case '∞' -> "infinity";
                case '√' -> "sqrt";
                case '∫' -> "integral ";
                case '∂' -> "d";
                case 'λ' -> "lambda";
                case 'Λ' -> "Lambda";
                default -> Character.getType(symbol) == Character.NON_SPACING_MARK ? "" : nameOrCode(symbol);
            };
        }

        private static String nameOrCode(char symbol) {
            Matcher greek = GREEK_NAME.matcher(String.valueOf(Character.getName(symbol)));
            if (!greek.matches()) {
                return String.format("\\u%04x", (int) symbol);
            }
            String name = greek.group(2).toLowerCase(Locale.ROOT);
            return greek.group(1).equals("SMALL") ? name : Character.toUpperCase(name.charAt(0)) + name.substring(1);
        }
    }
}
