package io.skep.engine.codegen;

import io.skep.engine.type.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Skips the rest of an expression once an operand is NULL. It writes nothing until an operand can be, so that code
 * over columns without NULLs has no branches, and its subexpressions stay in scope for reuse.
 */
final class NullGuard {
    private final MethodWriter method;
    private final Layout layout;
    private @Nullable Value result;
    private String label = "";

    NullGuard(MethodWriter method, Layout layout) {
        this.method = method;
        this.layout = layout;
    }

    /** The operand, as the code that follows sees it: not NULL. */
    Value require(Value operand) {
        if (operand.canBeNull()) {
            if (result == null) {
                result = method.declare(layout);
                label = method.openLabelled();
            }
            method.leaveIf(operand.isNull(), label);
        }
        return operand.notNull();
    }

    /** The value of the whole expression, given its value when no operand is NULL. */
    Value finish(Value computed) {
        if (result == null) {
            return method.store(computed);
        }
        method.assign(result, computed);
        method.close();
        return result;
    }
}
