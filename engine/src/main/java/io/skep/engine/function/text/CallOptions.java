package io.skep.engine.function.text;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.Argument;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.Typing;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The optional last argument of the CSV and JSON functions: a constant map of strings. */
public final class CallOptions {
    private CallOptions() {}

    public static TextOptions of(CallSite site, int index) {
        return read(site.arguments(), index, site.environment().settings());
    }

    /** Fails if the argument is there and is no such map. */
    public static TextOptions of(Typing call, int index) {
        return read(call.arguments(), index, call.settings());
    }

    /** A function gives one value for each row, and so cannot drop one. */
    public static void refuseDropping(Typing call, TextOptions options) {
        if (options.mode() == ParseMode.DROPMALFORMED) {
            throw new SkepException(
                    ErrorClass.PARSE_MODE_UNSUPPORTED,
                    "%s cannot drop a row. Its mode is PERMISSIVE or FAILFAST.".formatted(call.name()));
        }
    }

    public static SkepException malformed(Bytes text, String fault) {
        return new SkepException(
                ErrorClass.MALFORMED_RECORD_IN_PARSING,
                "WITHOUT_SUGGESTION",
                "The record '%s' is malformed: %s, and the mode is FAILFAST.".formatted(text, fault));
    }

    private static TextOptions read(List<Argument> arguments, int index, Settings settings) {
        Map<String, String> values = new HashMap<>();
        if (index < arguments.size()) {
            Argument argument = arguments.get(index);
            if (!(argument.type() instanceof MapType type && argument.value() instanceof ArrayValue entries)) {
                throw new SkepException(
                        ErrorClass.INVALID_OPTIONS,
                        "NON_MAP_FUNCTION",
                        "Give the options as map('name', 'value', ...).");
            }
            if (entries.size() > 0 && (type.key() != SimpleType.STRING || type.value() != SimpleType.STRING)) {
                throw new SkepException(
                        ErrorClass.INVALID_OPTIONS, "NON_STRING_TYPE", "The names and values of options are strings.");
            }
            for (Object element : entries.elements()) {
                if (element instanceof StructValue entry && entry.get(1) instanceof Bytes value) {
                    values.put(String.valueOf(entry.get(0)), value.toString());
                }
            }
        }
        return new TextOptions(values, settings);
    }
}
