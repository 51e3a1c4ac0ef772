package io.skep.engine.source.detect;

import static java.util.Objects.requireNonNull;

import io.skep.engine.function.csv.CsvDialect;
import io.skep.engine.function.csv.CsvSplitter;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.source.csv.CsvFormat;
import io.skep.engine.source.csv.Separators;
import io.skep.engine.source.file.FileErrors;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.text.Framing;
import io.skep.engine.source.text.Survey;
import io.skep.engine.type.Bytes;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the separator, the title lines and the header of a CSV file from its first records. */
final class CsvLayout {
    private static final List<String> SEPARATORS = List.of(",", ";", "\t", "|", "\1");
    private static final int SAMPLE_RECORDS = 200;
    private static final int MOST_TITLE_RECORDS = 30;
    private static final Pattern SEPARATOR_LINE = Pattern.compile("\"?sep=(.)\"?");
    private static final Pattern BACKSLASHED_QUOTE = Pattern.compile("\\\\\"([^\",;\t| ]|\"([,;\t|]|$))");
    private static final Pattern LINE_BREAK = Pattern.compile("\r\n|\r|\n");
    private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

    private final TextOptions options;
    /** Blank ones too. */
    private final List<Row> rows;
    /** The most common number of fields above one, or 1. */
    private final int width;

    /** {@code fields} are as written, blanks and all. */
    private record Row(Bytes record, List<String> fields) {
        String cell(int column) {
            return column < fields.size() ? fields.get(column).strip() : "";
        }

        int filled() {
            return (int) fields.stream().filter(field -> !field.isBlank()).count();
        }

        /** The number of fields up to the last that is filled. */
        int extent() {
            int extent = fields.size();
            while (extent > 0 && cell(extent - 1).isEmpty()) {
                extent--;
            }
            return extent;
        }
    }

    private CsvLayout(FileSet files, TextOptions options) {
        this.options = options;
        TextOptions lenient = options.with("unescapedQuoteHandling", "STOP_AT_DELIMITER");
        Framing framing = CsvFormat.framing(options).with(options.flag("multiLine", true), Framing.Filler.NONE, false);
        CsvSplitter splitter = new CsvSplitter(lenient);
        CsvDialect dialect = CsvDialect.of(options);
        rows = new Survey(files, framing, () -> CsvFormat.recordEnds(framing, lenient))
                .head(SAMPLE_RECORDS).stream()
                        .map(record -> new Row(
                                record,
                                dialect.isComment(record.array(), 0, record.length())
                                        ? List.of()
                                        : splitter.texts(record)))
                        .toList();
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        filledRows(0)
                .filter(row -> row.fields.size() > 1)
                .forEach(row -> counts.merge(row.fields.size(), 1, Integer::sum));
        width = counts.isEmpty()
                ? 1
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }

    /** The user's options, with what they leave open filled in. */
    static TextOptions detect(FileSet files, TextOptions given) {
        CsvLayout first = new CsvLayout(files, given.withDefault("escape", "\""));
        if (first.filledRows(0).findAny().isEmpty()) {
            throw FileErrors.noRecords(files.path());
        }
        boolean backslashes = first.rows.stream()
                .anyMatch(
                        row -> BACKSLASHED_QUOTE.matcher(row.record.toString()).find());
        TextOptions quoting = backslashes ? given : first.options;
        Matcher declared = SEPARATOR_LINE.matcher(first.rows.getFirst().record.toString());
        if (declared.matches()) {
            return new CsvLayout(files, quoting.withDefault("sep", declared.group(1))).withStart(1);
        } else if (given.has("sep", "delimiter")) {
            return new CsvLayout(files, quoting).withStart(0);
        }
        CsvLayout best = null;
        for (String separator : SEPARATORS) {
            CsvLayout layout = new CsvLayout(files, quoting.with("sep", separator));
            best = best == null || layout.beats(best) ? layout : best;
        }
        requireNonNull(best);
        return (best.isColumnOfNumbers() ? new CsvLayout(files, quoting.with("sep", ";")) : best).withStart(0);
    }

    private Stream<Row> filledRows(int from) {
        return rows.stream().skip(from).filter(row -> row.filled() > 0);
    }

    /** The number of rows of the common width, or 0 if they are too few to make a table. */
    private long support() {
        List<Row> table =
                filledRows(0).dropWhile(row -> row.fields.size() != width).toList();
        long fitting = table.stream().filter(row -> row.fields.size() == width).count();
        boolean startsFile = table.size() == filledRows(0).count();
        return width > 1 && fitting * 2 >= table.size() && (fitting > 1 || startsFile) ? fitting : 0;
    }

