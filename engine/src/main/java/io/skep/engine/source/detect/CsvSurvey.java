package io.skep.engine.source.detect;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.csv.CsvDialect;
import io.skep.engine.function.csv.CsvSplitter;
import io.skep.engine.function.text.ByteSearch;
import io.skep.engine.function.text.Cells;
import io.skep.engine.function.text.NullText;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.source.Source;
import io.skep.engine.source.csv.CsvFormat;
import io.skep.engine.source.csv.CsvSchemas;
import io.skep.engine.source.file.FileErrors;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.text.Framing;
import io.skep.engine.source.text.Records;
import io.skep.engine.source.text.Survey;
import io.skep.engine.source.text.TextSource;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.vector.Batch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads CSV files through, to learn whether records span lines and what each column holds. */
final class CsvSurvey {
    private final FileSet files;
    private final @Nullable StructType declared;
    private final Consumer<String> notes;
    private final boolean mayTryMultiLine;
    private TextOptions options;

    /**
     * What one split showed.
     *
     * @param fault the first record that does not fit the table, or null
     */
    private record Part(
            List<ColumnProfile> columns,
            boolean quoteLeftOpen,
            @Nullable SkepException fault) {}

    CsvSurvey(FileSet files, TextOptions given, @Nullable StructType declared, Consumer<String> notes) {
        this.files = files;
        this.declared = declared;
        this.notes = notes;
        this.mayTryMultiLine = !given.has("multiLine");
        this.options = CsvLayout.detect(files, given);
    }

    Source open() {
        List<String> header = firstRecord();
        List<Part> parts = survey(header);
        // If no line ends inside quotes, lines are records, and the files can be split.
        if (mayTryMultiLine && parts.stream().anyMatch(Part::quoteLeftOpen)) {
            options = options.with("multiLine", "true");
            header = firstRecord();
            parts = survey(header);
        }
        List<ColumnProfile> columns = parts.getFirst().columns;
        for (Part part : parts) {
            if (part.fault != null) {
                throw part.fault;
            }
            IntStream.range(0, columns.size())
                    .forEach(column -> columns.get(column).addAll(part.columns.get(column)));
        }
        notes.accept("read_files took %s for CSV with sep => '%s', header => %s, skipRows => %d."
                .formatted(
                        files.path(),
                        CsvDialect.of(options).separator().toString().replace("\t", "\\t"),
                        hasHeader(),
                        options.count("skipRows", 0)));
        return open(header, columns);
    }

    private Source open(List<String> header, List<ColumnProfile> columns) {
        int width = header.size();
        // A separator at the end of every line makes no column.
        while (width > 1
                && header.get(width - 1).isEmpty()
                && columns.get(width - 1).isEmpty()) {
            width--;
        }
        List<String> names = CsvSchemas.names(hasHeader() ? header.subList(0, width) : Collections.nCopies(width, ""));
        List<Field> given =
                declared == null ? null : TextSource.stored(files, declared).fields();
        Spellings chooser = new Spellings(columns, options);
        List<Field> fields = new ArrayList<>();
        List<Spelling> spellings = new ArrayList<>();
        for (int place = 0; place < (given == null ? width : given.size()); place++) {
            Field field = given == null ? new Field(names.get(place), SimpleType.STRING, true) : given.get(place);
            boolean infers = given == null && options.flag("inferSchema", true);
            boolean converts = place < columns.size() && (infers || field.type() != SimpleType.STRING);
            spellings.add(
                    converts
                            ? chooser.of(columns.get(place), field.name())
                            : new Spelling(NumberStyle.POINT, DateOrder.DAY_FIRST, false));
            fields.add(
                    infers
                            ? new Field(
                                    field.name(),
                                    columns.get(place).type(spellings.getLast().style()),
                                    true)
                            : field);
            if (infers) {
                explainText(field.name(), columns.get(place).spoiler());
            }
        }
        return source(fields, spellings);
    }

    private void explainText(String column, ColumnProfile.@Nullable Sample spoiler) {
        if (spoiler != null) {
            notes.accept("WARN: `%s` is a STRING because of '%s' in %s at %s."
                    .formatted(
                            column,
                            spoiler.text(),
                            spoiler.place().file().path(),
                            spoiler.place().describe()));
        }
    }

