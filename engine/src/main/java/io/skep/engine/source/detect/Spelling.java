package io.skep.engine.source.detect;

import io.skep.engine.function.Coercion;
import io.skep.engine.function.text.FieldParser;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.function.text.ValueParser;
import io.skep.engine.function.text.ValueParsers;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Layout;
import java.io.Serializable;

/**
 * How the values of one column are written.
 *
 * @param patterned whether its dates follow the pattern in the user's options
 */
record Spelling(NumberStyle style, DateOrder order, boolean patterned) implements Serializable {
    FieldParser parser(DataType type, TextOptions options) {
        if (type.layout() == Layout.BYTES) {
            return FieldParser.of(type, options);
        }
        ValueParser plain =
                ValueParsers.of(type, patterned ? options : options.without("dateFormat", "timestampFormat", "locale"));
        ValueParser general = bytes -> {
            String text = ColumnProfile.clean(bytes);
            String respelled = type.isNumeric()
                    ? style.plain(text)
                    : Coercion.isDatetime(type) && !patterned ? order.plain(text) : text;
            return respelled == null ? null : plain.parse(Bytes.utf8(respelled));
        };
        boolean differsFromSql = patterned || (type.isNumeric() && !type.isIntegral() && style == NumberStyle.COMMA);
        return differsFromSql
                ? FieldParser.withoutShortcut(type, general)
                : FieldParser.withShortcut(type, general, options.zone());
    }
}
