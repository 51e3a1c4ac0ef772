package io.skep.engine.function.aggregate;

import io.skep.engine.function.PackableState;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.Int128;
import io.skep.engine.type.Layout;
import io.skep.engine.type.StructValue;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes boxed values for a {@link PackableState}, and reads them back. */
final class PackedValues {
    private static final Layout[] LAYOUTS = Layout.values();
    private static final int NULL = -1;

    private PackedValues() {}

    static void write(@Nullable Object value, DataOutput out) throws IOException {
        switch (value) {
            case null -> out.writeByte(NULL);
            case Boolean flag -> tagged(Layout.BOOLEAN, out).writeBoolean(flag);
            case Integer number -> tagged(Layout.INT, out).writeInt(number);
            case Long number -> tagged(Layout.LONG, out).writeLong(number);
            case Double number -> tagged(Layout.DOUBLE, out).writeDouble(number);
            case Int128 number -> {
                tagged(Layout.INT128, out).writeLong(number.high());
                out.writeLong(number.low());
            }
            case Bytes bytes -> {
                tagged(Layout.BYTES, out).writeInt(bytes.length());
                out.write(bytes.array(), bytes.start(), bytes.length());
            }
            case ArrayValue array -> writeAll(array.elements(), tagged(Layout.ARRAY, out));
            default -> writeAll(((StructValue) value).fields(), tagged(Layout.STRUCT, out));
        }
    }

    static void writeAll(List<@Nullable Object> values, DataOutput out) throws IOException {
        out.writeInt(values.size());
        for (Object value : values) {
            write(value, out);
        }
    }

    @SuppressWarnings("EnumOrdinal") // Only this process reads it.
    private static DataOutput tagged(Layout layout, DataOutput out) throws IOException {
        out.writeByte(layout.ordinal());
        return out;
    }

    static @Nullable Object read(DataInput in) throws IOException {
        int tag = in.readByte();
        if (tag == NULL) {
            return null;
        }
        return switch (LAYOUTS[tag]) {
            case BOOLEAN -> in.readBoolean();
            case INT -> in.readInt();
            case LONG -> in.readLong();
            case DOUBLE -> in.readDouble();
            case INT128 -> new Int128(in.readLong(), in.readLong());
            case BYTES -> {
                byte[] bytes = new byte[in.readInt()];
                in.readFully(bytes);
                yield Bytes.of(bytes);
            }
            case ARRAY -> new ArrayValue(readAll(in));
            case STRUCT -> new StructValue(readAll(in));
        };
    }

    static List<@Nullable Object> readAll(DataInput in) throws IOException {
        int count = in.readInt();
        List<@Nullable Object> values = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            values.add(read(in));
        }
        return values;
    }
}
