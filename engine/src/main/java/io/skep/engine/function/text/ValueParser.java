package io.skep.engine.function.text;

import io.skep.engine.type.Bytes;
import org.jspecify.annotations.Nullable;

/** Reads one value of a known type. */
@FunctionalInterface
public interface ValueParser {
    ValueParser VERBATIM = text -> text;

    /** What a parser gives for a nested value in which parts that could not be read are NULL. */
    record Partial(Object value) {}

    /** The boxed value, which may share the text's bytes; or null if the text is no such value. */
    @Nullable
    Object parse(Bytes text);
}
