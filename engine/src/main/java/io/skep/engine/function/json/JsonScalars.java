package io.skep.engine.function.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.skep.engine.function.datetime.Micros;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.function.text.ValueParser;
import io.skep.engine.function.text.ValueParsers;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import java.io.IOException;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the JSON values that are neither objects nor arrays. */
final class JsonScalars {
    /** Reads the parser's current token, which is not {@code null}. */
    @FunctionalInterface
    interface Scalar {
        /** The boxed value, or null if the token is no value of the type. */
        @Nullable
        Object read(JsonParser json) throws IOException;
    }

    private static final Map<String, Double> NOT_FINITE = Map.of(
            "NaN", Double.NaN,
            "Infinity", Double.POSITIVE_INFINITY,
            "+Infinity", Double.POSITIVE_INFINITY,
            "+INF", Double.POSITIVE_INFINITY,
            "-Infinity", Double.NEGATIVE_INFINITY,
            "-INF", Double.NEGATIVE_INFINITY);

    private JsonScalars() {}

    static Scalar of(DataType type, TextOptions options) {
        return switch (type) {
            case SimpleType.BOOLEAN -> json -> json.currentToken().isBoolean() ? json.getBooleanValue() : null;
            case SimpleType.TINYINT -> integer(Byte.MAX_VALUE);
            case SimpleType.SMALLINT -> integer(Short.MAX_VALUE);
            case SimpleType.INT -> integer(Integer.MAX_VALUE);
            case SimpleType.BIGINT -> json -> isLong(json) ? json.getLongValue() : null;
            case SimpleType.FLOAT, SimpleType.DOUBLE -> floating(type == SimpleType.FLOAT, options);
            case SimpleType.BINARY ->
                quoted(ValueParsers.orNull(text -> Bytes.of(Base64.getDecoder().decode(text.toByteArray()))));
            case DecimalType decimal -> {
                ValueParser plain = ValueParsers.of(type, new TextOptions(Map.of(), options.settings()));
                Scalar quoted = quoted(ValueParsers.of(type, options));
                yield json ->
                        json.currentToken().isNumeric() ? plain.parse(Bytes.utf8(json.getText())) : quoted.read(json);
            }
            case SimpleType.TIMESTAMP -> {
                Scalar quoted = quoted(ValueParsers.of(type, options));
                yield json -> isLong(json) ? fromSeconds(json.getLongValue()) : quoted.read(json);
            }
            default -> quoted(ValueParsers.of(type, options));
        };
    }

    static boolean isLong(JsonParser json) throws IOException {
        return json.currentToken() == JsonToken.VALUE_NUMBER_INT
                && json.getNumberType() != JsonParser.NumberType.BIG_INTEGER;
    }

    private static @Nullable Long fromSeconds(long seconds) {
        long limit = Long.MAX_VALUE / Micros.SECOND;
        return seconds >= -limit && seconds <= limit ? seconds * Micros.SECOND : null;
    }

    private static Scalar integer(int largest) {
        return json -> {
            long value = isLong(json) ? json.getLongValue() : Long.MAX_VALUE;
            return value >= -largest - 1 && value <= largest ? (int) value : null;
        };
    }

    private static Scalar floating(boolean single, TextOptions options) {
        boolean takesWords = options.flag("allowNonNumericNumbers", true);
        return json -> {
            if (json.currentToken().isNumeric()) {
                return single ? (double) json.getFloatValue() : json.getDoubleValue();
            }
            return takesWords && json.currentToken() == JsonToken.VALUE_STRING ? NOT_FINITE.get(json.getText()) : null;
        };
    }

    private static Scalar quoted(ValueParser parser) {
        return json -> json.currentToken() == JsonToken.VALUE_STRING ? parser.parse(Bytes.utf8(json.getText())) : null;
    }
}