    private boolean beats(CsvLayout other) {
        if (support() != other.support() || support() == 0) {
            return support() > other.support();
        }
        if (!other.options.text("sep", "").equals(",")) {
            return width > other.width;
        }
        List<Bytes> table = filledRows(0)
                .filter(row -> row.fields.size() == width)
                .map(Row::record)
                .toList();
        return Separators.beatsComma(options.text("sep", ""), table);
    }

    /** Whether the commas are those of numbers such as 1,5, under a header of one name. */
    private boolean isColumnOfNumbers() {
        List<Row> filled = filledRows(0).toList();
        return width > 1
                && filled.getFirst().fields.size() == 1
                && filled.stream().skip(1).allMatch(row -> NumberStyle.COMMA.plain(row.record.toString()) != null);
    }

    private TextOptions withStart(int earliest) {
        int start = options.has("skipRows") || !options.flag("header", true) ? earliest : findStart(earliest);
        while (start < rows.size() - 1 && rows.get(start).filled() == 0) {
            start++;
        }
        start = Math.min(start, rows.size() - 1);
        int lines = options.count("skipRows", 0);
        // Blank lines alone are passed over anyway, and another file of the folder may lack them.
        if (rows.stream().limit(start).anyMatch(row -> row.filled() > 0)) {
            for (Row title : rows.subList(0, start)) {
                lines += LINE_BREAK.split(title.record.toString(), -1).length;
            }
        }
        List<String> later = filledRows(start)
                .flatMap(row -> row.fields.stream().skip(1))
                .filter(field -> !field.isEmpty())
                .toList();
        boolean spaced = later.stream().filter(field -> field.startsWith(" ")).count() * 2 > later.size();
        return options.with("skipRows", String.valueOf(lines))
                .withDefault("header", String.valueOf(isHeader(start)))
                .withDefault("ignoreLeadingWhiteSpace", String.valueOf(spaced));
    }

    /** The place of the header, if only titles are above it; else that of the first row as wide as the table. */
    private int findStart(int earliest) {
        int extent = filledRows(earliest)
                .filter(row -> row.fields.size() == width)
                .mapToInt(Row::extent)
                .max()
                .orElse(1);
        int last = Math.min(rows.size(), MOST_TITLE_RECORDS);
        for (int place = earliest + 1; place < Math.min(last, rows.size() - 1); place++) {
            boolean setApart =
                    rows.get(place - 1).filled() == 0 && rows.get(place + 1).filled() > 0;
            if (setApart
                    && rows.get(place).filled() >= extent
                    && isAllText(rows.get(place))
                    && namesTypedColumn(place)
                    && rows.subList(earliest, place).stream()
                            .filter(row -> row.filled() >= extent && row.fields.size() > 2)
                            .findAny()
                            .isEmpty()) {
                return place;
            }
        }
        for (int place = earliest; place < last && support() > 0; place++) {
            Row row = rows.get(place);
            if (!isTitle(row, extent)) {
                boolean onlyLinesAbove =
                        rows.subList(earliest, place).stream().allMatch(title -> title.fields.size() <= 1);
                return onlyLinesAbove || isHeader(place) ? place : earliest;
            }
        }
        return earliest;
    }

    /** A spreadsheet pads its titles with separators, so what counts is how much of the row is filled. */
    private boolean isTitle(Row row, int extent) {
        return row.fields.size() == width
                ? row.filled() * 2 <= extent && row.extent() < extent
                : row.fields.size() < width && (row.filled() * 2 <= extent + 1 || !isAllText(row));
    }

    /** A row is the header unless it looks like the rows below it. */
    private boolean isHeader(int place) {
        Row row = rows.get(place);
        List<String> typed = row.fields.stream()
                .map(String::strip)
                .filter(ColumnProfile::isTyped)
                .toList();
        boolean years = typed.size() > 1
                && typed.stream().allMatch(YEAR.asMatchPredicate())
                && Set.copyOf(typed).size() == typed.size()
                && filledRows(place + 1)
                        .noneMatch(below ->
                                YEAR.matcher(below.cell(row.extent() - 1)).matches());
        return typed.isEmpty() || years || namesTypedColumn(place);
    }

    private boolean namesTypedColumn(int place) {
        return IntStream.range(0, rows.get(place).fields.size()).anyMatch(column -> {
            String name = rows.get(place).cell(column);
            List<String> below = filledRows(place + 1)
                    .map(row -> row.cell(column))
                    .filter(cell -> !ColumnProfile.isMissing(cell))
                    .toList();
            return !ColumnProfile.isMissing(name)
                    && !ColumnProfile.isTyped(name)
                    && !below.isEmpty()
                    && below.stream().allMatch(ColumnProfile::isTyped);
        });
    }

    private static boolean isAllText(Row row) {
        return row.fields.stream().map(String::strip).noneMatch(ColumnProfile::isTyped);
    }
}
