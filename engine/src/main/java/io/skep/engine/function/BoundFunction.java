package io.skep.engine.function;

import io.skep.engine.type.DataType;
import java.io.Serializable;
import java.util.List;

/**
 * The overload of a scalar function, or the cast, that one call uses.
 *
 * @param argumentTypes the types that the arguments must have, one for each
 * @param nullable whether the result can be NULL, as Spark reports it; execution does not rely on it
 * @param deterministic whether equal arguments give equal results within a statement
 * @param nullOnError whether a {@code SkepException} from the method stands for NULL
 */
public record BoundFunction(
        String name,
        JavaMethod method,
        List<DataType> argumentTypes,
        DataType resultType,
        boolean nullable,
        boolean deterministic,
        boolean nullOnError)
        implements Serializable {
    public BoundFunction withMethod(JavaMethod changed) {
        return new BoundFunction(name, changed, argumentTypes, resultType, nullable, deterministic, nullOnError);
    }
}
