package io.skep.engine.source.detect;

import static java.util.Objects.requireNonNullElse;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two ways of writing a number. Both also allow spaces and apostrophes between groups of digits. */
enum NumberStyle {
    /** 1,234.5 */
    POINT("\\.", ","),
    /** 1.234,5 */
    COMMA(",", "\\.");

    /** (12.50) and 12.50- are negative. Without a point or comma, (12) is more likely a label. */
    private static final Pattern ACCOUNTING = Pattern.compile("\\((\\d+[.,][\\d.,]+)\\)|(\\d+[.,][\\d.,]+)-");

    private final Pattern pattern;

    NumberStyle(String point, String group) {
        String grouped = "[1-9]\\d{0,2}(?:[%s'’ \u00A0\u202F]\\d{3})+|[1-9]\\d?(?:%s\\d\\d)+%s\\d{3}"
                .formatted(group, group, group);
        pattern = Pattern.compile("([-+−]?)(\\d*|%s)(?:%s(\\d+))?([eE][-+]?\\d{1,3})?".formatted(grouped, point));
    }

    /** The number as SQL writes it, such as -1234.5, or null if the text is none in this style. */
    @Nullable
    String plain(String text) {
        Matcher negative = ACCOUNTING.matcher(text);
        Matcher number = pattern.matcher(
                negative.matches() ? "-" + requireNonNullElse(negative.group(1), negative.group(2)) : text);
        if (!number.matches() || (number.group(2).isEmpty() && number.group(3) == null)) {
            return null;
        }
        StringBuilder plain =
                new StringBuilder(number.group(1).isEmpty() || number.group(1).equals("+") ? "" : "-");
        number.group(2).chars().filter(Character::isDigit).forEach(plain::appendCodePoint);
        if (number.group(3) != null) {
            plain.append('.').append(number.group(3));
        }
        return plain.append(Objects.toString(number.group(4), "")).toString();
    }
}
