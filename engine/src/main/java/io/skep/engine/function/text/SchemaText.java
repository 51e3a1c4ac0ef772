package io.skep.engine.function.text;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.Errors;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.StructType;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What {@code schema_of_json} and {@code schema_of_csv} share. */
public final class SchemaText {
    private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_]\\w*");

    private SchemaText() {}

    /** The sample must be a constant that is not NULL. */
    public static final class OfSample implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            if (call.constant(0) == null) {
                throw Errors.mismatch("UNEXPECTED_NULL", "%s needs a sample that is not NULL.".formatted(call.name()));
            }
            CallOptions.of(call, 1);
            return call.withNullable(false);
        }
    }

    /** The options of a call whose second argument they are. */
    public static final class Options {
        private final TextOptions options;

        public Options(CallSite site) {
            options = CallOptions.of(site, 1);
        }

        public TextOptions get() {
            return options;
        }
    }

    /** The type as SQL that reads back, with names quoted where they need it. */
    public static String of(DataType type) {
        return switch (type) {
            case ArrayType array -> "ARRAY<" + of(array.element()) + ">";
            case StructType struct ->
                struct.fields().stream()
                        .map(field -> quote(field.name()) + ": " + of(field.type()))
                        .collect(Collectors.joining(", ", "STRUCT<", ">"));
            default -> type.sql();
        };
    }

    public static String quote(String name) {
        return PLAIN_NAME.matcher(name).matches() ? name : "`" + name.replace("`", "``") + "`";
    }
}
