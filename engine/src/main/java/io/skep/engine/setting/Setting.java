package io.skep.engine.setting;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import java.util.function.Function;

/**
 * The declaration of one setting.
 *
 * @param parser turns text into a value, or throws {@link IllegalArgumentException} saying what it expects
 */
public record Setting<T>(String key, String defaultText, Scope scope, String description, Function<String, T> parser) {
    /** Who may change a setting. */
    public enum Scope {
        /** Fixed when the server starts. */
        SERVER,
        /** Each session may set its own value. */
        SESSION
    }

    public T parse(String text) {
        try {
            return parser.apply(text.strip());
        } catch (IllegalArgumentException invalid) {
            throw new SkepException(
                    ErrorClass.INVALID_CONF_VALUE,
                    "TYPE_MISMATCH",
                    "'%s' is not a value for %s, which takes %s.".formatted(text, key, invalid.getMessage()));
        }
    }
}
