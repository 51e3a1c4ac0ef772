package io.skep.engine.source.file;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Setting;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.StructType;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;

/** What the binary formats check before they write anything. */
public final class WriteChecks {
    private static final long MAX_BUFFER_BYTES = 64 << 20;
    private static final long MIN_BUFFER_BYTES = 1 << 20;

    private WriteChecks() {}

    /** Fails on an empty struct, and on a type, at any depth, that {@code unfit} picks. */
    public static void requireStorable(String format, StructType schema, Predicate<DataType> unfit) {
        if (holds(
                schema,
                type -> type instanceof StructType struct && struct.fields().isEmpty())) {
            throw new SkepException(
                    ErrorClass.EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE,
                    "The format %s needs a column in every file, and a field in every struct.".formatted(format));
        }
        for (Field column : schema.fields()) {
            if (holds(column.type(), unfit)) {
                throw FileErrors.unsupportedType(format, column);
            }
        }
    }

    /** Whether the type or one inside it passes a test. */
    public static boolean holds(DataType type, Predicate<DataType> test) {
        return test.test(type)
                || switch (type) {
                    case StructType struct -> struct.types().stream().anyMatch(field -> holds(field, test));
                    case ArrayType array -> holds(array.element(), test);
                    case MapType map -> holds(map.key(), test) || holds(map.value(), test);
                    default -> false;
                };
    }

    /** The codec that the option {@code compression} names, or else the format's own option, or else the setting. */
    public static <T> T codec(FileOptions options, String ownOption, Setting<String> setting, Map<String, T> codecs) {
        String name = Objects.requireNonNullElse(options.text("compression"), options.get(ownOption, setting));
        T codec = codecs.get(name.strip().toLowerCase(Locale.ROOT));
        if (codec == null) {
            throw new SkepException(
                    ErrorClass.CODEC_NOT_AVAILABLE,
                    "WITH_AVAILABLE_CODECS_SUGGESTION",
                    "There is no codec '%s' for this format. Use one of: %s."
                            .formatted(name, String.join(", ", new TreeMap<>(codecs).keySet())));
        }
        return codec;
    }

    /** Fails if the session asks for the Julian calendar, since its readers would then see other dates. */
    public static void requireProleptic(Settings settings, String key) {
        if (settings.values().getOrDefault(key, "").strip().equalsIgnoreCase("LEGACY")) {
            throw SkepException.unsupported("writing dates in the Julian calendar, as " + key + "=LEGACY asks");
        }
    }

    /** How much one file may buffer, so that every thread can have several open. */
    public static long bufferBytes(Settings settings) {
        long share = settings.get(EngineSettings.MEMORY_LIMIT) / settings.get(EngineSettings.THREADS) / 8;
        return Math.clamp(share, MIN_BUFFER_BYTES, MAX_BUFFER_BYTES);
    }
}
