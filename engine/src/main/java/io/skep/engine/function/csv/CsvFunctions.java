package io.skep.engine.function.csv;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.function.text.ByteSink;
import io.skep.engine.function.text.CallOptions;
import io.skep.engine.function.text.Cells;
import io.skep.engine.function.text.FieldParser;
import io.skep.engine.function.text.NullText;
import io.skep.engine.function.text.ParseMode;
import io.skep.engine.function.text.SchemaText;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Functions between structs and CSV records. The analyzer passes a schema as a NULL of the type that it spells. */
public final class CsvFunctions {
    private CsvFunctions() {}

    public static final class ReadingRule implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            if (!(call.writtenType(1) instanceof StructType schema)) {
                throw new SkepException(
                        ErrorClass.INVALID_SCHEMA,
                        "NON_STRUCT_TYPE",
                        "from_csv reads a struct, not %s."
                                .formatted(call.writtenType(1).sql()));
            }
            for (Field field : schema.fields()) {
                if (Coercion.isNested(field.type())) {
                    throw new SkepException(
                            ErrorClass.UNSUPPORTED_DATATYPE,
                            "CSV cannot hold the field `%s` of type %s."
                                    .formatted(field.name(), field.type().sql()));
                }
            }
            CallOptions.refuseDropping(call, CallOptions.of(call, 2));
            return call.withNullable(true);
        }
    }

    public static final class Reader {
        private final CsvSplitter splitter;
        private final NullText nullText;
        private final List<Field> columns;
        private final List<FieldParser> parsers;
        private final int corruptColumn;
        private final boolean failsFast;
        private final Cells fields = new Cells();

        public Reader(CallSite site) {
            TextOptions options = CallOptions.of(site, 2);
            StructType schema = (StructType) site.resultType();
            splitter = new CsvSplitter(options);
            nullText = NullText.ofCsv(options);
            corruptColumn = options.corruptColumnIn(schema);
            columns = IntStream.range(0, schema.fields().size())
                    .filter(place -> place != corruptColumn)
                    .mapToObj(schema.fields()::get)
                    .toList();
            parsers = columns.stream()
                    .map(column -> FieldParser.of(column.type(), options))
                    .toList();
            failsFast = options.mode() == ParseMode.FAILFAST;
        }
    }

    @ScalarFunction(
            name = "from_csv",
            signature = {"(STRING, T) -> T", "(STRING, T, ANY) -> T"},
            rule = ReadingRule.class)
    @Documentation(
            summary = "The fields of a CSV record, as a struct. `schema` is a constant such as `'a INT, b STRING'`, and"
                    + " `options` is a map of [CSV options](text-files.md).",
            example = "from_csv('7;tea', 'id INT, name STRING', map('sep', ';'))",
            result = "{7, tea}")
    public static StructValue fromCsv(@Prepared Reader reader, Bytes csv, @Nullable Object schema, Object... options) {
        byte[] data = csv.toByteArray();
        int width = reader.columns.size();
        boolean more = reader.splitter.split(data, 0, data.length, width, reader.fields);
        String fault = more || reader.fields.size() < width ? "it does not have %d fields".formatted(width) : null;
        List<@Nullable Object> values = new ArrayList<>();
        for (int place = 0; place < width; place++) {
            Bytes text = reader.nullText.get(data, reader.fields, place);
            values.add(text == null ? null : reader.parsers.get(place).parse(text));
            if (text != null && values.getLast() == null) {
                fault = "the value of `%s` is of another type"
                        .formatted(reader.columns.get(place).name());
            }
        }
        if (fault != null && reader.failsFast) {
            throw CallOptions.malformed(csv, fault);
        } else if (reader.corruptColumn >= 0) {
            values.add(reader.corruptColumn, fault == null ? null : csv);
        }
        return new StructValue(values);
    }

    public static final class WritingRule implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            CallOptions.of(call, 1);
            return call.withNullable(true);
        }
    }

    public static final class Writer {
        private final CsvPrinter printer;
        private final ByteSink text = new ByteSink();

        public Writer(CallSite site) {
            printer = new CsvPrinter(((StructType) site.argumentType(0)).types(), CallOptions.of(site, 1));
        }
    }

    @ScalarFunction(
            name = "to_csv",
            signature = {"(STRUCT) -> STRING", "(STRUCT, ANY) -> STRING"},
            rule = WritingRule.class)
    @Documentation(
            summary = "A struct as a CSV record. `options` is a map of [CSV options](text-files.md).",
            example = "to_csv(struct(7, 'tea, green'))",
            result = "7,\"tea, green\"")
    public static Bytes toCsv(@Prepared Writer writer, StructValue value, Object... options) {
        writer.text.clear();
        writer.printer.print(value.fields(), writer.text);
        return writer.text.view().copy();
    }

    @ScalarFunction(
            name = "schema_of_csv",
            signature = {"(const STRING) -> STRING", "(const STRING, ANY) -> STRING"},
            rule = SchemaText.OfSample.class)
    @Documentation(
            summary = "The type that the CSV source infers from one record.",
            example = "schema_of_csv('7,2024-05-01')",
            result = "STRUCT<_c0: INT, _c1: DATE>")
    public static Bytes schemaOfCsv(@Prepared SchemaText.Options given, Bytes csv, Object... options) {
        byte[] data = csv.toByteArray();
        Cells fields = new Cells();
        new CsvSplitter(given.get()).split(data, 0, data.length, Integer.MAX_VALUE, fields);
        CsvTypes types = new CsvTypes(given.get());
        NullText nullText = NullText.ofCsv(given.get());
        List<Field> columns = new ArrayList<>();
        for (int place = 0; place < fields.size(); place++) {
            DataType type = nullText.isNull(data, fields, place)
                    ? SimpleType.STRING
                    : types.widen(SimpleType.VOID, data, fields.start(place), fields.end(place));
            columns.add(new Field("_c" + place, type, true));
        }
        return Bytes.utf8(SchemaText.of(new StructType(columns)));
    }
}
