package io.skep.server.text;

import static java.util.Objects.requireNonNull;

import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.BytesVector;
import io.skep.engine.vector.DoubleVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Int128Vector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import io.skep.engine.vector.Vector;
import io.skep.engine.vector.VectorBuilder;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** Turns the engine's batches into batches of booleans, numbers and bytes alone. One thread uses it at a time. */
public final class BatchRenderer {
    private interface RowAppender {
        void append(ScalarText out, int row);
    }

    private static final int USUAL_TEXT_BYTES = 10;

    private final List<DataType> types;
    private final ValueText valueText;
    private final ZoneId zone;

    public BatchRenderer(StructType schema, Settings settings) {
        types = schema.types();
        valueText = new ValueText(settings);
        zone = settings.get(EngineSettings.TIME_ZONE);
    }

    /** Takes flat vectors, and gives flat vectors. */
    public Batch render(Batch batch) {
        List<Vector> columns = new ArrayList<>(types.size());
        for (int i = 0; i < types.size(); i++) {
            columns.add(render((FlatVector) batch.column(i), types.get(i)));
        }
        return new Batch(batch.size(), columns);
    }

    private FlatVector render(FlatVector vector, DataType type) {
        return switch (type) {
            case SimpleType simple -> renderSimple(vector, simple);
            case CharType unused -> vector;
            case DecimalType decimal -> renderDecimals(vector, decimal);
            default -> boxedText(vector, type);
        };
    }

    private FlatVector renderSimple(FlatVector vector, SimpleType type) {
        return switch (type) {
            case BOOLEAN, TINYINT, SMALLINT, INT, BIGINT, DOUBLE, STRING, BINARY -> vector;
            case FLOAT -> widenFloats((DoubleVector) vector);
            case DATE -> {
                int[] days = ((IntVector) vector).values();
                yield asciiText(vector, (out, row) -> out.date(days[row]));
            }
            case TIMESTAMP -> renderTimestamps((LongVector) vector, zone);
            case TIMESTAMP_NTZ -> renderTimestamps((LongVector) vector, ZoneOffset.UTC);
            case VOID, INTERVAL -> boxedText(vector, type);
        };
    }

    private static FlatVector renderDecimals(FlatVector vector, DecimalType type) {
        if (vector instanceof LongVector narrow) {
            return asciiText(vector, (out, row) -> out.decimal(narrow.values()[row], type.scale()));
        }
        Int128Vector wide = (Int128Vector) vector;
        return asciiText(vector, (out, row) -> {
            long low = wide.low()[row];
            if (wide.high()[row] == low >> 63 && low != Long.MIN_VALUE) {
                out.decimal(low, type.scale());
            } else {
                out.ascii(type.toBigDecimal(requireNonNull(wide.get(row))).toPlainString());
            }
        });
    }

    private static FlatVector renderTimestamps(LongVector micros, ZoneId zone) {
        return asciiText(micros, (out, row) -> out.timestamp(micros.values()[row], zone));
    }

    /** Floats travel as doubles. Going by way of their text keeps 0.1 from arriving as 0.10000000149011612. */
    private static FlatVector widenFloats(DoubleVector floats) {
        double[] widened = new double[floats.size()];
        for (int row = 0; row < widened.length; row++) {
            widened[row] = Double.parseDouble(Float.toString((float) floats.values()[row]));
        }
        return new DoubleVector(widened.length, floats.nulls(), widened);
    }

    private static FlatVector asciiText(FlatVector vector, RowAppender appender) {
        int size = vector.size();
        int[] starts = new int[size];
        int[] lengths = new int[size];
        ScalarText out = new ScalarText(USUAL_TEXT_BYTES * size);
        for (int row = 0; row < size; row++) {
            starts[row] = out.length();
            if (!vector.isNull(row)) {
                appender.append(out, row);
            }
            lengths[row] = out.length() - starts[row];
        }
        return new BytesVector(size, vector.nulls(), out.bytes(), starts, lengths);
    }

    private FlatVector boxedText(FlatVector vector, DataType type) {
        VectorBuilder texts = VectorBuilder.of(SimpleType.STRING);
        StringBuilder out = new StringBuilder();
        for (int row = 0; row < vector.size(); row++) {
            Object value = vector.get(row);
            if (value == null || type == SimpleType.VOID) {
                texts.appendNull();
            } else {
                out.setLength(0);
                valueText.append(out, value, type);
                texts.append(Bytes.utf8(out.toString()));
            }
        }
        return texts.build();
    }
}
