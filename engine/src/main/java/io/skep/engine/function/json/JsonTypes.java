package io.skep.engine.function.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.skep.engine.function.text.InferredNumbers;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.function.text.ValueParser;
import io.skep.engine.function.text.ValueParsers;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Infers the types of JSON texts as Spark does. VOID stands for not yet known. One thread uses it at a time. */
public final class JsonTypes {
    private final JsonFactory factory;
    private final boolean primitivesAsString;
    private final boolean prefersDecimal;
    private final boolean dropsUnknown;
    private final boolean sortsFields;
    private final @Nullable ValueParser timestamps;
    private final Function<Bytes, @Nullable BigDecimal> decimals;

    public JsonTypes(TextOptions options) {
        factory = JsonSyntax.factory(options);
        primitivesAsString = options.flag("primitivesAsString", false);
        prefersDecimal = options.flag("prefersDecimal", false);
        dropsUnknown = options.flag("dropFieldIfAllNull", false);
        sortsFields = options.flag("sortColumns", true);
        timestamps = options.flag("inferTimestamp", false) ? ValueParsers.of(SimpleType.TIMESTAMP, options) : null;
        decimals = ValueParsers.decimals(options);
    }

    /** The type of the text's first value, or null if that is not valid JSON. */
    public @Nullable DataType typeOf(Bytes text) {
        try (JsonParser json = JsonSyntax.open(factory, text)) {
            return json.nextToken() == null ? SimpleType.VOID : typeOf(json);
        } catch (IOException malformed) {
            return null;
        }
    }

    /** The narrowest type that holds both. */
    public static DataType merge(DataType one, DataType other) {
        if (other == SimpleType.VOID || one.equals(other)) {
            return one;
        } else if (one == SimpleType.VOID) {
            return other;
        } else if (one.isNumeric() && other.isNumeric()) {
            return InferredNumbers.merge(one, other);
        } else if (one instanceof ArrayType left && other instanceof ArrayType right) {
            return new ArrayType(merge(left.element(), right.element()), true);
        } else if (one instanceof StructType left && other instanceof StructType right) {
            Map<String, DataType> fields = new LinkedHashMap<>();
            left.fields().forEach(field -> fields.put(field.name(), field.type()));
            right.fields().forEach(field -> fields.merge(field.name(), field.type(), JsonTypes::merge));
            return structOf(fields);
        }
        return SimpleType.STRING;
    }

    /** Decides what is still unknown. Null if nothing is left, as of an object without members. */
    public @Nullable DataType settle(DataType inferred) {
        if (inferred instanceof ArrayType array) {
            DataType element = settle(array.element());
            return element == null ? null : new ArrayType(element, true);
        } else if (inferred instanceof StructType struct) {
            Map<String, DataType> fields = sortsFields ? new TreeMap<>() : new LinkedHashMap<>();
            for (Field field : struct.fields()) {
                DataType type = settle(field.type());
                if (type != null && !field.name().isEmpty()) {
                    fields.put(field.name(), type);
                }
            }
            return fields.isEmpty() ? null : structOf(fields);
        } else if (inferred == SimpleType.VOID) {
            return dropsUnknown ? null : SimpleType.STRING;
        }
        return inferred;
    }

    private DataType typeOf(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case START_OBJECT -> {
                Map<String, DataType> fields = new LinkedHashMap<>();
                for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                    json.nextToken();
                    fields.merge(name, typeOf(json), JsonTypes::merge);
                }
                yield structOf(fields);
            }
            case START_ARRAY -> {
                DataType element = SimpleType.VOID;
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    element = merge(element, typeOf(json));
                }
                yield new ArrayType(element, true);
            }
            case VALUE_STRING -> typeOfString(json);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> primitivesAsString ? SimpleType.STRING : typeOfNumber(json);
            case VALUE_TRUE, VALUE_FALSE -> primitivesAsString ? SimpleType.STRING : SimpleType.BOOLEAN;
            default -> SimpleType.VOID;
        };
    }

    private DataType typeOfString(JsonParser json) throws IOException {
        if (json.getTextLength() == 0) {
            return SimpleType.VOID;
        }
        BigDecimal number = prefersDecimal ? decimals.apply(Bytes.utf8(json.getText())) : null;
        if (number != null && decimalOrDouble(number) instanceof DecimalType decimal) {
            return decimal;
        }
        boolean isTimestamp = timestamps != null && timestamps.parse(Bytes.utf8(json.getText())) != null;
        return isTimestamp ? SimpleType.TIMESTAMP : SimpleType.STRING;
    }

    private DataType typeOfNumber(JsonParser json) throws IOException {
        if (JsonScalars.isLong(json)) {
            return SimpleType.BIGINT;
        }
        boolean exact = json.currentToken() == JsonToken.VALUE_NUMBER_INT || (prefersDecimal && !json.isNaN());
        return exact ? decimalOrDouble(json.getDecimalValue()) : SimpleType.DOUBLE;
    }

    private static DataType decimalOrDouble(BigDecimal number) {
        int precision = Math.max(number.precision(), number.scale());
        return number.scale() < 0 || precision > DecimalType.MAX_PRECISION
                ? SimpleType.DOUBLE
                : new DecimalType(precision, number.scale());
    }

    private static StructType structOf(Map<String, DataType> types) {
        List<Field> fields = new ArrayList<>(types.size());
        types.forEach((name, type) -> fields.add(new Field(name, type, true)));
        return new StructType(fields);
    }
}
