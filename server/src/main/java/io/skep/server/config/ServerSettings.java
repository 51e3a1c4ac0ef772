package io.skep.server.config;

import io.skep.engine.setting.Setting;
import io.skep.engine.setting.Setting.Scope;
import io.skep.engine.setting.SettingParsers;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings that the server reads. */
public final class ServerSettings {
    public static final Setting<Integer> PORT = new Setting<>(
            "hive.server2.thrift.port",
            "10000",
            Scope.SERVER,
            "The port to listen on. 0 takes any free port.",
            SettingParsers.integerBetween(0, 65535));

    public static final Setting<String> BIND_HOST = new Setting<>(
            "hive.server2.thrift.bind.host",
            "127.0.0.1",
            Scope.SERVER,
            "The address to listen on. 0.0.0.0 means all of them.",
            text -> text);

    public static final Setting<Integer> MAX_MESSAGE_SIZE = new Setting<>(
            "hive.server2.thrift.max.message.size",
            "104857600",
            Scope.SERVER,
            "The largest request, in bytes.",
            SettingParsers.integerBetween(1024, Integer.MAX_VALUE));

    public static final Setting<Integer> FETCH_SIZE = new Setting<>(
            "hive.server2.thrift.resultset.default.fetch.size",
            "10000",
            Scope.SESSION,
            "How many rows JDBC clients are told to fetch at a time.",
            SettingParsers.integerBetween(0, Integer.MAX_VALUE));

    public static final Setting<Duration> HIVE_QUERY_TIMEOUT = new Setting<>(
            "hive.query.timeout.seconds",
            "0",
            Scope.SESSION,
            "How long a statement may keep its client waiting. 0 means no limit.",
            ServerSettings::duration);

    public static final Setting<Duration> SPARK_QUERY_TIMEOUT = new Setting<>(
            "spark.sql.thriftServer.queryTimeout",
            "0",
            Scope.SESSION,
            "Spark's name for the same limit. The shorter one holds.",
            ServerSettings::duration);

    public static final Setting<Long> KEPT_RESULT_SIZE = new Setting<>(
            "skep.result.keptSize",
            "8m",
            Scope.SERVER,
            "How much of each result is kept after it was sent, for clients that scroll back.",
            SettingParsers::byteSize);

    public static final Setting<Duration> DISCONNECT_GRACE = new Setting<>(
            "skep.session.disconnectGrace",
            "30s",
            Scope.SERVER,
            "How long a session waits for its client to reconnect after the socket dropped.",
            ServerSettings::duration);

    public static final Setting<Duration> SHUTDOWN_GRACE = new Setting<>(
            "skep.shutdown.grace",
            "30s",
            Scope.SERVER,
            "How long running statements may go on once the server is asked to stop.",
            ServerSettings::duration);

    public static final Setting<String> PRODUCT_NAME = new Setting<>(
            "skep.product.name",
            "",
            Scope.SESSION,
            "The product name that clients are told, in place of the client profile's.",
            text -> text);

    public static final Setting<String> PRODUCT_VERSION = new Setting<>(
            "skep.product.version",
            "",
            Scope.SESSION,
            "The product version that clients are told, in place of the client profile's.",
            text -> text);

    public static final List<Setting<?>> ALL = List.of(
            PORT,
            BIND_HOST,
            MAX_MESSAGE_SIZE,
            FETCH_SIZE,
            HIVE_QUERY_TIMEOUT,
            SPARK_QUERY_TIMEOUT,
            KEPT_RESULT_SIZE,
            DISCONNECT_GRACE,
            SHUTDOWN_GRACE,
            PRODUCT_NAME,
            PRODUCT_VERSION);

    private static final Pattern DURATION = Pattern.compile("(\\d{1,9})\\s*([a-z]*)");
    private static final String EXPECTED_DURATION = "a time such as 500ms, 30s, 5min or 2h";

    private ServerSettings() {}

    private static Duration duration(String text) {
        Matcher parts = DURATION.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException(EXPECTED_DURATION);
        }
        long count = Long.parseLong(parts.group(1));
        return switch (parts.group(2)) {
            case "ms", "msec" -> Duration.ofMillis(count);
            case "", "s", "sec" -> Duration.ofSeconds(count);
            case "m", "min" -> Duration.ofMinutes(count);
            case "h", "hour" -> Duration.ofHours(count);
            case "d", "day" -> Duration.ofDays(count);
            default -> throw new IllegalArgumentException(EXPECTED_DURATION);
        };
    }
}