    private Source source(List<Field> fields, List<Spelling> spellings) {
        for (Field field : fields) {
            if (files.partitionIndex(field.name()) >= 0) {
                throw new SkepException(
                        ErrorClass.COLUMN_ALREADY_EXISTS,
                        "`%s` is both a column of the files and a partition folder.".formatted(field.name()));
            }
        }
        TextOptions settled = options;
        return CsvFormat.open(
                files,
                files.schema(fields),
                FormatDetector.fileOptions(settled),
                framing(),
                (place, type) -> spellings.get(place).parser(type, settled));
    }

    private boolean hasHeader() {
        return options.flag("header", false);
    }

    /** Rows of nothing but separators are blank too, as spreadsheets save them. */
    private Framing framing() {
        Framing framing = CsvFormat.framing(options);
        CsvDialect dialect = CsvDialect.of(options);
        return framing.with(
                framing.multiLine(),
                (data, start, end) -> dialect.isComment(data, start, end) || dialect.hasNoValue(data, start, end),
                framing.header());
    }

    private Survey newSurvey() {
        Framing framing = framing();
        return new Survey(files, framing, () -> CsvFormat.recordEnds(framing, options));
    }

    private List<String> firstRecord() {
        List<Bytes> head = newSurvey().head(1);
        if (head.isEmpty()) {
            throw FileErrors.noRecords(files.path());
        }
        return cells(head.getFirst());
    }

    private List<String> cells(Bytes record) {
        return new CsvSplitter(options)
                .texts(record).stream()
                        .map(cell -> ColumnProfile.clean(Bytes.utf8(cell)))
                        .toList();
    }

    private List<Part> survey(List<String> header) {
        return newSurvey().ofAll(options.settings(), records -> survey(records, header));
    }

    private Part survey(Records records, List<String> header) throws IOException {
        List<ColumnProfile> columns =
                header.stream().map(name -> new ColumnProfile(options)).toList();
        CsvSplitter splitter = new CsvSplitter(options);
        NullText nullText = NullText.ofCsv(options);
        Cells fields = new Cells();
        boolean strict = !options.has("mode");
        boolean seeksOpenQuote = mayTryMultiLine && !options.has("multiLine");
        SkepException fault = checkHeader(records, header);
        Bytes ownHeader = records.header();
        if (seeksOpenQuote && ownHeader != null && !splitter.texts(ownHeader).isEmpty() && splitter.leftQuoteOpen()) {
            return new Part(columns, true, fault);
        }
        for (int count = records.next(Batch.CAPACITY); count > 0; count = records.next(Batch.CAPACITY)) {
            byte[] data = records.data();
            for (int record = 0; record < count; record++) {
                int start = records.start(record);
                int end = records.end(record);
                boolean spansLines =
                        !seeksOpenQuote && ByteSearch.findEither(data, start, end, (byte) '\n', (byte) '\r') < end;
                splitter.split(data, start, end, Integer.MAX_VALUE, fields);
                if (seeksOpenQuote && splitter.leftQuoteOpen()) {
                    return new Part(columns, true, fault);
                } else if (strict
                        && fault == null
                        && spansLines
                        && (splitter.leftQuoteOpen() || splitter.metStrayQuote())) {
                    fault = fault(records, start, "a quote is not closed. To take quotes as text, pass quote => ''");
                }
                for (int column = 0; column < fields.size(); column++) {
                    if (fields.start(column) == fields.end(column) || nullText.isNull(data, fields, column)) {
                        continue;
                    }
                    if (column < columns.size()) {
                        columns.get(column).add(records, fields.start(column), fields.end(column));
                    } else if (strict && fault == null) {
                        fault = fault(
                                records,
                                start,
                                ("it has %d fields, and the first row has %d. Check sep and skipRows, or pass"
                                                + " mode => 'PERMISSIVE' to ignore the rest")
                                        .formatted(fields.size(), columns.size()));
                    }
                }
            }
        }
        return new Part(columns, false, fault);
    }

    /** Columns are matched by place, so a file with another header would be read wrongly. */
    private @Nullable SkepException checkHeader(Records records, List<String> expected) {
        Bytes header = records.header();
        if (header == null || String.join("\n", cells(header)).equalsIgnoreCase(String.join("\n", expected))) {
            return null;
        }
        return FileErrors.cannotRead(
                records.placeOf(0).file().path(),
                new IOException(
                        "its header has %s, but that of the first file has %s".formatted(cells(header), expected)));
    }

    private static SkepException fault(Records records, int at, String fault) {
        return FileErrors.cannotRead(records.placeOf(at).file().path(), records.malformed(at, fault));
    }
}
