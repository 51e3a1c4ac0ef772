package io.skep.engine.udf;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function that gives one value for each row. */
public interface ScalarUdf extends Udf {
    /** The SQL type of the result, such as {@code "DECIMAL(12,2)"}. */
    String resultType();

    /** Takes a value for each parameter. It is called for NULL arguments too. */
    @Nullable
    Object call(List<@Nullable Object> arguments) throws Exception;
}
