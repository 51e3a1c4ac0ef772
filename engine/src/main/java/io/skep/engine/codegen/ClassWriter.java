package io.skep.engine.codegen;

import static io.skep.engine.codegen.Representation.nameOf;

import io.skep.engine.expression.Column;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.type.Layout;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.BooleanVector;
import io.skep.engine.vector.BytesVector;
import io.skep.engine.vector.DoubleVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Int128Vector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import io.skep.engine.vector.Nulls;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Collects the members of one generated class. Columns and constants are fields, so any part of an expression can
 * move to a method that takes only the row.
 */
final class ClassWriter {
    private final Class<?> loopInterface;
    private final List<Column> input;
    private final boolean inputHasNulls;
    private final QueryEnvironment environment;

    private final Code fields = new Code(1);
    private final Code constructor = new Code(2);
    private final Code binding = new Code(2);
    private final List<Code> methods = new ArrayList<>();
    private final List<Supplier<?>> references = new ArrayList<>();
    private final Map<Column, Value> columns = new HashMap<>();
    private int names;

    /** The text of a class, and how to make the objects that each of its instances is given. */
    record Generated(String source, List<Supplier<?>> references) {}

    ClassWriter(Class<?> loopInterface, List<Column> input, boolean inputHasNulls, QueryEnvironment environment) {
        this.loopInterface = loopInterface;
        this.input = input;
        this.inputHasNulls = inputHasNulls;
        this.environment = environment;
    }

    List<Column> input() {
        return input;
    }

    QueryEnvironment environment() {
        return environment;
    }

    String newName(String prefix) {
        return prefix + names++;
    }

    String newField(String type, String prefix) {
        String name = newName(prefix);
        fields.line("private %s %s;", type, name);
        return name;
    }

    /** Starts a method, which the caller closes. */
    Code newMethod(String signature) {
        Code method = new Code(1);
        methods.add(method);
        method.open(signature);
        return method;
    }

    /** A field with an object that is made for each instance, and so for each thread. */
    String reference(Class<?> type, Supplier<?> maker) {
        String field = newField(nameOf(type), "reference");
        constructor.line("%s = (%s) references[%s];", field, nameOf(type), references.size());
        references.add(maker);
        return field;
    }

    Value literal(Layout layout, Object boxed) {
        List<String> sources = Representation.unbox(layout, "references[" + references.size() + "]");
        references.add(() -> boxed);
        List<String> parts = new ArrayList<>();
        for (String type : Representation.partTypes(layout)) {
            String field = newField(type, "constant");
            constructor.line("%s = %s;", field, sources.get(parts.size()));
            parts.add(field);
        }
        return new Value(layout, Value.NEVER, parts);
    }

    /** How to read a column at {@code row}, once {@code bind} has been called with the batch. */
    Value column(Column column) {
        return columns.computeIfAbsent(column, this::bind);
    }

    private Value bind(Column column) {
        String vector = "batch.column(" + input.indexOf(column) + ")";
        Layout layout = column.type().layout();
        List<String> parts = switch (layout) {
            case BOOLEAN -> List.of(array("boolean", BooleanVector.class, vector, "values") + "[row]");
            case INT -> List.of(array("int", IntVector.class, vector, "values") + "[row]");
            case LONG -> List.of(array("long", LongVector.class, vector, "values") + "[row]");
            case DOUBLE -> List.of(array("double", DoubleVector.class, vector, "values") + "[row]");
            case INT128 ->
                List.of(
                        array("long", Int128Vector.class, vector, "high") + "[row]",
                        array("long", Int128Vector.class, vector, "low") + "[row]");
            case BYTES ->
                List.of(
                        array("byte", BytesVector.class, vector, "data"),
                        array("int", BytesVector.class, vector, "starts") + "[row]",
                        array("int", BytesVector.class, vector, "lengths") + "[row]");
            case ARRAY, STRUCT -> List.of(vector + ".get(row)");
        };
        if (!inputHasNulls) {
            return new Value(layout, Value.NEVER, parts);
        }
        String nulls = array("long", FlatVector.class, vector, "nulls");
        return new Value(layout, Code.fill("%s.isSet(%s, row)", nameOf(Nulls.class), nulls), parts);
    }

    private String array(String elementType, Class<?> vectorClass, String vector, String accessor) {
        String field = newField(elementType + "[]", accessor);
        binding.line("%s = ((%s) %s).%s();", field, nameOf(vectorClass), vector, accessor);
        return field;
    }

    Generated finish() {
        String source = Code.fill(
                """
                public final class %s implements %s {
                    private %s batch;
                %s
                    public %s(Object[] references) {
                %s    }

                    private void bind(%s batch) {
                        this.batch = batch;
                %s    }

                %s}
                """,
                ClassCache.CLASS_NAME,
                nameOf(loopInterface),
                nameOf(Batch.class),
                fields,
                ClassCache.CLASS_NAME,
                constructor,
                nameOf(Batch.class),
                binding,
                methods.stream().map(Code::toString).collect(Collectors.joining("\n")));
        return new Generated(source, references);
    }
}
