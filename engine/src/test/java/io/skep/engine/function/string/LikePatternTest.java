package io.skep.engine.function.string;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.type.Bytes;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Holds LIKE and the byte search to regular expressions and {@code String.indexOf}. */
class LikePatternTest {
    private final Random random = new Random(95);

    @Test
    void matchesAsTheEquivalentRegexDoes() {
        for (int i = 0; i < 100_000; i++) {
            String pattern = word("aabé🐝%%_", 7);
            String text = word("aabé🐝", 20);
            Bytes window = inBuffer(text);
            boolean actual = LikePattern.compile(pattern, '\\')
                    .matches(window.array(), window.start(), window.start() + window.length());

            assertThat(actual)
                    .as("'%s' LIKE '%s'", text, pattern)
                    .isEqualTo(text.matches(pattern.replace("%", ".*").replace('_', '.')));
        }
    }

    @Test
    void findsTheFirstOccurrenceInsideItsWindowOnly() {
        for (int i = 0; i < 50_000; i++) {
            String text = word("ab", 40);
            String part = word("ab", 7);

            assertThat(Utf8.indexOf(inBuffer(text), Bytes.utf8(part), 0)).isEqualTo(text.indexOf(part));
        }
    }

    private Bytes inBuffer(String text) {
        String before = word("ab", 10);
        return Bytes.utf8(before + text + word("ab", 12))
                .slice(before.length(), before.length() + Bytes.utf8(text).length());
    }

    private String word(String alphabet, int longest) {
        int[] letters = alphabet.codePoints().toArray();
        int[] chosen = random.ints(random.nextInt(longest + 1), 0, letters.length)
                .map(i -> letters[i])
                .toArray();
        return new String(chosen, 0, chosen.length);
    }
}
