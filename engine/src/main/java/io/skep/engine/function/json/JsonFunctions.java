package io.skep.engine.function.json;

import static java.util.Objects.requireNonNullElse;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.function.text.CallOptions;
import io.skep.engine.function.text.ParseMode;
import io.skep.engine.function.text.SchemaText;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Functions between SQL values and JSON. The analyzer passes a schema as a NULL of the type that it spells. */
public final class JsonFunctions {
    private JsonFunctions() {}

    public static final class ReadingRule implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            DataType schema = call.writtenType(1);
            if (!Coercion.isNested(schema)) {
                throw Errors.mismatch(
                        "INVALID_JSON_SCHEMA",
                        "from_json reads a struct, an array or a map, not %s.".formatted(schema.sql()));
            }
            requireStringKeys(schema);
            CallOptions.refuseDropping(call, CallOptions.of(call, 2));
            return call.withNullable(true);
        }

        private static void requireStringKeys(DataType type) {
            if (type instanceof MapType map && map.key() != SimpleType.STRING) {
                throw Errors.mismatch(
                        "INVALID_JSON_MAP_KEY_TYPE",
                        "The keys of JSON are strings, so it cannot be read as %s.".formatted(type.sql()));
            }
            Coercion.parts(type).forEach(part -> requireStringKeys(part.type()));
        }
    }

    public static final class Reader {
        private final JsonReader json;
        private final DataType type;
        private final int corruptColumn;
        private final boolean failsFast;

        public Reader(CallSite site) {
            TextOptions options = CallOptions.of(site, 2);
            type = site.resultType();
            json = new JsonReader(type, options, true);
            corruptColumn = type instanceof StructType struct ? options.corruptColumnIn(struct) : -1;
            failsFast = options.mode() == ParseMode.FAILFAST;
        }
    }

    @ScalarFunction(
            name = "from_json",
            signature = {"(only STRING, T) -> T", "(only STRING, T, ANY) -> T"},
            rule = ReadingRule.class)
    @Documentation(
            summary = "JSON as a struct, array or map, with NULL for what does not fit. `schema` is a constant such as"
                    + " `'a INT, b ARRAY<STRING>'`, and `options` is a map of [JSON options](text-files.md).",
            example = "from_json('{\"id\": 7, \"tags\": [\"new\"]}', 'id INT, tags ARRAY<STRING>')",
            result = "{7, [new]}")
    public static @Nullable Object fromJson(
            @Prepared Reader reader, Bytes json, @Nullable Object schema, Object... options) {
        Object value = reader.json.read(json);
        String fault = reader.json.fault();
        if (fault != null && reader.failsFast) {
            throw CallOptions.malformed(json, fault);
        }
        if (fault == null || !(reader.type instanceof StructType struct)) {
            return value;
        }
        List<@Nullable Object> fields = new ArrayList<>();
        for (int place = 0; place < struct.fields().size(); place++) {
            fields.add(
                    place == reader.corruptColumn ? json : value instanceof StructValue read ? read.get(place) : null);
        }
        return new StructValue(fields);
    }

    public static final class WritingRule implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            CallOptions.of(call, 1);
            if (!Coercion.isNested(call.writtenType(0)) && call.writtenType(0) != SimpleType.VOID) {
                throw Errors.mismatch(
                        "INVALID_JSON_SCHEMA",
                        "to_json takes a struct, an array or a map, not %s."
                                .formatted(call.writtenType(0).sql()));
            }
            return call.withNullable(true);
        }
    }

    public static final class Writer {
        private final JsonPrinter printer;

        public Writer(CallSite site) {
            printer = new JsonPrinter(site.argumentType(0), CallOptions.of(site, 1));
        }
    }

    @ScalarFunction(
            name = "to_json",
            signature = {"(ANY) -> STRING", "(ANY, ANY) -> STRING"},
            rule = WritingRule.class)
    @Documentation(
            summary = "A struct, array or map as JSON. `options` is a map of [JSON options](text-files.md).",
            example = "to_json(named_struct('id', 7, 'tags', array('new')))",
            result = "{\"id\":7,\"tags\":[\"new\"]}")
    public static Bytes toJson(@Prepared Writer writer, Object value, Object... options) {
        return writer.printer.print(value);
    }

    @ScalarFunction(
            name = "schema_of_json",
            signature = {"(const only STRING) -> STRING", "(const only STRING, ANY) -> STRING"},
            rule = SchemaText.OfSample.class)
    @Documentation(
            summary = "The type that the JSON source infers from one text.",
            example = "schema_of_json('{\"id\": 7, \"sizes\": [1.5]}')",
            result = "STRUCT<id: BIGINT, sizes: ARRAY<DOUBLE>>")
    public static Bytes schemaOfJson(@Prepared SchemaText.Options given, Bytes json, Object... options) {
        JsonTypes types = new JsonTypes(given.get());
        DataType found = types.typeOf(json);
        if (found == null) {
            throw new SkepException(
                    ErrorClass.MALFORMED_RECORD_IN_PARSING,
                    "WITHOUT_SUGGESTION",
                    "'%s' is not valid JSON.".formatted(json));
        }
        StructType empty = new StructType(List.of());
        DataType fallback = found instanceof ArrayType
                ? new ArrayType(empty, true)
                : found instanceof StructType ? empty : SimpleType.STRING;
        return Bytes.utf8(SchemaText.of(requireNonNullElse(types.settle(found), fallback)));
    }
}
