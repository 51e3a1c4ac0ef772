package io.skep.engine.function;

import io.skep.engine.type.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Prepared} parameter that holds what a string argument compiles to, such as a pattern. A constant is compiled
 * once, and any other argument whenever it changes.
 */
public abstract class Compiled<T> {
    private final boolean constant;
    private Bytes source = Bytes.EMPTY;
    private @Nullable T value;

    /** {@code index} is that of the argument. A call without it passes a default, which is constant too. */
    protected Compiled(CallSite site, int index) {
        constant =
                index >= site.arguments().size() || site.arguments().get(index).constant();
    }

    protected abstract T compile(String text);

    public final T of(Bytes text) {
        if (value == null || (!constant && !source.equals(text))) {
            value = compile(text.toString());
            source = text.copy();
        }
        return value;
    }
}
