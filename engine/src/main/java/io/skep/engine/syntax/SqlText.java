package io.skep.engine.syntax;

import io.skep.engine.type.ArrayType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.StructType;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Spells names, strings and types so that the parser reads them back unchanged. */
public final class SqlText {
    private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

    private SqlText() {}

    public static String quoted(String name) {
        return "`" + name.replace("`", "``") + "`";
    }

    /** Quoted only if need be. A keyword is left bare, which suits a definition and a name after a dot. */
    public static String name(String name) {
        return PLAIN_NAME.matcher(name).matches() ? name : quoted(name);
    }

    /** Whether a name is bare, or qualified as what belongs to the session can be. */
    public static boolean isInSession(List<String> parts) {
        String qualifier = String.join(".", parts.subList(0, parts.size() - 1));
        return qualifier.isEmpty()
                || qualifier.equalsIgnoreCase("session")
                || qualifier.equalsIgnoreCase("system.session");
    }

    public static String string(String text) {
        StringBuilder literal = new StringBuilder("'");
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            // A dollar and a brace would be taken for a variable.
            if (next < ' ' || text.startsWith("${", i)) {
                literal.append(escape(next));
            } else {
                literal.append(next == '\'' || next == '\\' ? "\\" : "").append(next);
            }
        }
        return literal.append('\'').toString();
    }

    private static String escape(char character) {
        return switch (character) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> "\\%03o".formatted((int) character);
        };
    }

    /** Whether an array's elements or a map's values may be NULL is not said, and reads back as true. */
    public static String type(DataType type) {
        return switch (type) {
            case ArrayType array -> "ARRAY<" + type(array.element()) + ">";
            case MapType map -> "MAP<" + type(map.key()) + ", " + type(map.value()) + ">";
            case StructType struct ->
                struct.fields().stream().map(SqlText::field).collect(Collectors.joining(", ", "STRUCT<", ">"));
            default -> type.sql();
        };
    }

    private static String field(Field field) {
        return name(field.name()) + ": " + type(field.type()) + (field.nullable() ? "" : " NOT NULL");
    }
}
