package io.skep.engine.source.detect;

import static java.util.Objects.requireNonNullElse;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.csv.CsvDialect;
import io.skep.engine.function.text.TextOptions;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses the spelling of each column. One that reads in two ways follows the others, or else the user must say. */
final class Spellings {
    private static final Pattern DAY_BEFORE_MONTH = Pattern.compile("[^M]*d.*M.*");
    private static final Pattern MONTH_THEN_DAY = Pattern.compile("[^yd]*M.*d.*");

    private final List<ColumnProfile> profiles;
    private final TextOptions options;

    Spellings(List<ColumnProfile> profiles, TextOptions options) {
        this.profiles = profiles;
        this.options = options;
    }

    Spelling of(ColumnProfile profile, String column) {
        return new Spelling(style(profile, column), order(profile, column), profile.patternedType() != null);
    }

    private NumberStyle style(ColumnProfile profile, String column) {
        NumberStyle given = givenStyle();
        ColumnProfile.Sample sample = profile.twoWays();
        if (given != null) {
            return given;
        } else if (profile.styles().size() == 1) {
            return profile.styles().iterator().next();
        } else if (profile.styles().isEmpty() || sample == null) {
            return NumberStyle.POINT;
        }
        Set<NumberStyle> shown = shown(ColumnProfile::styles);
        String separator = CsvDialect.of(options).separator().toString();
        if (shown.size() == 1) {
            return shown.iterator().next();
        } else if (shown.isEmpty()
                && !separator.equals(";")
                && (separator.equals(",") || sample.text().contains("."))) {
            // Programs that write decimal commas separate with semicolons.
            return NumberStyle.POINT;
        }
        throw ambiguous(sample, column, "decimalSeparator => '.' or decimalSeparator => ','");
    }

    private @Nullable NumberStyle givenStyle() {
        String mark = options.find("decimalSeparator");
        if (mark == null && options.has("locale")) {
            mark = String.valueOf(
                    DecimalFormatSymbols.getInstance(options.locale()).getDecimalSeparator());
        }
        return switch (mark) {
            case null -> null;
            case "." -> NumberStyle.POINT;
            case "," -> NumberStyle.COMMA;
            default -> throw options.invalid("decimalSeparator", "a point or a comma");
        };
    }

    private DateOrder order(ColumnProfile profile, String column) {
        ColumnProfile.Sample sample = profile.twoWays();
        if (profile.orders().size() == 1) {
            return profile.orders().iterator().next();
        } else if (profile.orders().isEmpty() || sample == null) {
            return DateOrder.DAY_FIRST;
        }
        String pattern = requireNonNullElse(options.find("dateFormat", "timestampFormat"), "");
        Set<DateOrder> shown = shown(ColumnProfile::orders);
        if (DAY_BEFORE_MONTH.matcher(pattern).matches()) {
            return DateOrder.DAY_FIRST;
        } else if (MONTH_THEN_DAY.matcher(pattern).matches()) {
            return DateOrder.MONTH_FIRST;
        } else if (shown.size() == 1) {
            return shown.iterator().next();
        }
        String mark = sample.text().contains("/") ? "/" : "-";
        throw ambiguous(sample, column, "dateFormat => 'dd/MM/yyyy' or dateFormat => 'MM/dd/yyyy'".replace("/", mark));
    }

    /** The choices that some column leaves no doubt about. */
    private <T> Set<T> shown(Function<ColumnProfile, Set<T>> choices) {
        return profiles.stream()
                .map(choices)
                .filter(left -> left.size() == 1)
                .flatMap(Set::stream)
                .collect(Collectors.toSet());
    }

    private static SkepException ambiguous(ColumnProfile.Sample sample, String column, String remedy) {
        return new SkepException(
                ErrorClass.UNABLE_TO_INFER_SCHEMA,
                "The column `%s` is ambiguous: '%s' in %s at %s can be read in two ways. Pass %s."
                        .formatted(
                                column,
                                sample.text(),
                                sample.place().file().path(),
                                sample.place().describe(),
                                remedy));
    }
}
