package io.skep.server.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamePatternTest {
    @ParameterizedTest
    @CsvSource({
        ", orders, true",
        "'', orders, true",
        "ORD%, Orders, true",
        ".*, orders, true",
        "o*s, orders, true",
        "a\\_b, a_b, true",
        "a\\_b, axb, false",
        "a.b, axb, false",
        "(a, (a, true",
        "a\\, a\\, true",
        "_, 😀, true"
    })
    void matches(String pattern, String name, boolean expected) {
        assertThat(NamePattern.of(pattern).matches(name)).isEqualTo(expected);
    }

    @Property(seed = "1", tries = 3000)
    void agreesWithARegularExpression(
            @ForAll @Chars({'a', 'b', '%', '_'}) @StringLength(min = 1, max = 6) String pattern,
            @ForAll @Chars({'a', 'b'}) @StringLength(max = 7) String name) {
        String regex = pattern.replace("_", ".").replace("%", ".*");

        assertThat(NamePattern.of(pattern).matches(name)).isEqualTo(name.matches(regex));
    }
}
