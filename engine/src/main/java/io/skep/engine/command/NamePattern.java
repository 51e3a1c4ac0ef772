package io.skep.engine.command;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pattern of a SHOW statement: {@code *} is any text, {@code |} parts alternatives, and case does not count. */
final class NamePattern {
    private NamePattern() {}

    /** With no pattern, all the names. */
    static Stream<String> matching(@Nullable String pattern, List<String> names) {
        if (pattern == null) {
            return names.stream();
        }
        String regex = Arrays.stream(pattern.strip().split("\\|", -1))
                .map(NamePattern::toRegex)
                .collect(Collectors.joining("|"));
        return names.stream()
                .filter(Pattern.compile(regex, Pattern.CASE_INSENSITIVE).asMatchPredicate());
    }

    private static String toRegex(String alternative) {
        return Arrays.stream(alternative.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
    }
}
