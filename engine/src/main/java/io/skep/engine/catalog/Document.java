package io.skep.engine.catalog;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A JSON object. A value is a string, a whole number, a boolean, an object or a list; a null is left out. */
public final class Document {
    private static final JsonFactory JSON = new JsonFactory();

    private final Map<String, Object> values = new LinkedHashMap<>();

    public static Document of(Map<String, String> texts) {
        Document document = new Document();
        document.values.putAll(new TreeMap<>(texts));
        return document;
    }

    public static Document parse(String json) {
        try (JsonParser parser = JSON.createParser(json)) {
            parser.nextToken();
            return (Document) read(parser);
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    public Document put(String key, @Nullable Object value) {
        if (value != null) {
            values.put(key, value);
        }
        return this;
    }

    public <T> @Nullable T optional(String key, Class<T> type) {
        return type.cast(values.get(key));
    }

    public <T> T get(String key, Class<T> type) {
        return requireNonNull(optional(key, type), key);
    }

    public String text(String key) {
        return get(key, String.class);
    }

    public <T> List<T> list(String key, Class<T> element) {
        List<?> list = (List<?>) requireNonNull(values.get(key), key);
        return list.stream().map(element::cast).toList();
    }

    /** The members, which all have one type. */
    public <T> Map<String, T> members(Class<T> type) {
        Map<String, T> members = new TreeMap<>();
        values.forEach((key, value) -> members.put(key, type.cast(value)));
        return members;
    }

    public String toJson() {
        StringWriter text = new StringWriter();
        try (JsonGenerator generator = JSON.createGenerator(text)) {
            write(this, generator);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    private static void write(Object value, JsonGenerator generator) throws IOException {
        switch (value) {
            case Document document -> {
                generator.writeStartObject();
                for (Map.Entry<String, Object> member : document.values.entrySet()) {
                    generator.writeFieldName(member.getKey());
                    write(member.getValue(), generator);
                }
                generator.writeEndObject();
            }
            case List<?> list -> {
                generator.writeStartArray();
                for (Object element : list) {
                    write(element, generator);
                }
                generator.writeEndArray();
            }
            case Number number -> generator.writeNumber(number.longValue());
            case Boolean flag -> generator.writeBoolean(flag);
            default -> generator.writeString((String) value);
        }
    }

    private static Object read(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Document document = new Document();
                for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                    parser.nextToken();
                    document.put(key, read(parser));
                }
                yield document;
            }
            case START_ARRAY -> {
                List<Object> list = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    list.add(read(parser));
                }
                yield list;
            }
            case VALUE_NUMBER_INT -> parser.getLongValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> parser.getText();
        };
    }
}
