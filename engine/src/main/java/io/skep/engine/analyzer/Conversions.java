package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Cast;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.function.CastMode;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.syntax.Expr;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.TimeType;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Binds the casts and typed literals that the user wrote. */
final class Conversions {
    private Conversions() {}

    static Expression cast(Expression value, DataType declared, boolean lenient, Typing typing) {
        DataType type = Types.asQueried(declared);
        Expression special = specialTime(typing.folded(value), type, typing);
        if (special != null) {
            return special;
        }
        return lenient ? Cast.of(value, type, CastMode.TRY) : typing.cast(value, type);
    }

    static Expression typedLiteral(Expr.TypedText literal, Typing typing) {
        Literal text = Typing.text(literal.text());
        DataType type = literal.type();
        Expression special = specialTime(text, type, typing);
        if (special != null) {
            return special;
        }
        if (Types.isInterval(type)) {
            return typing.evaluate(Cast.of(text, type, CastMode.ANSI));
        }
        Literal value = typing.evaluate(Cast.of(text, type, CastMode.TRY));
        if (value.value() == null) {
            throw new SkepException(
                    ErrorClass.INVALID_TYPED_LITERAL,
                    "'%s' is not a %s. Write it as '%s'.".formatted(literal.text(), type.sql(), sample(type)));
        }
        return value;
    }

    private static String sample(DataType type) {
        return switch (type) {
            case SimpleType.DATE -> "2024-12-31";
            case TimeType time -> "23:59:59";
            default -> "2024-12-31 23:59:59";
        };
    }

    /** A time zone may follow any of the words but 'now', and changes nothing. */
    private static String withoutZone(String text) {
        String[] parts = text.split("\\s+", 2);
        if (parts.length == 2 && !parts[0].equalsIgnoreCase("now") && isZone(parts[1])) {
            return parts[0].toLowerCase(Locale.ROOT);
        }
        return text.toLowerCase(Locale.ROOT);
    }

    private static boolean isZone(String name) {
        try {
            return ZoneId.of(name, ZoneId.SHORT_IDS) != null;
        } catch (DateTimeException unknown) {
            return false;
        }
    }

    /** Words such as 'today' name a time in a constant, though not in a column. Null for any other value. */
    private static @Nullable Expression specialTime(Expression value, DataType type, Typing typing) {
        if (!Types.isTime(type)
                || !(value instanceof Literal(DataType from, Bytes word) && from == SimpleType.STRING)) {
            return null;
        }
        Context context = typing.context();
        ZoneId zone = context.settings().get(EngineSettings.TIME_ZONE);
        ZonedDateTime now = context.environment().startTime().atZone(zone);
        ZonedDateTime time = switch (withoutZone(word.toString().strip())) {
            case "epoch" -> Instant.EPOCH.atZone(ZoneOffset.UTC);
            case "now" -> now;
            case "today" -> now.toLocalDate().atStartOfDay(zone);
            case "tomorrow" -> now.toLocalDate().plusDays(1).atStartOfDay(zone);
            case "yesterday" -> now.toLocalDate().minusDays(1).atStartOfDay(zone);
            default -> null;
        };
        if (time == null) {
            return null;
        }
        if (type == SimpleType.DATE) {
            return new Literal(type, (int) time.toLocalDate().toEpochDay());
        }
        Instant instant = type == SimpleType.TIMESTAMP
                ? time.toInstant()
                : time.toLocalDateTime().toInstant(ZoneOffset.UTC);
        return new Literal(type, ChronoUnit.MICROS.between(Instant.EPOCH, instant));
    }
}
