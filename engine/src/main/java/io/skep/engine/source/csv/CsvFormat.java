package io.skep.engine.source.csv;

import io.skep.engine.function.Coercion;
import io.skep.engine.function.csv.CsvDialect;
import io.skep.engine.function.csv.CsvPrinter;
import io.skep.engine.function.csv.CsvSplitter;
import io.skep.engine.function.text.ByteSink;
import io.skep.engine.function.text.FieldParser;
import io.skep.engine.function.text.NullText;
import io.skep.engine.function.text.RowPrinter;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.source.Source;
import io.skep.engine.source.file.FileErrors;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.source.text.DelimitedReader;
import io.skep.engine.source.text.Framing;
import io.skep.engine.source.text.RecordEnds;
import io.skep.engine.source.text.SurveyCache;
import io.skep.engine.source.text.TextSource;
import io.skep.engine.source.text.TextWriters;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes CSV with Spark's options. */
public final class CsvFormat implements FileFormat {
    private static final String NAME = "csv";

    private final SurveyCache<StructType> schemas = new SurveyCache<>();

    /** Makes the parser of a column, for one thread. */
    @FunctionalInterface
    public interface Parsers extends Serializable {
        FieldParser create(int place, DataType type);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public FileOptions withDetected(FileSet files, FileOptions fileOptions) {
        TextOptions options = TextSource.textOptions(fileOptions);
        if (options.has("sep", "delimiter")) {
            return fileOptions;
        }
        String separator = Separators.detect(files, options);
        return separator.equals(",")
                ? fileOptions
                : new FileOptions(options.with("sep", separator).values(), options.settings());
    }

    @Override
    public StructType inferSchema(FileSet files, FileOptions options) {
        return schemas.get(files, options, () -> CsvSchemas.infer(files, TextSource.textOptions(options)));
    }

    @Override
    public Source open(FileSet files, StructType schema, FileOptions fileOptions) {
        TextOptions options = TextSource.textOptions(fileOptions);
        return open(files, schema, fileOptions, framing(options), (place, type) -> FieldParser.of(type, options));
    }

    /** Opens files whose records and values are read in the caller's way. */
    public static Source open(
            FileSet files, StructType schema, FileOptions fileOptions, Framing framing, Parsers parsers) {
        TextOptions options = TextSource.textOptions(fileOptions);
        StructType stored = TextSource.stored(files, schema);
        requireFlat(stored);

        return new TextSource(
                NAME,
                files,
                schema,
                fileOptions,
                framing,
                scan -> new DelimitedReader(scan, rules(stored, options, framing, parsers)));
    }

    @Override
    public WriterFactory writerFactory(StructType schema, FileOptions fileOptions) {
        requireFlat(schema);
        TextOptions options = TextSource.textOptions(fileOptions);
        ByteSink header = new ByteSink();
        new CsvPrinter(Collections.nCopies(schema.fields().size(), SimpleType.STRING), options)
                .print(
                        schema.fields().stream()
                                .<@Nullable Object>map(field -> Bytes.utf8(field.name()))
                                .toList(),
                        header);
        return new TextWriters(
                "." + options.text("extension", NAME).replaceAll("[^A-Za-z]", ""),
                options,
                options.flag("header", false) ? header.view() : null,
                () -> printer(schema, options));
    }

    /** A lone NULL is written as two quotes, since an empty line is no row. */
    private static RowPrinter printer(StructType schema, TextOptions options) {
        CsvPrinter printer = new CsvPrinter(schema.types(), options);
        int quote = CsvDialect.of(options).quote();
        return (List<@Nullable Object> row, ByteSink out) -> {
            int start = out.size();
            printer.print(row, out);
            if (out.size() == start && quote != CsvDialect.NONE) {
                out.add(quote);
                out.add(quote);
            }
        };
    }

    public static Framing framing(TextOptions options) {
        CsvDialect dialect = CsvDialect.of(options);
        boolean multiLine = options.flag("multiLine", false);
        Framing.Filler filler = (data, start, end) ->
                dialect.isComment(data, start, end) || (multiLine ? start == end : dialect.isBlank(data, start, end));
        return Framing.of(options, dialect.separator().byteAt(0) != 0)
                .with(multiLine, filler, options.flag("header", false));
    }

    public static RecordEnds recordEnds(Framing framing, TextOptions options) {
        return framing.multiLine() ? framing.lineEnds().outsideQuotes(new CsvSplitter(options)) : framing.lineEnds();
    }

    private static DelimitedReader.Rules rules(
            StructType stored, TextOptions options, Framing framing, Parsers parsers) {
        CsvSplitter splitter = new CsvSplitter(options);
        int corruptColumn = options.corruptColumnIn(stored);
        boolean trustsHeader = options.flag("enforceSchema", true);
        return new DelimitedReader.Rules(
                recordEnds(framing, options),
                splitter,
                NullText.ofCsv(options),
                place -> parsers.create(place, stored.fields().get(place).type()),
                options.mode(),
                corruptColumn,
                !options.flag("columnPruning", options.settings().get(EngineSettings.CSV_COLUMN_PRUNING)),
                header -> {
                    if (!trustsHeader) {
                        checkHeader(CsvSchemas.names(splitter.texts(header)), stored, corruptColumn);
                    }
                });
    }

    private static void checkHeader(List<String> names, StructType stored, int corruptColumn) throws IOException {
        List<String> expected =
                new ArrayList<>(stored.fields().stream().map(Field::name).toList());
        if (corruptColumn >= 0) {
            expected.remove(corruptColumn);
        }
        if (!String.join("\n", names).equalsIgnoreCase(String.join("\n", expected))) {
            throw new IOException(
                    "its header has the columns %s and not %s, and enforceSchema is false".formatted(names, expected));
        }
    }

    private static void requireFlat(StructType schema) {
        for (Field column : schema.fields()) {
            if (Coercion.isNested(column.type())
                    || column.type() == SimpleType.VOID
                    || column.type() == SimpleType.INTERVAL) {
                throw FileErrors.unsupportedType(NAME, column);
            }
        }
    }
}
