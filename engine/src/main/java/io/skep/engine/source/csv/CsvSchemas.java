package io.skep.engine.source.csv;

import io.skep.engine.function.csv.CsvSplitter;
import io.skep.engine.function.csv.CsvTypes;
import io.skep.engine.function.text.Cells;
import io.skep.engine.function.text.NullText;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.source.file.FileErrors;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.text.Framing;
import io.skep.engine.source.text.Records;
import io.skep.engine.source.text.Survey;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.vector.Batch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Infers the columns of CSV files as Spark does: names from the first record, and types from all. */
public final class CsvSchemas {
    private CsvSchemas() {}

    static StructType infer(FileSet files, TextOptions options) {
        Framing framing = CsvFormat.framing(options);
        Survey survey = new Survey(files, framing, () -> CsvFormat.recordEnds(framing, options));
        List<Bytes> head = survey.head(1);
        if (head.isEmpty()) {
            throw FileErrors.noRecords(files.path());
        }
        List<String> first = new CsvSplitter(options).texts(head.getFirst());
        List<String> names = names(framing.header() ? first : Collections.nCopies(first.size(), ""));
        List<DataType> types = new ArrayList<>(Collections.nCopies(names.size(), SimpleType.VOID));
        if (options.flag("inferSchema", false)) {
            CsvTypes merger = new CsvTypes(options);
            for (DataType[] found :
                    survey.ofAll(options.settings(), records -> typesOf(records, names.size(), options))) {
                for (int column = 0; column < found.length; column++) {
                    types.set(column, merger.merge(types.get(column), found[column]));
                }
            }
        }
        return new StructType(IntStream.range(0, names.size())
                .mapToObj(column -> new Field(names.get(column), CsvTypes.settle(types.get(column)), true))
                .toList());
    }

    /** A missing name becomes {@code _c} and its place, and one that occurs twice gets its place added. */
    public static List<String> names(List<String> header) {
        Map<String, Integer> uses = new HashMap<>();
        header.forEach(name -> uses.merge(name.toLowerCase(Locale.ROOT), 1, Integer::sum));
        List<String> names = new ArrayList<>();
        for (String name : header) {
            boolean repeated = uses.getOrDefault(name.toLowerCase(Locale.ROOT), 0) > 1;
            names.add(name.isEmpty() ? "_c" + names.size() : repeated ? name + names.size() : name);
        }
        return names;
    }

    private static DataType[] typesOf(Records records, int width, TextOptions options) throws IOException {
        CsvSplitter splitter = new CsvSplitter(options);
        CsvTypes inference = new CsvTypes(options);
        NullText nullText = NullText.ofCsv(options);
        Cells fields = new Cells();
        DataType[] types = new DataType[width];
        Arrays.fill(types, SimpleType.VOID);
        for (int count = records.next(Batch.CAPACITY); count > 0; count = records.next(Batch.CAPACITY)) {
            byte[] data = records.data();
            for (int record = 0; record < count; record++) {
                splitter.split(data, records.start(record), records.end(record), width, fields);
                for (int column = 0; column < fields.size(); column++) {
                    if (fields.start(column) < fields.end(column) && !nullText.isNull(data, fields, column)) {
                        types[column] = inference.widen(types[column], data, fields.start(column), fields.end(column));
                    }
                }
            }
        }
        return types;
    }
}
