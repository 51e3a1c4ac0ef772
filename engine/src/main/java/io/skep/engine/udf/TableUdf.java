package io.skep.engine.udf;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A function that gives rows. It can stand in FROM, in LATERAL VIEW, or as an item of a select list. */
public interface TableUdf extends Udf {
    /** The columns of the rows, such as {@code "word STRING, place INT"}. */
    String columns();

    /**
     * Takes a value for each parameter, and hands each row to {@code rows} before it returns, as a list with a value
     * for each column. It is called for NULL arguments too.
     */
    void call(List<@Nullable Object> arguments, Consumer<List<? extends @Nullable Object>> rows) throws Exception;
}
