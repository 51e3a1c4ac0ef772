package io.skep.engine.source.file;

import io.skep.engine.catalog.Format;
import io.skep.engine.expression.Cast;
import io.skep.engine.expression.Interpreter;
import io.skep.engine.expression.Literal;
import io.skep.engine.function.CastMode;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a table's columns hold in files that are older than they are. It reaches a format among the options. */
public final class AbsentValues {
    private static final QueryEnvironment UTC =
            new QueryEnvironment(Settings.DEFAULTS.with(EngineSettings.TIME_ZONE.key(), "UTC"), Instant.EPOCH, "", "");

    private AbsentValues() {}

    /** Whether the files of this format name their columns, and so show which they lack. */
    public static boolean areKnownIn(String format) {
        return List.of("parquet", "orc", "avro").contains(format);
    }

    /** A boxed value as {@link TableColumn#absentValue()} keeps it, or null if its text would not give it back. */
    public static @Nullable String toText(Object value, DataType type) {
        if (Coercion.isNested(type)) {
            return null;
        }
        String text = String.valueOf(cast(value, type, SimpleType.STRING));
        return value.equals(cast(Bytes.utf8(text), SimpleType.STRING, type)) ? text : null;
    }

    /** The boxed value of a column in the files that lack it. */
    static @Nullable Object of(Field column, FileOptions options) {
        String text = options.text(Format.ABSENT_VALUE + column.name());
        return text == null ? null : cast(Bytes.utf8(text), SimpleType.STRING, CharType.asStrings(column.type()));
    }

    private static @Nullable Object cast(Object value, DataType from, DataType to) {
        return Interpreter.fold(Cast.of(new Literal(from, value), to, CastMode.TRY), UTC)
                .value();
    }
}
