package io.skep.engine.function;

import io.skep.engine.type.DataType;
import java.io.Serializable;
import java.util.List;

/**
 * The overload of an aggregate function that one call uses. {@link AggregateFunction} describes the methods.
 *
 * @param slots the words of a group's state, or 0 if the state is an object
 * @param argumentTypes the types that the arguments must have, one for each
 * @param nullOnError whether a {@code SkepException} from {@code result} stands for NULL
 */
public record BoundAggregate(
        String name,
        int slots,
        JavaMethod add,
        JavaMethod merge,
        JavaMethod result,
        List<DataType> argumentTypes,
        DataType resultType,
        boolean nullable,
        boolean nullOnError)
        implements Serializable {

    /** How many of a method's parameters carry one state. */
    public int stateParameters() {
        return slots > 0 ? 2 : 1;
    }
}
