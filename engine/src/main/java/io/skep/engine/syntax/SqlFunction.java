package io.skep.engine.syntax;

import io.skep.engine.type.DataType;
import io.skep.engine.type.StructType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function whose body is SQL.
 *
 * @param bodySql the body as it was written
 */
public record SqlFunction(List<Parameter> parameters, Body body, String bodySql, Characteristics characteristics) {
    /** What follows RETURN, with what RETURNS says of it. */
    public sealed interface Body {}

    /** One value. The type is null if it is left to be inferred. */
    public record Scalar(Expr value, @Nullable DataType type) implements Body {}

    /** Rows. There are no columns if they are left to be inferred. */
    public record Table(Query query, List<Parameter> columns) implements Body {}

    /** Each is null unless it is declared. */
    public record Characteristics(
            @Nullable String comment,
            @Nullable Boolean deterministic,
            @Nullable Boolean readsData) {}

    /** With the result that was inferred when it was created. That of a table function is a struct of its columns. */
    public SqlFunction returning(DataType result) {
        Body typed = switch (body) {
            case Scalar scalar -> scalar.type() == null ? new Scalar(scalar.value(), result) : scalar;
            case Table table when !table.columns().isEmpty() -> table;
            case Table table ->
                new Table(
                        table.query(),
                        ((StructType) result)
                                .fields().stream()
                                        .map(field -> new Parameter(field.name(), field.type(), null, null))
                                        .toList());
        };
        return new SqlFunction(parameters, typed, bodySql, characteristics);
    }
}
