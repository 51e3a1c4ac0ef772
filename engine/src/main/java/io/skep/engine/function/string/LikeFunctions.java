package io.skep.engine.function.string;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.Compiled;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.type.Bytes;
import java.util.Locale;

/** LIKE and ILIKE. */
public final class LikeFunctions {
    private static final String ESCAPED = "(STRING, STRING, const STRING) -> BOOLEAN";

    private LikeFunctions() {}

    /** The pattern of one call. */
    public static final class Patterns extends Compiled<LikePattern> {
        private final boolean ignoresCase;
        private final int escape;

        public Patterns(CallSite site) {
            super(site, 1);
            ignoresCase = site.name().equals("ilike");
            String mark = site.arguments().size() > 2
                    ? String.valueOf(site.arguments().get(2).value())
                    : "\\";
            if (mark.codePointCount(0, mark.length()) != 1) {
                throw new SkepException(
                        ErrorClass.INVALID_ESCAPE_CHAR, "The escape must be one character, not '" + mark + "'.");
            }
            escape = mark.codePointAt(0);
        }

        @Override
        protected LikePattern compile(String text) {
            return LikePattern.compile(ignoresCase ? text.toLowerCase(Locale.ROOT) : text, escape);
        }
    }

    @ScalarFunction(name = "like")
    @Documentation(
            summary = "Whether `text` fits a pattern in which `%` stands for any characters and `_` for one. "
                    + "The escape character, by default a backslash, makes them plain.",
            example = "'beehive' LIKE 'b_e%e'",
            result = "true")
    public static boolean like(@Prepared Patterns patterns, Bytes text, Bytes pattern) {
        return patterns.of(pattern).matches(text.array(), text.start(), text.start() + text.length());
    }

    @ScalarFunction(name = "like", signature = ESCAPED)
    @Documentation(example = "'100%' LIKE '%!%' ESCAPE '!'", result = "true")
    public static boolean like(@Prepared Patterns patterns, Bytes text, Bytes pattern, Bytes escape) {
        return like(patterns, text, pattern);
    }

    @ScalarFunction(name = "ilike")
    @Documentation(summary = "As `like`, in any case.", example = "'Beehive' ILIKE 'bEE%'", result = "true")
    public static boolean ilike(@Prepared Patterns patterns, Bytes text, Bytes pattern) {
        return like(patterns, Utf8.lower(text), pattern);
    }

    @ScalarFunction(name = "ilike", signature = ESCAPED)
    public static boolean ilike(@Prepared Patterns patterns, Bytes text, Bytes pattern, Bytes escape) {
        return ilike(patterns, text, pattern);
    }
}
