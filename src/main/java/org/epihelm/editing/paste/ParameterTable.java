package org.epihelm.editing.paste;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.formula.Notation;

/** Finds the rows of a pasted table of parameters: in LaTeX, with tabs or bars between its cells, or copied from a PDF. */
final class ParameterTable {
    /** What a row says besides a value. */
    record Row(String id, String name, String unit, String source) {}

    private record Cell(int from, String text) {}

    private static final Pattern TABULAR =
            Pattern.compile("(?s)\\\\begin\\{(tabular[x*]?|longtable)}.*?\\\\end\\{\\1}");
    private static final Pattern ROW = Pattern.compile(
            "(?s)(?:\\\\begin\\{[\\w*]+}(?:\\[\\w+])?(?:\\{(?:[^{}]|\\{[^{}]*})*})+)?(.*?)(?:\\\\\\\\|\\\\end\\{[\\w*]+})");
    /** A row with only spaces between its symbol, name, value, unit and source. A whole number may be part of the name. */
    private static final Pattern BARE = Pattern.compile("\\s*(\\S{1,12})\\s+"
            + "(?:(\\p{Lu}?\\p{Ll}{2}(?:(?!\\d\\.\\d)[^=+]){0,300}?)\\s+)?"
            + "([-−]?(?:[1-9]\\d{0,2}(?:[, ]\\d{3})+|[\\d.]+)(?:[eE][-+−]?\\d+|\\s*×\\s*10\\^?[-−⁻]?\\S+|/[\\d.]+|\\s*[–-]\\s*[\\d.]+)?(?: million)?)"
            + "(?:\\s+((?:per )?(?:1?/)?(?:day|week|month|year|people|person)\\S*))?"
            + "(?:\\s+([\\[(][^=+]*|(?!.*\\d\\.\\d)(?:\\p{Lu}|assum|fit|estimat|calc)[^=+]*))?\\s*");

    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?:[\\t&|]|  ) ?\\$?0,\\d");
    private static final Pattern HEADING = Pattern.compile(
            "(?i)\\W*(?:\\\\text\\w*\\W*)?(parameter|symbol|variable|notation|description|definition|meaning|interpretation|name|(?:baseline |initial |estimated )?value|baseline|unit|dimension|source|reference|ref|range).*",
            Pattern.DOTALL);

    final List<Clauses.Clause> clauses = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();

    private final Macros source;
    private final Consumer<String> notes;
    private final StringBuilder rest;
    private final boolean decimalCommas;
    private List<String> headings = List.of();
    /** The symbols of a table that has them in one row, and their values in the next. */
    private List<Cell> across = List.of();

    ParameterTable(Macros source, Consumer<String> notes) {
        this.source = source;
        this.notes = notes;
        String text = source.text();
        rest = new StringBuilder(text);
        decimalCommas = DECIMAL_COMMA.matcher(text).find();
        TABULAR.matcher(text).results().forEach(table -> {
            headings = List.of();
            Matcher row = ROW.matcher(text).region(table.start(), table.end());
            while (row.find()) {
                read(cells(row.start(1), row.end(1), "(?<!\\\\)&"), true);
            }
            blank(table.start(), table.end());
        });
        headings = List.of();
        for (MatchResult line :
                Pattern.compile("(?m)^.+$").matcher(rest.toString()).results().toList()) {
            Matcher bare = BARE.matcher(line.group());
            boolean ruled = line.group().matches("[-|+:=\\s]{3,}");
            String shown = line.group().replaceFirst("\\\\\\\\\\s*(\\\\hline)?\\s*$", "");
            List<Cell> cells = cells(line.start(), line.start() + shown.length(), "\\t|\\||(?<!\\\\)&| {2,}");
            if (ruled
                    || (!shown.contains("=")
                            && shown.length() < 500
                            && !shown.matches("[\\s&]*[-+−].*")
                            && (read(cells, false)
                                    || (bare.matches()
                                            && read(
                                                    IntStream.rangeClosed(1, 5)
                                                            .filter(k -> bare.group(k) != null)
                                                            .mapToObj(k -> new Cell(
                                                                    line.start() + bare.start(k), bare.group(k)))
                                                            .toList(),
                                                    false))))) {
                blank(line.start(), line.end());
            }
        }
    }

    /** Returns the text without its tables. */
    String rest() {
        return rest.toString();
    }

    /** Writes day^-1 as "per day". */
    static String unit(String printed) {
        return plain(Normalizer.normalize(printed, Normalizer.Form.NFKD))
                .replace('−', '-')
                .replaceAll("([a-z]+?)s?\\s*\\^?\\s*\\(?-1\\)?", "per $1")
                .replaceFirst("^1?\\s*/\\s*", "per ")
                .replaceFirst("(?i)^([-–—]+|dimensionless|none|n/a)$", "");
    }

    private static String plain(String printed) {
        return printed.replaceAll("\\\\(?:cite\\w*|ref)\\{([^}]*)}", "$1")
                .replaceAll("\\\\[a-zA-Z]+|\\\\[,;! ]|[${}\\\\]|~", " ")
                .replaceAll("\\s+", " ")
                .replace(" ^ ", "^")
                .strip();
    }

    private List<Cell> cells(int from, int to, String separator) {
        List<Cell> cells = new ArrayList<>();
        Matcher between = Pattern.compile(separator).matcher(source.text()).region(from, to);
        int start = from;
        for (boolean more = true; more; start = more ? between.end() : to) {
            more = between.find();
            cells.add(new Cell(start, source.text().substring(start, more ? between.start() : to)));
        }
        // Bars and indents leave an empty cell at either end.
        return IntStream.range(0, cells.size())
                .filter(k -> !cells.get(k).text().isBlank() || (k > 0 && k < cells.size() - 1))
                .mapToObj(cells::get)
                .toList();
    }

    /** Returns whether the cells are a row of a table. */
    private boolean read(List<Cell> cells, boolean inTable) {
        if (cells.size() < 2) {
            return false;
        }
        List<String> heads = cells.stream()
                .map(cell -> HEADING.matcher(cell.text().replace("\\hline", "").replace("\\toprule", "")))
                .map(head -> head.matches() ? head.group(1).toLowerCase(Locale.ROOT) : "")
                .toList();
        if (heads.stream().filter(head -> !head.isEmpty()).count() >= 2
                && cells.stream().noneMatch(cell -> cell.text().matches("(?s).*\\d.*"))) {
            headings = heads;
            return true;
        }
        if (heads.get(0).matches("parameter|symbol") && cells.stream().skip(1).allMatch(this::isSymbol)) {
            across = cells;
            return true;
        } else if (heads.get(0).matches(".*value|baseline") && across.size() == cells.size()) {
            IntStream.range(1, cells.size())
                    .forEach(k -> readOne(List.of(across.get(k), cells.get(k)), List.of(), true));
            return true;
        }
        // Two tables may stand side by side.
        int width = headings.size() == cells.size()
                        && headings.lastIndexOf(headings.get(0)) > 0
                        && !headings.get(0).isEmpty()
                ? headings.subList(1, headings.size()).indexOf(headings.get(0)) + 1
                : cells.size();
        boolean any = false;
        for (int from = 0; from < cells.size(); from += width) {
            any |= readOne(
                    cells.subList(from, Math.min(cells.size(), from + width)),
                    headings.size() == cells.size()
                            ? headings.subList(from, Math.min(cells.size(), from + width))
                            : List.of(),
                    inTable || !headings.isEmpty());
        }
        return any;
    }

    private boolean readOne(List<Cell> cells, List<String> heads, boolean inTable) {
        int symbol = find(cells, k -> k < 3 && isSymbol(cells.get(k)));
        int value = find(
                cells,
                k -> k != symbol
                        && (heads.stream().anyMatch(head -> head.matches(".*value|baseline"))
                                ? heads.get(k).matches(".*value|baseline")
                                : k > Math.max(0, symbol) && isNumeric(cells.get(k))));
        if (symbol < 0
                && value > 0
                && (inTable || source.text().charAt(cells.get(value).from() - 1) == '\t')
                && isNumeric(cells.get(value))) {
            notes.accept("Line " + source.line(cells.get(value).from())
                    + " of the table is not for one symbol, and was left out.");
            return true;
        } else if (symbol < 0 || (value < 0 && !inTable)) {
            return false;
        }
        int unit = find(
                cells,
                k -> k != value
                        && k != symbol
                        && (heads.isEmpty()
                                ? unit(cells.get(k).text())
                                        .matches("(per )?(day|week|month|year|people|person)s?( per \\w+)*")
                                : heads.get(k).matches("unit|dimension")));
        int name = find(
                cells,
                k -> k != symbol
                        && k != unit
                        && k != value
                        && (heads.isEmpty()
                                ? value < 0 || k < value
                                : !heads.get(k).matches("source|ref.*|range|.*value"))
                        && plain(cells.get(k).text()).matches(".*\\p{L}{3}.*"));
        int from = find(
                cells,
                k -> k != symbol
                        && k != unit
                        && k != name
                        && k != value
                        && (heads.isEmpty()
                                ? value >= 0
                                        && k > value
                                        && !isNumeric(cells.get(k))
                                        && !cells.get(k).text().matches("[\\s$(\\[]*[\\d.]+\\s*[-–,].*")
                                : heads.get(k).matches("source|ref.*")));
        List<Token> head = tokens(cells.get(symbol));
        IntFunction<String> words = k -> k < 0 ? "" : plain(cells.get(k).text());
        List<Token> number = value < 0
                ? List.of()
                : tokens(cells.get(value), withPoints(cells.get(value))).stream()
                        .takeWhile(token -> !token.is(Token.Kind.PROSE))
                        .toList();
        // A range in brackets may follow the value, and then its unit.
        int stop = find(
                number,
                k -> k > 0
                        && (number.get(k).is(Token.Kind.UNIT)
                                || (number.get(k).is("(")
                                        && number.get(k).spaced()
                                        && number.get(k - 1).is(Token.Kind.NUMBER))
                                || (number.get(k).is("/")
                                        && k + 1 < number.size()
                                        && number.get(k + 1).is(Token.Kind.UNIT))));
        List<Token> own = stop < 0 ? number : number.subList(0, stop);
        String ownUnit = stop < 0 || number.get(stop).is("(")
                ? ""
                : source.text()
                        .substring(
                                number.get(stop).at(),
                                cells.get(value).from()
                                        + cells.get(value).text().length());
        boolean single = !own.isEmpty()
                && own.stream()
                        .noneMatch(token -> token.is(Token.Kind.COMMA)
                                || token.is(Token.Kind.REFUSED)
                                || token.is(Token.Kind.RELATION))
                && own.stream().anyMatch(token -> token.is(Token.Kind.NUMBER))
                && own.stream().filter(token -> token.is(Token.Kind.LATIN)).count() < 3
                && IntStream.range(1, own.size())
                        .noneMatch(k -> own.get(k).is("-") && own.get(k - 1).is(Token.Kind.NUMBER));
        boolean reciprocal = isReciprocal(head);
        Syntax.Run run = new Grammar(
                        source,
                        head.subList(reciprocal ? 2 : 0, head.size()),
                        (letter, raised) -> true,
                        new ArrayList<>())
                .run(false);
        if (single) {
            clauses.add(new Clauses.Clause(List.of(head, own), List.of("="), "table"));
            if (value + 1 < cells.size()
                    && value + 1 != unit
                    && value + 1 != from
                    && (heads.isEmpty() || !heads.get(value + 1).equals("range"))
                    && isNumeric(cells.get(value + 1))) {
                notes.accept("The table has several columns of values. The first is taken.");
            }
        } else if (value >= 0) {
            notes.accept("Line " + source.line(cells.get(symbol).from() + 1) + " gives no single value for "
                    + Notation.explicit(run.id()) + ".");
        }
        String shown = unit(unit < 0 ? ownUnit : cells.get(unit).text());
        // The name and the unit of 1/γ are those of a period.
        rows.add(new Row(
                run.id(), reciprocal ? "" : words.apply(name), reciprocal ? rate(shown) : shown, words.apply(from)));
        return true;
    }

    /** Gives "per day" for "days". */
    static String rate(String period) {
        return period.isEmpty() ? "" : "per " + period.replaceFirst("s$", "");
    }

    private static boolean isReciprocal(List<Token> head) {
        return head.size() > 2 && head.get(0).is("1") && head.get(1).is("/");
    }

    private boolean isSymbol(Cell cell) {
        List<Token> all = tokens(cell);
        List<Token> tokens = all.subList(isReciprocal(all) ? 2 : 0, all.size());
        String shape = tokens.stream()
                .map(token -> switch (token.kind()) {
                    case LATIN -> token.spaced() && !token.equals(tokens.get(0)) ? " a" : "a";
                    case LETTER ->
                        token.text().length() > 1
                                        && !Lexicon.isGreek(token.text().replaceFirst("^var", ""))
                                ? "aaaa"
                                : "a";
                    case ACCENT -> "";
                    case SUBSCRIPT, OPEN_SUBSCRIPT -> token.text().matches("\\w+") ? "_" : "?";
                    case MARK, NUMBER -> "_";
                    default -> token.depth() != 0 ? "|" : "?";
                })
                .collect(Collectors.joining());
        return tokens.size() > 0
                && tokens.get(0).isLetter()
                && (shape.matches("a{1,2}_*(\\|[a_]\\|)?|a+_[a_]*")
                        || Lexicon.isGreek(cell.text().strip().replaceFirst("\\d+$", "")));
    }

    private boolean isNumeric(Cell cell) {
        return plain(cell.text()).matches("[-−(]?\\s*\\.?\\d.*")
                && !cell.text().strip().startsWith("[");
    }

    /** Returns the whole text. Where its table has decimal commas, those of a cell change places with its points. */
    private String withPoints(Cell cell) {
        if (!decimalCommas
                || !plain(cell.text()).matches("(\\d+,\\d+|[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?)(?![\\d.,]).*")) {
            return source.text();
        }
        notes.accept("The table is read with decimal commas, so a point in it parts thousands.");
        String swapped = cell.text().replace(',', '\0').replace('.', ',').replace('\0', '.');
        return new StringBuilder(source.text())
                .replace(cell.from(), cell.from() + swapped.length(), swapped)
                .toString();
    }

    private List<Token> tokens(Cell cell) {
        return tokens(cell, source.text());
    }

    private List<Token> tokens(Cell cell, String text) {
        return Tokenizer.of(source, text, cell.from(), cell.from() + cell.text().length(), true).stream()
                .filter(token ->
                        !token.is(Token.Kind.GAP) && !token.is(Token.Kind.FENCE) && !token.is(Token.Kind.NEWLINE))
                .toList();
    }

    private static int find(List<?> items, IntPredicate test) {
        return IntStream.range(0, items.size()).filter(test).findFirst().orElse(-1);
    }

    private void blank(int from, int to) {
        IntStream.range(from, to).filter(k -> rest.charAt(k) != '\n').forEach(k -> rest.setCharAt(k, ' '));
    }
}
