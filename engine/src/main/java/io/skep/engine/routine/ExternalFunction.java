package io.skep.engine.routine;

import io.skep.engine.function.BoundAggregate;
import io.skep.engine.function.BoundFunction;
import io.skep.engine.syntax.Parameter;
import java.util.List;

/**
 * Code from outside the engine, in the form that built-in functions have once they are bound. The name of the bound
 * function must have a dot in it, since the optimizer knows built-in functions by their names.
 */
public sealed interface ExternalFunction {
    List<Parameter> parameters();

    /** One value for each row. */
    record Scalar(List<Parameter> parameters, BoundFunction bound) implements ExternalFunction {}

    /** One value for each group. */
    record Aggregate(List<Parameter> parameters, BoundAggregate bound) implements ExternalFunction {}

    /** Rows, which {@code bound} returns as an array of structs. */
    record Table(List<Parameter> parameters, BoundFunction bound) implements ExternalFunction {}
}
