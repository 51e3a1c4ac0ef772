package io.skep.engine.function.text;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.function.cast.Printer;
import io.skep.engine.function.datetime.DatetimePattern;
import io.skep.engine.function.datetime.Micros;
import io.skep.engine.setting.BinaryStyle;
import io.skep.engine.setting.FunctionSettings;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Layout;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.TimeType;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** Spells one value that is not NULL. One thread uses it at a time. */
@FunctionalInterface
public interface FieldPrinter {
    Bytes print(Object value);

    /** As Spark's CSV and JSON sources write: times by the options' patterns, and the rest as a cast does. */
    static FieldPrinter of(DataType type, TextOptions options) {
        return switch (type) {
            case SimpleType.DATE -> {
                String pattern = options.find("dateFormat");
                if (pattern == null) {
                    yield cast(type, options);
                }
                FieldPrinter midnight = patterned(pattern, ZoneOffset.UTC);
                yield value -> midnight.print(Micros.at((Integer) value, 0));
            }
            case SimpleType.TIMESTAMP ->
                patterned(options.text("timestampFormat", "yyyy-MM-dd'T'HH:mm:ss[.SSS][XXX]"), options.zone());
            case SimpleType.TIMESTAMP_NTZ ->
                patterned(options.text("timestampNTZFormat", "yyyy-MM-dd'T'HH:mm:ss[.SSS]"), ZoneOffset.UTC);
            case TimeType time
            when options.has("timeFormat") -> {
                DatetimePattern pattern = DatetimePattern.forWriting(options.text("timeFormat", ""));
                yield value -> Bytes.utf8(pattern.formatTime((Long) value));
            }
            case SimpleType.BINARY -> {
                BinaryStyle style = options.settings().get(FunctionSettings.BINARY_STYLE);
                yield style == BinaryStyle.UTF8
                        ? cast(type, options)
                        : value -> Bytes.utf8(style.print(((Bytes) value).toByteArray()));
            }
            case DecimalType decimal ->
                value -> Bytes.utf8(decimal.toBigDecimal(value).toString());
            default -> cast(type, options);
        };
    }

    /** As a cast to STRING writes. */
    static FieldPrinter cast(DataType type, TextOptions options) {
        if (type.layout() == Layout.BYTES) {
            return value -> (Bytes) value;
        }
        QueryEnvironment environment = new QueryEnvironment(options.settings(), Instant.EPOCH, "", "");
        Printer printer = new Printer(type, new CallSite("cast", List.of(), SimpleType.STRING, environment));
        return value -> Bytes.utf8(printer.print(value));
    }

    private static FieldPrinter patterned(String text, ZoneId zone) {
        DatetimePattern pattern = DatetimePattern.forWriting(text);
        return value -> Bytes.utf8(pattern.format((Long) value, zone));
    }
}
