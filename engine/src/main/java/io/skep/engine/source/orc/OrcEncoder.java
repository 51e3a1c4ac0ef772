package io.skep.engine.source.orc;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.MapType;
import io.skep.engine.type.StructType;
import io.skep.engine.vector.ArrayVector;
import io.skep.engine.vector.BooleanVector;
import io.skep.engine.vector.BytesVector;
import io.skep.engine.vector.DoubleVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import io.skep.engine.vector.StructVector;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.hadoop.hive.common.type.HiveDecimal;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DateColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DecimalColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DoubleColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ListColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MapColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MultiValuedColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.StructColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;

/** Copies Skep's vectors into the library's. Strings are not copied, so the result is good no longer than the input. */
final class OrcEncoder {
    private OrcEncoder() {}

    /** Fills a column that has been reset. A row of -1 lies under a NULL struct. */
    static void fill(ColumnVector out, DataType type, FlatVector values, int[] rows) {
        out.ensureSize(rows.length, false);
        int[] present = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            out.isNull[i] = rows[i] < 0 || values.isNull(rows[i]);
            out.noNulls &= !out.isNull[i];
            present[i] = out.isNull[i] ? -1 : rows[i];
        }
        switch (type) {
            case StructType struct -> {
                for (int field = 0; field < struct.fields().size(); field++) {
                    FlatVector member = ((StructVector) values).fields().get(field);
                    fill(
                            ((StructColumnVector) out).fields[field],
                            struct.fields().get(field).type(),
                            member,
                            present);
                }
            }
            case ArrayType array -> {
                ListColumnVector lists = (ListColumnVector) out;
                ArrayVector arrays = (ArrayVector) values;
                fill(lists.child, array.element(), arrays.elements(), placeElements(lists, arrays, present));
            }
            case MapType map -> {
                MapColumnVector maps = (MapColumnVector) out;
                int[] entries = placeElements(maps, (ArrayVector) values, present);
                List<FlatVector> pair = ((StructVector) ((ArrayVector) values).elements()).fields();
                fill(maps.keys, map.key(), pair.get(0), entries);
                fill(maps.values, map.value(), pair.get(1), entries);
            }
            default -> fillSimple(out, type, values, present);
        }
    }

    /** Sets the offsets and lengths, and returns the rows of the elements. */
    private static int[] placeElements(MultiValuedColumnVector out, ArrayVector lists, int[] rows) {
        IntStream.Builder elements = IntStream.builder();
        int count = 0;
        for (int i = 0; i < rows.length; i++) {
            int start = rows[i] < 0 ? 0 : lists.offsets()[rows[i]];
            int end = rows[i] < 0 ? 0 : lists.offsets()[rows[i] + 1];
            out.offsets[i] = count;
            out.lengths[i] = (long) end - start;
            for (int element = start; element < end; element++) {
                elements.add(element);
            }
            count += end - start;
        }
        out.childCount = count;
        return elements.build().toArray();
    }

    private static void fillSimple(ColumnVector out, DataType type, FlatVector values, int[] rows) {
        // Without these, the library would take the values to be in the Julian calendar and move them.
        if (out instanceof DateColumnVector dates) {
            dates.changeCalendar(true, false);
        } else if (out instanceof TimestampColumnVector times) {
            times.changeCalendar(true, false);
        }
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] >= 0) {
                set(out, i, type, values, rows[i]);
            }
        }
    }

    private static void set(ColumnVector out, int place, DataType type, FlatVector values, int row) {
        switch (out) {
            case LongColumnVector numbers -> numbers.vector[place] = longAt(values, row);
            case DoubleColumnVector numbers -> numbers.vector[place] = ((DoubleVector) values).values()[row];
            case BytesColumnVector strings -> {
                BytesVector bytes = (BytesVector) values;
                strings.setRef(place, bytes.data(), bytes.starts()[row], bytes.lengths()[row]);
            }
            case TimestampColumnVector times -> {
                requireStorable(longAt(values, row));
                long micros = OldOffsets.toLibrary(longAt(values, row));
                times.time[place] = Math.floorDiv(micros, 1000);
                times.nanos[place] = Math.floorMod(micros, 1_000_000) * 1000;
            }
            default -> {
                BigDecimal number = ((DecimalType) type).toBigDecimal(Objects.requireNonNull(values.get(row)));
                ((DecimalColumnVector) out).vector[place].set(HiveDecimal.create(number));
            }
        }
    }

    /** The format has no way to tell these from the same times a second later. */
    private static void requireStorable(long micros) {
        if (micros >= -999_000 && micros < 0) {
            throw new SkepException(
                    ErrorClass.TASK_WRITE_FAILED,
                    "ORC cannot hold a TIMESTAMP from 1969-12-31 23:59:59.001 UTC to the end of that second."
                            + " Cast the column to TIMESTAMP_NTZ, or use another format.");
        }
    }

    private static long longAt(FlatVector values, int row) {
        return switch (values) {
            case IntVector ints -> ints.values()[row];
            case BooleanVector flags -> flags.values()[row] ? 1 : 0;
            default -> ((LongVector) values).values()[row];
        };
    }
}
