package io.skep.engine.source.json;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.json.JsonPrinter;
import io.skep.engine.function.json.JsonTypes;
import io.skep.engine.function.text.ByteSink;
import io.skep.engine.function.text.ParseMode;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.source.Source;
import io.skep.engine.source.file.FileErrors;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.source.text.Framing;
import io.skep.engine.source.text.RecordEnds;
import io.skep.engine.source.text.Records;
import io.skep.engine.source.text.RowReader;
import io.skep.engine.source.text.Survey;
import io.skep.engine.source.text.SurveyCache;
import io.skep.engine.source.text.TextSource;
import io.skep.engine.source.text.TextWriters;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import io.skep.engine.vector.Batch;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads and writes JSON with Spark's options. */
public final class JsonFormat implements FileFormat {
    private static final String NAME = "json";

    private final SurveyCache<StructType> schemas = new SurveyCache<>();

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public StructType inferSchema(FileSet files, FileOptions options) {
        return schemas.get(files, options, () -> infer(files, TextSource.textOptions(options)));
    }

    @Override
    public Source open(FileSet files, StructType schema, FileOptions fileOptions) {
        TextOptions options = TextSource.textOptions(fileOptions);
        Framing framing = framing(options);
        StructType stored = TextSource.stored(files, schema);
        return new TextSource(NAME, files, schema, fileOptions, framing, scan -> {
            if (stored.fields().size() == 1 && scan.columns().contains(options.corruptColumnIn(stored))) {
                throw new SkepException(
                        ErrorClass.UNSUPPORTED_FEATURE,
                        "QUERY_ONLY_CORRUPT_RECORD_COLUMN",
                        "No record of %s is a JSON object. If objects span lines, set multiLine."
                                .formatted(files.path()));
            }
            return new RowReader(scan, recordEnds(framing, options), new JsonRows(stored, scan.columns(), options));
        });
    }

    @Override
    public WriterFactory writerFactory(StructType schema, FileOptions fileOptions) {
        TextOptions options = TextSource.textOptions(fileOptions);
        return new TextWriters(".json", options, null, () -> {
            JsonPrinter printer = new JsonPrinter(schema, options);
            return (List<@Nullable Object> row, ByteSink out) -> out.add(printer.print(new StructValue(row)));
        });
    }

    private static Framing framing(TextOptions options) {
        return Framing.of(options, true).with(options.flag("multiLine", false), Framing.Filler.NONE, false);
    }

    private static RecordEnds recordEnds(Framing framing, TextOptions options) {
        if (!framing.multiLine()) {
            return framing.lineEnds();
        }
        // A comment may hold braces, so such a file is left to the parser as a whole.
        return options.flag("allowComments", false) ? RecordEnds.NEVER : new ObjectEnds();
    }

    private static StructType infer(FileSet files, TextOptions options) {
        Framing framing = framing(options);
        DataType merged = new Survey(files, framing, () -> recordEnds(framing, options))
                .ofAll(options.settings(), records -> typeOf(records, options)).stream()
                        .reduce(SimpleType.VOID, JsonTypes::merge);
        if (!(new JsonTypes(options).settle(merged) instanceof StructType schema)) {
            throw FileErrors.noRecords(files.path());
        }
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Field column : schema.fields()) {
            if (!names.add(column.name())) {
                throw new SkepException(
                        ErrorClass.COLUMN_ALREADY_EXISTS,
                        "In %s the key `%s` is written in two cases. Declare the columns."
                                .formatted(files.path(), column.name()));
            }
        }
        return schema;
    }

    private static DataType typeOf(Records records, TextOptions options) throws IOException {
        JsonTypes types = new JsonTypes(options);
        Documents documents = new Documents(options);
        StructType corrupt = new StructType(List.of(new Field(options.corruptColumn(), SimpleType.STRING, true)));
        ParseMode mode = options.mode();
        DataType merged = SimpleType.VOID;
        for (int count = records.next(Batch.CAPACITY); count > 0; count = records.next(Batch.CAPACITY)) {
            for (int record = 0; record < count; record++) {
                DataType type = types.typeOf(documents.of(records, record));
                type = type instanceof ArrayType array ? array.element() : type;
                if (type != null && (type instanceof StructType || type == SimpleType.VOID)) {
                    merged = JsonTypes.merge(merged, type);
                } else if (mode == ParseMode.FAILFAST) {
                    throw documents.malformed(
                            records, record, type == null ? "it is not valid JSON" : "it is not a JSON object");
                } else if (mode == ParseMode.PERMISSIVE) {
                    merged = JsonTypes.merge(merged, corrupt);
                }
            }
        }
        return merged;
    }
}
