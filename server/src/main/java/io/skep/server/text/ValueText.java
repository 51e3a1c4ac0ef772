package io.skep.server.text;

import static java.util.Objects.requireNonNull;

import io.skep.engine.function.Argument;
import io.skep.engine.function.CastMode;
import io.skep.engine.function.Casts;
import io.skep.engine.function.Invoker;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.function.datetime.TimeOfDay;
import io.skep.engine.setting.BinaryStyle;
import io.skep.engine.setting.ClientProfile;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.FunctionSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import io.skep.engine.type.TimeType;
import io.skep.engine.type.YearMonthIntervalType;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Appends boxed values of any type. One thread uses it at a time.
 *
 * <p>Arrays, maps and structs are valid JSON for the hive profile. For the spark profile they are what Spark Thrift
 * Server sends, which escapes nothing, quotes only strings, and sorts a map's entries by their text.
 */
final class ValueText {
    private final boolean json;
    private final ZoneId zone;
    private final BinaryStyle binaryStyle;
    private @Nullable Invoker intervalToString;

    ValueText(Settings settings) {
        json = settings.get(EngineSettings.CLIENT_PROFILE) == ClientProfile.HIVE;
        zone = settings.get(EngineSettings.TIME_ZONE);
        binaryStyle = settings.get(FunctionSettings.BINARY_STYLE);
    }

    void append(StringBuilder out, Object value, DataType type) {
        switch (type) {
            case SimpleType simple -> appendSimple(out, value, simple);
            case CharType unused -> out.append(value);
            case DecimalType decimal -> out.append(decimal.toBigDecimal(value).toPlainString());
            case TimeType unused -> out.append(TimeOfDay.text((Long) value));
            case YearMonthIntervalType unused -> out.append(new ScalarText().yearMonthInterval((Integer) value));
            case DayTimeIntervalType unused -> out.append(new ScalarText().dayTimeInterval((Long) value));
            case ArrayType array -> appendArray(out, (ArrayValue) value, array);
            case MapType map -> appendMap(out, (ArrayValue) value, map);
            case StructType struct -> appendStruct(out, (StructValue) value, struct);
        }
    }

    private void appendSimple(StringBuilder out, Object value, SimpleType type) {
        switch (type) {
            case VOID, BOOLEAN, TINYINT, SMALLINT, INT, BIGINT, DOUBLE, STRING -> out.append(value);
            case FLOAT -> out.append(((Double) value).floatValue());
            case BINARY -> {
                byte[] bytes = ((Bytes) value).toByteArray();
                out.append(json ? Base64.getEncoder().encodeToString(bytes) : binaryStyle.print(bytes));
            }
            case DATE -> out.append(new ScalarText().date((Integer) value));
            case TIMESTAMP -> out.append(new ScalarText().timestamp((Long) value, zone));
            case TIMESTAMP_NTZ -> out.append(new ScalarText().timestamp((Long) value, ZoneOffset.UTC));
            case INTERVAL -> out.append(intervalToString().invoke(value));
        }
    }

    private void appendArray(StringBuilder out, ArrayValue array, ArrayType type) {
        out.append('[');
        for (int i = 0; i < array.size(); i++) {
            appendMember(out.append(i == 0 ? "" : ","), array.get(i), type.element());
        }
        out.append(']');
    }

    private void appendStruct(StringBuilder out, StructValue struct, StructType type) {
        out.append('{');
        for (int i = 0; i < type.fields().size(); i++) {
            Field field = type.fields().get(i);
            appendQuoted(out.append(i == 0 ? "" : ","), field.name());
            appendMember(out.append(':'), struct.get(i), field.type());
        }
        out.append('}');
    }

    private void appendMap(StringBuilder out, ArrayValue map, MapType type) {
        List<String> entries = new ArrayList<>(map.size());
        for (Object element : map.elements()) {
            StructValue entry = (StructValue) requireNonNull(element);
            StringBuilder text = new StringBuilder();
            if (json) {
                appendQuoted(text, textOf(requireNonNull(entry.get(0)), type.key()));
            } else {
                appendMember(text, entry.get(0), type.key());
            }
            appendMember(text.append(':'), entry.get(1), type.value());
            entries.add(text.toString());
        }
        if (!json) {
            Collections.sort(entries);
        }
        out.append('{').append(String.join(",", entries)).append('}');
    }

    private void appendMember(StringBuilder out, @Nullable Object value, DataType type) {
        if (value == null) {
            out.append("null");
        } else if (needsQuotes(value, type)) {
            appendQuoted(out, textOf(value, type));
        } else {
            append(out, value, type);
        }
    }

    private boolean needsQuotes(Object value, DataType type) {
        if (!json) {
            return type == SimpleType.STRING || type instanceof CharType;
        }
        return switch (value) {
            case Double number -> !Double.isFinite(number);
            case Boolean unused -> false;
            case ArrayValue unused -> false;
            case StructValue unused -> false;
            default -> !type.isNumeric();
        };
    }

    private void appendQuoted(StringBuilder out, String text) {
        out.append('"');
        if (json) {
            for (int i = 0; i < text.length(); i++) {
                appendEscaped(out, text.charAt(i));
            }
        } else {
            out.append(text);
        }
        out.append('"');
    }

    private static void appendEscaped(StringBuilder out, char character) {
        switch (character) {
            case '"', '\\' -> out.append('\\').append(character);
            case '\n' -> out.append("\\n");
            case '\r' -> out.append("\\r");
            case '\t' -> out.append("\\t");
            default -> {
                if (character < ' ') {
                    out.append("\\u").append(HexFormat.of().toHexDigits(character));
                } else {
                    out.append(character);
                }
            }
        }
    }

    private String textOf(Object value, DataType type) {
        StringBuilder text = new StringBuilder();
        append(text, value, type);
        return text.toString();
    }

    private Invoker intervalToString() {
        if (intervalToString == null) {
            intervalToString = new Invoker(
                    Casts.bind(SimpleType.INTERVAL, false, SimpleType.STRING, CastMode.ANSI),
                    List.of(Argument.varying(SimpleType.INTERVAL, false)),
                    new QueryEnvironment(Settings.DEFAULTS, Instant.EPOCH, "", ""));
        }
        return intervalToString;
    }
}
