package io.skep.engine.syntax;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Properties to set and to remove. The key {@code comment} stands for the comment. */
public record PropertyChange(Map<String, String> set, List<String> unset) {
    public static final String COMMENT = "comment";

    /** Null removes the comment. */
    public static PropertyChange ofComment(@Nullable String comment) {
        return comment == null
                ? new PropertyChange(Map.of(), List.of(COMMENT))
                : new PropertyChange(Map.of(COMMENT, comment), List.of());
    }
}
