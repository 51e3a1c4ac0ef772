package io.skep.engine.function.json;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.skep.engine.function.text.SchemaText;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads a type in the JSON form that Spark's {@code schema.json} gives. */
public final class JsonSchemas {
    private JsonSchemas() {}

    /** The same type as SQL, or null if the text is not of that form. */
    public static @Nullable String toSql(String text) {
        try (JsonParser json = JsonSyntax.builder().build().createParser(text)) {
            json.nextToken();
            return read(json);
        } catch (IOException malformed) {
            return null;
        }
    }

    /** Reads a type, a field, or a list of fields. */
    private static String read(JsonParser json) throws IOException {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            StringJoiner fields = new StringJoiner(", ");
            while (json.nextToken() != JsonToken.END_ARRAY) {
                fields.add(read(json));
            }
            return fields.toString();
        } else if (json.currentToken() != JsonToken.START_OBJECT) {
            return json.getText();
        }
        Map<String, String> parts = new HashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            if (key.equals("metadata")) {
                json.skipChildren();
            } else {
                parts.put(key, read(json));
            }
        }
        String name = parts.get("name");
        if (name != null) {
            return SchemaText.quote(name) + ": " + parts.get("type");
        }
        return switch (parts.getOrDefault("type", "")) {
            case "struct" -> "STRUCT<" + parts.get("fields") + ">";
            case "array" -> "ARRAY<" + parts.get("elementType") + ">";
            case "map" -> "MAP<" + parts.get("keyType") + ", " + parts.get("valueType") + ">";
            default -> throw new JsonParseException(json, "not a type");
        };
    }
}
