package io.skep.engine.source.libsvm;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.text.ByteSearch;
import io.skep.engine.function.text.ByteSink;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.source.Source;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.source.text.Framing;
import io.skep.engine.source.text.Records;
import io.skep.engine.source.text.RowReader;
import io.skep.engine.source.text.Survey;
import io.skep.engine.source.text.SurveyCache;
import io.skep.engine.source.text.TextSource;
import io.skep.engine.source.text.TextWriters;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes lines of a label and {@code index:value} pairs. Features are the struct in which Spark stores a
 * vector: a type (0 for sparse, 1 for dense), a size, indices from 0, and values.
 */
public final class LibsvmFormat implements FileFormat {
    private static final String NAME = "libsvm";
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final StructType VECTOR = new StructType(List.of(
            new Field("type", SimpleType.TINYINT, true),
            new Field("size", SimpleType.INT, true),
            new Field("indices", new ArrayType(SimpleType.INT, true), true),
            new Field("values", new ArrayType(SimpleType.DOUBLE, true), true)));
    private static final StructType SCHEMA =
            new StructType(List.of(new Field("label", SimpleType.DOUBLE, true), new Field("features", VECTOR, true)));

    private final SurveyCache<Integer> sizes = new SurveyCache<>();

    private enum VectorType {
        SPARSE,
        DENSE
    }

    private record Line(double label, List<Integer> indices, List<Double> values) {
        int size() {
            return indices.isEmpty() ? 0 : indices.getLast() + 1;
        }
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public StructType inferSchema(FileSet files, FileOptions options) {
        return SCHEMA;
    }

    @Override
    public Source open(FileSet files, StructType schema, FileOptions fileOptions) {
        check(TextSource.stored(files, schema));
        TextOptions options = TextSource.textOptions(fileOptions);
        Framing framing = Framing.of(options, true).with(false, LibsvmFormat::isFiller, false);
        VectorType type = options.choice("vectorType", VectorType.SPARSE);
        int given = options.count("numFeatures", 0);
        int size = given > 0 ? given : sizes.get(files, fileOptions, () -> largestSize(files, framing, options));
        return new TextSource(
                NAME,
                files,
                schema,
                fileOptions,
                framing,
                scan -> new RowReader(scan, framing.lineEnds(), (records, record, faults, rows) -> {
                    Line line = parse(records, record);
                    if (line.size() > size) {
                        throw records.malformed(records.start(record), "it has more features than numFeatures says");
                    }
                    rows.accept(scan.columns().stream()
                            .<@Nullable Object>map(place -> place == 0 ? line.label() : vector(line, size, type))
                            .toList());
                }));
    }

    @Override
    public WriterFactory writerFactory(StructType schema, FileOptions options) {
        check(schema);
        return new TextWriters(".libsvm", TextSource.textOptions(options), null, () -> LibsvmFormat::print);
    }

    private static void check(StructType schema) {
        List<DataType> types = schema.types();
        if (types.size() != 2
                || types.get(0) != SimpleType.DOUBLE
                || !types.get(1).simpleName().equalsIgnoreCase(VECTOR.simpleName())) {
            throw new SkepException(
                    ErrorClass.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE,
                    "The format libsvm holds a DOUBLE and a %s, not %s.".formatted(VECTOR.sql(), schema.sql()));
        }
    }

    private static boolean isFiller(byte[] data, int start, int end) {
        int first = ByteSearch.findNonBlank(data, start, end);
        return first == end || data[first] == '#';
    }

    private static int largestSize(FileSet files, Framing framing, TextOptions options) {
        List<Integer> sizes = new Survey(files, framing, framing::lineEnds).ofAll(options.settings(), records -> {
            int size = 0;
            while (records.next(1) > 0) {
                size = Math.max(size, parse(records, 0).size());
            }
            return size;
        });
        return sizes.stream().reduce(0, Math::max);
    }

    private static Line parse(Records records, int record) throws IOException {
        String[] items = BLANKS.split(records.get(record).toString().strip(), -1);
        try {
            Line line = new Line(Double.parseDouble(items[0]), new ArrayList<>(), new ArrayList<>());
            for (int i = 1; i < items.length && !items[i].startsWith("#"); i++) {
                int colon = items[i].indexOf(':');
                int index = Integer.parseInt(items[i].substring(0, Math.max(colon, 0)));
                if (index <= line.size()) {
                    throw records.malformed(records.start(record), "its indices do not rise from 1");
                }
                line.indices().add(index - 1);
                line.values().add(Double.parseDouble(items[i].substring(colon + 1)));
            }
            return line;
        } catch (NumberFormatException malformed) {
            throw records.malformed(records.start(record), "it is not a label followed by index:value pairs");
        }
    }

    private static StructValue vector(Line line, int size, VectorType type) {
        if (type == VectorType.SPARSE) {
            return StructValue.of(
                    0,
                    size,
                    new ArrayValue(new ArrayList<>(line.indices())),
                    new ArrayValue(new ArrayList<>(line.values())));
        }
        List<@Nullable Object> values = new ArrayList<>(Collections.nCopies(size, 0.0));
        for (int i = 0; i < line.indices().size(); i++) {
            values.set(line.indices().get(i), line.values().get(i));
        }
        return StructValue.of(1, null, null, new ArrayValue(values));
    }

    private static void print(List<@Nullable Object> row, ByteSink out) {
        if (!(row.get(0) instanceof Double label
                && row.get(1) instanceof StructValue vector
                && vector.get(3) instanceof ArrayValue values)) {
            throw unwritable();
        }
        ArrayValue indices = (ArrayValue) vector.get(2);
        if (indices != null && indices.size() != values.size()) {
            throw unwritable();
        }
        out.add(label.toString());
        for (int i = 0; i < values.size(); i++) {
            if (!((indices == null ? (Object) i : indices.get(i)) instanceof Integer index
                    && values.get(i) instanceof Double value)) {
                throw unwritable();
            }
            out.add(" " + (index + 1) + ":" + value);
        }
    }

    private static SkepException unwritable() {
        return new SkepException(
                ErrorClass.TASK_WRITE_FAILED,
                "The format libsvm needs a label, and a value for each index, none NULL.");
    }
}
