package io.skep.engine.source;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NoticesTest {
    @Test
    void countsAreSummedAndTheEarliestPlaceIsKept() {
        Notices notices = new Notices();
        notices.add("Bad values", 2, "/b", 1, "line 1");
        notices.add("Bad values", 3, "/a", 900, "line 40");
        notices.add("Bad values", 1, "/a", 70, "line 7");
        notices.add("Short rows", 1, "/b", 5, "line 2");

        assertThat(notices.drain())
                .containsExactly(
                        "Bad values: 6, the first in /a at line 7.", "Short rows: 1, the first in /b at line 2.");
        assertThat(notices.drain()).isEmpty();
    }
}
