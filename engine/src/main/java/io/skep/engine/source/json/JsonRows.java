package io.skep.engine.source.json;

import io.skep.engine.function.json.JsonReader;
import io.skep.engine.function.text.ParseMode;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.source.text.Faults;
import io.skep.engine.source.text.Records;
import io.skep.engine.source.text.RowReader;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.Field;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes rows of JSON records: one of an object, and one for each element of an array. */
final class JsonRows implements RowReader.Parser {
    private static final String DROPPED = "Malformed records that were dropped";
    private static final String NULLED = "Records that are no valid JSON object and were read as NULL";
    private static final String UNREAD = "Lines with a second object, which was ignored (to read it, set multiLine)";

    private final Documents documents;
    private final JsonReader reader;
    private final ParseMode mode;
    private final int width;
    /** The place among the wanted columns of the one that takes malformed records, or -1. */
    private final int corruptPlace;

    JsonRows(StructType schema, List<Integer> columns, TextOptions options) {
        int corruptColumn = options.corruptColumnIn(schema);
        corruptPlace = columns.indexOf(corruptColumn);
        // Whether a record is malformed depends on the columns that are read, so with no others all are.
        boolean onlyCorrupt = corruptPlace >= 0 && columns.size() == 1;
        List<Field> fields = (onlyCorrupt
                        ? IntStream.range(0, schema.fields().size()).boxed()
                        : columns.stream())
                .filter(place -> place != corruptColumn)
                .map(schema.fields()::get)
                .toList();
        documents = new Documents(options);
        reader = new JsonReader(new ArrayType(new StructType(fields), true), options);
        mode = options.mode();
        width = fields.size();
    }

    @Override
    public void parse(Records records, int record, Faults faults, Consumer<List<@Nullable Object>> rows)
            throws IOException {
        Bytes text = documents.of(records, record);
        Object value = reader.read(text);
        if (reader.wasBlank()) {
            return;
        }
        String fault = reader.fault();
        if (fault != null && mode == ParseMode.FAILFAST) {
            throw documents.malformed(records, record, fault);
        } else if (fault != null && mode == ParseMode.DROPMALFORMED) {
            faults.count(DROPPED, documents.startOf(records, record));
            return;
        } else if (reader.leftObjectUnread()) {
            faults.count(UNREAD, records.start(record));
        }
        Bytes corrupt = fault == null ? null : text;
        if (value instanceof ArrayValue objects) {
            reader.misfits()
                    .forEach(path -> faults.count(Faults.nulledValues(path), documents.startOf(records, record)));
            objects.elements().forEach(object -> rows.accept(rowOf(object, corrupt)));
        } else {
            faults.count(NULLED, documents.startOf(records, record));
            rows.accept(rowOf(null, corrupt));
        }
    }

    private List<@Nullable Object> rowOf(@Nullable Object object, @Nullable Bytes corrupt) {
        List<@Nullable Object> values =
                object instanceof StructValue struct ? struct.fields() : Collections.nCopies(width, null);
        if (corruptPlace < 0) {
            return values;
        }
        List<@Nullable Object> row = new ArrayList<>(values);
        row.add(corruptPlace, corrupt);
        return row;
    }
}
