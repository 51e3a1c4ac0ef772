package io.skep.engine.function;

import org.jspecify.annotations.Nullable;

/** Settles what a signature leaves open. A rule is a public class with no state. */
public interface TypeRule {
    /**
     * Takes the types that the signature gives a call, and returns the right ones. Returns null to pass the call on to
     * other overloads, and throws if none should have it.
     */
    @Nullable
    Typing apply(Typing call);
}
