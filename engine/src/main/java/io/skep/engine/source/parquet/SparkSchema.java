package io.skep.engine.source.parquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.skep.engine.source.file.SparkMetadata;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Spark stores intervals as plain integers and VOID as booleans, and notes their real types as JSON in the footer. */
final class SparkSchema {

    private SparkSchema() {}

    static StructType restoreTypes(StructType inferred, Footer footer) {
        String json = footer.properties().getOrDefault(SparkMetadata.PARQUET_SCHEMA_KEY, "");
        if (!json.contains("\"interval ") && !json.contains("\"void\"")) {
            return inferred;
        }
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            parser.nextToken();
            return (StructType) restore(inferred, parser);
        } catch (IOException unreadable) {
            // Spark too falls back on the stored types.
            return inferred;
        }
    }

    /** Consumes the JSON of one type, on whose first token the parser stands. */
    private static DataType restore(DataType inferred, JsonParser parser) throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            parser.skipChildren();
            return restoreSimple(inferred, parser.getValueAsString(""));
        }
        DataType type = inferred;
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            parser.nextToken();
            if (key.equals("fields") && type instanceof StructType struct) {
                type = restoreFields(struct, parser);
            } else if (key.equals("elementType") && type instanceof ArrayType array) {
                type = new ArrayType(restore(array.element(), parser), true);
            } else if (key.equals("keyType") && type instanceof MapType map) {
                type = new MapType(restore(map.key(), parser), map.value(), true);
            } else if (key.equals("valueType") && type instanceof MapType map) {
                type = new MapType(map.key(), restore(map.value(), parser), true);
            } else {
                parser.skipChildren();
            }
        }
        return type;
    }

    private static StructType restoreFields(StructType inferred, JsonParser parser) throws IOException {
        List<Field> fields = new ArrayList<>(inferred.fields());
        List<String> names = fields.stream().map(Field::name).toList();
        while (parser.nextToken() == JsonToken.START_OBJECT) {
            int place = -1;
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                if (key.equals("name")) {
                    place = names.indexOf(parser.getText());
                } else if (key.equals("type") && place >= 0) {
                    fields.set(
                            place,
                            new Field(
                                    names.get(place), restore(fields.get(place).type(), parser), true));
                }
                parser.skipChildren();
            }
        }
        return new StructType(fields);
    }

    private static DataType restoreSimple(DataType inferred, String name) {
        if (name.equals("void") && inferred == SimpleType.BOOLEAN) {
            return SimpleType.VOID;
        }
        return SparkMetadata.notedType(inferred, name);
    }
}
