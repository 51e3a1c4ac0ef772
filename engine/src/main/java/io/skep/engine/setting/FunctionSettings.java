package io.skep.engine.setting;

import java.util.List;

/** The settings that change what a type or a function means. */
public final class FunctionSettings {
    public static final Setting<TimestampKind> TIMESTAMP_TYPE = new Setting<>(
            "spark.sql.timestampType",
            "TIMESTAMP_LTZ",
            Setting.Scope.SESSION,
            "What TIMESTAMP means as a type, a literal and the result of to_timestamp and make_timestamp: "
                    + "TIMESTAMP_LTZ or TIMESTAMP_NTZ.",
            SettingParsers.oneOf(TimestampKind.class));
    public static final Setting<BinaryStyle> BINARY_STYLE = new Setting<>(
            "spark.sql.binaryOutputStyle",
            "UTF-8",
            Setting.Scope.SESSION,
            "How CSV, and the spark profile's nested values, show BINARY: UTF-8, BASIC, BASE64, HEX or HEX_DISCRETE.",
            BinaryStyle::named);
    public static final Setting<Boolean> CONCAT_AS_STRING = flag(
            "spark.sql.function.concatBinaryAsString",
            false,
            "Whether concat gives a STRING even if every part is BINARY.");
    public static final Setting<Boolean> ELT_AS_STRING = flag(
            "spark.sql.function.eltOutputAsString",
            false,
            "Whether elt gives a STRING even if every choice is BINARY.");
    public static final Setting<Boolean> BASE64_IN_LINES = flag(
            "spark.sql.chunkBase64String.enabled", true, "Whether base64 breaks its text into lines of 76 characters.");
    public static final Setting<Boolean> JAVA_CHARSETS = flag(
            "spark.sql.legacy.javaCharsets",
            false,
            "Whether encode and decode take every character set that Java knows.");
    public static final Setting<Boolean> REPLACE_BAD_CHARACTERS = flag(
            "spark.sql.legacy.codingErrorAction",
            false,
            "Whether encode and decode replace what a character set cannot hold. When false they fail.");
    public static final Setting<Boolean> INSERT_BEFORE_LAST = flag(
            "spark.sql.legacy.negativeIndexInArrayInsert",
            false,
            "Whether array_insert at -1 goes before the last element. When false it goes after.");
    public static final Setting<Boolean> PERCENTILE_ROUNDS_DOWN = flag(
            "spark.sql.legacy.percentileDiscCalculation",
            false,
            "Whether percentile_disc takes the lower of the two values that percentile_cont lies between.");
    public static final Setting<Boolean> SIZE_OF_NULL = flag(
            "spark.sql.legacy.sizeOfNull", true, "Whether size(NULL) is -1 outside ANSI mode. When false it is NULL.");
    public static final Setting<Boolean> HASH_MAPS = flag(
            "spark.sql.legacy.allowHashOnMapType",
            false,
            "Whether hash and xxhash64 take maps. The order of the entries then counts.");

    static final List<Setting<?>> ALL = List.of(
            TIMESTAMP_TYPE,
            BINARY_STYLE,
            CONCAT_AS_STRING,
            ELT_AS_STRING,
            BASE64_IN_LINES,
            JAVA_CHARSETS,
            REPLACE_BAD_CHARACTERS,
            INSERT_BEFORE_LAST,
            PERCENTILE_ROUNDS_DOWN,
            SIZE_OF_NULL,
            HASH_MAPS);

    private FunctionSettings() {}

    public static boolean timestampsAreLocal(Settings settings) {
        return settings.get(TIMESTAMP_TYPE) == TimestampKind.TIMESTAMP_NTZ;
    }

    private static Setting<Boolean> flag(String key, boolean byDefault, String description) {
        return new Setting<>(
                key, Boolean.toString(byDefault), Setting.Scope.SESSION, description, SettingParsers::flag);
    }
}
