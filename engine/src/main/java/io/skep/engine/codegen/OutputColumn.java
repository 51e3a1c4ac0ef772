package io.skep.engine.codegen;

import static io.skep.engine.codegen.Representation.nameOf;

import io.skep.engine.type.DataType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.Layout;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.BooleanVector;
import io.skep.engine.vector.BytesBuilder;
import io.skep.engine.vector.Capacity;
import io.skep.engine.vector.DoubleVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Int128Vector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import io.skep.engine.vector.Nulls;
import io.skep.engine.vector.VectorBuilder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a loop puts one column of a batch, each row in turn. Numbers go straight into arrays, and whatever varies in
 * size goes through a builder.
 */
public final class OutputColumn {
    private final Layout layout;
    private final VectorBuilder builder;
    private final long[] nulls = new long[Nulls.wordsFor(Batch.CAPACITY)];
    private boolean[] booleans = new boolean[0];
    private int[] ints = new int[0];
    private long[] longs = new long[0];
    private long[] highWords = new long[0];
    private double[] doubles = new double[0];
    private int capacity;
    private int size;

    OutputColumn(DataType type) {
        layout = type.layout();
        builder = VectorBuilder.of(type);
    }

    public boolean[] booleans() {
        return booleans;
    }

    public int[] ints() {
        return ints;
    }

    public long[] longs() {
        return longs;
    }

    public long[] highWords() {
        return highWords;
    }

    public double[] doubles() {
        return doubles;
    }

    public long[] nulls() {
        return nulls;
    }

    public VectorBuilder builder() {
        return builder;
    }

    /** Drops the last batch, and makes room for the next. */
    void start(int rows) {
        size = rows;
        builder.reset();
        Arrays.fill(nulls, 0);
        if (rows > capacity) {
            capacity = Math.min(Batch.CAPACITY, Capacity.grown(capacity, rows));
            booleans = new boolean[layout == Layout.BOOLEAN ? capacity : 0];
            ints = new int[layout == Layout.INT ? capacity : 0];
            longs = new long[layout == Layout.LONG || layout == Layout.INT128 ? capacity : 0];
            highWords = new long[layout == Layout.INT128 ? capacity : 0];
            doubles = new double[layout == Layout.DOUBLE ? capacity : 0];
        }
    }

    void set(int row, @Nullable Object value) {
        if (usesBuilder(layout)) {
            builder.append(value);
            return;
        }
        switch (value) {
            case null -> Nulls.set(nulls, row);
            case Boolean flag -> booleans[row] = flag;
            case Integer number -> ints[row] = number;
            case Long number -> longs[row] = number;
            case Double number -> doubles[row] = number;
            case Int128 number -> {
                highWords[row] = number.high();
                longs[row] = number.low();
            }
            default -> throw new IllegalArgumentException("Not a value of layout " + layout + ": " + value.getClass());
        }
    }

    FlatVector finish() {
        long[] nullBits = hasNulls() ? nulls : null;
        return switch (layout) {
            case BOOLEAN -> new BooleanVector(size, nullBits, booleans);
            case INT -> new IntVector(size, nullBits, ints);
            case LONG -> new LongVector(size, nullBits, longs);
            case DOUBLE -> new DoubleVector(size, nullBits, doubles);
            case INT128 -> new Int128Vector(size, nullBits, highWords, longs);
            case BYTES, ARRAY, STRUCT -> builder.build();
        };
    }

    private boolean hasNulls() {
        long any = 0;
        for (long word : nulls) {
            any |= word;
        }
        return any != 0;
    }

    private static boolean usesBuilder(Layout layout) {
        return layout == Layout.BYTES || layout == Layout.ARRAY || layout == Layout.STRUCT;
    }

    /** Writes the generated twin of {@link #set}. */
    static final class Writer {
        private final MethodWriter method;
        private final String nulls;
        private final List<String> targets;

        /** Call before the loop starts. The method has a parameter {@code outputs}. */
        Writer(MethodWriter method, int index, Layout layout) {
            this.method = method;
            String column = "outputs[" + index + "]";
            nulls = method.local("long[]", column + ".nulls()");
            targets = switch (layout) {
                case BOOLEAN -> List.of(method.local("boolean[]", column + ".booleans()"));
                case INT -> List.of(method.local("int[]", column + ".ints()"));
                case LONG -> List.of(method.local("long[]", column + ".longs()"));
                case DOUBLE -> List.of(method.local("double[]", column + ".doubles()"));
                case INT128 ->
                    List.of(
                            method.local("long[]", column + ".highWords()"),
                            method.local("long[]", column + ".longs()"));
                case BYTES, ARRAY, STRUCT -> List.of(method.local(nameOf(VectorBuilder.class), column + ".builder()"));
            };
        }

        void set(Value value) {
            if (!value.canBeNull()) {
                setNotNull(value);
                return;
            }
            method.open("if (%s)", value.isNull());
            if (usesBuilder(value.layout())) {
                method.line("%s.appendNull();", targets.getFirst());
            } else {
                method.line("%s.set(%s, row);", nameOf(Nulls.class), nulls);
            }
            method.reopen("else");
            setNotNull(value);
            method.close();
        }

        private void setNotNull(Value value) {
            if (value.layout() == Layout.BYTES) {
                method.line("((%s) %s).add(%s);", nameOf(BytesBuilder.class), targets.getFirst(), value.spread());
            } else if (usesBuilder(value.layout())) {
                method.line("%s.append(%s);", targets.getFirst(), value.value());
            } else {
                for (int i = 0; i < targets.size(); i++) {
                    method.line("%s[row] = %s;", targets.get(i), value.parts().get(i));
                }
            }
        }
    }
}
