package io.skep.engine.syntax;

import io.skep.engine.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The statements that make, change and drop session variables. */
public sealed interface VariableStatement extends Statement {
    /** With no type, the variables take that of their initial value. */
    record Declare(List<List<String>> names, @Nullable DataType type, Expr initial, boolean replace)
            implements VariableStatement {}

    /** {@code DROP TEMPORARY VARIABLE name}. */
    record Drop(List<String> name, boolean ifExists) implements VariableStatement {}

    /** {@code SET VAR name = value, ...}. A value may be the bare name DEFAULT. */
    record AssignValues(List<List<String>> names, List<Expr> values) implements VariableStatement {}

    /** {@code SET VAR (names) = (query)}. */
    record AssignRow(List<List<String>> names, Query query) implements VariableStatement {}
}
