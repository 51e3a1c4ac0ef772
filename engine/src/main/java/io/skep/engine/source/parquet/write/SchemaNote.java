package io.skep.engine.source.parquet.write;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.Layout;
import io.skep.engine.type.MapType;
import io.skep.engine.type.StructType;
import java.io.IOException;
import java.io.StringWriter;

/** A schema as Spark's JSON, which is the only way for a file to say that a column is an interval or VOID. */
final class SchemaNote {
    private SchemaNote() {}

    static String of(StructType schema) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            write(schema, json);
        }
        return text.toString();
    }

    private static void write(DataType type, JsonGenerator json) throws IOException {
        if (type.layout() != Layout.STRUCT && type.layout() != Layout.ARRAY) {
            json.writeString(nameOf(type));
            return;
        }
        json.writeStartObject();
        if (type instanceof StructType struct) {
            json.writeStringField("type", "struct");
            json.writeArrayFieldStart("fields");
            for (Field field : struct.fields()) {
                json.writeStartObject();
                json.writeStringField("name", field.name());
                writeField("type", field.type(), json);
                json.writeBooleanField("nullable", true);
                json.writeObjectFieldStart("metadata");
                json.writeEndObject();
                json.writeEndObject();
            }
            json.writeEndArray();
        } else if (type instanceof ArrayType array) {
            json.writeStringField("type", "array");
            writeField("elementType", array.element(), json);
            json.writeBooleanField("containsNull", true);
        } else if (type instanceof MapType map) {
            json.writeStringField("type", "map");
            writeField("keyType", map.key(), json);
            writeField("valueType", map.value(), json);
            json.writeBooleanField("valueContainsNull", true);
        }
        json.writeEndObject();
    }

    private static void writeField(String name, DataType type, JsonGenerator json) throws IOException {
        json.writeFieldName(name);
        write(type, json);
    }

    private static String nameOf(DataType type) {
        return switch (type instanceof CharType ? "string" : type.simpleName()) {
            case "tinyint" -> "byte";
            case "smallint" -> "short";
            case "int" -> "integer";
            case "bigint" -> "long";
            case String other -> other;
        };
    }
}
