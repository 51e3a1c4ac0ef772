package io.skep.engine.function.string;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.Compiled;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.function.decimal.Decimals;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.SimpleType;

/** to_number and to_char on numbers. */
public final class NumberFormatFunctions {
    private NumberFormatFunctions() {}

    /** Checks the format, which gives to_number its type. */
    public static final class Formatted implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            Object format = call.constant(1);
            DecimalType type =
                    format == null ? new DecimalType(10, 0) : new NumberFormatPattern(format.toString()).type();
            return call.resultType() == SimpleType.STRING ? call : call.returning(type);
        }
    }

    /** The format of one call. */
    public static final class Format extends Compiled<NumberFormatPattern> {
        private final DataType input;

        public Format(CallSite site) {
            super(site, 1);
            input = site.argumentType(0);
        }

        @Override
        protected NumberFormatPattern compile(String text) {
            return new NumberFormatPattern(text);
        }
    }

    @ScalarFunction(
            name = "to_number",
            tryName = "try_to_number",
            signature = "(STRING, const STRING) -> DECIMAL",
            rule = Formatted.class)
    @Documentation(
            summary = "A decimal read by a format of `9` or `0` for digits, `,` and `.`, `$`, and `S`, `MI` or "
                    + "`PR` for the sign.",
            example = "to_number('$1,234.5-', '$9,999.99MI')",
            result = "-1234.50")
    public static Int128 toNumber(@Prepared Format formats, Bytes text, Bytes format) {
        NumberFormatPattern pattern = formats.of(format);
        return Decimals.fit(pattern.parse(text.toString()), pattern.type());
    }

    @ScalarFunction(
            name = {"to_char", "to_varchar"},
            signature = "(DECIMAL, const STRING) -> STRING",
            rule = Formatted.class)
    @Documentation(
            summary = "A number by a format of `to_number`, a time by a pattern of `date_format`, or bytes as "
                    + "`hex`, `base64` or `utf-8`.",
            example = "to_char(-1234.5, 'S0,000.00')",
            result = "-1,234.50")
    public static Bytes toChar(@Prepared Format formats, Int128 number, Bytes format) {
        return Bytes.utf8(formats.of(format).format(Decimals.toBigDecimal(number, formats.input)));
    }
}
