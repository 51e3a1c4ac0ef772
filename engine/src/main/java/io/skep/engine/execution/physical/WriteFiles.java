package io.skep.engine.execution.physical;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.filesystem.WritableFileSystem;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.type.SimpleType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes its input to new files, and gives a row for each: its name, its row count, and its keys. The keys are the last
 * columns of the input. They are not stored, and rows that differ in them never share a file.
 *
 * @param ordered whether the files of a key, read in the order of their names, must keep the order of the input
 */
public record WriteFiles(Target target, int keyCount, boolean ordered, PhysicalPlan input, List<Column> output)
        implements PhysicalPlan {
    /** The output columns that come before the keys. */
    public static final int KEYS_START = 2;

    /** Files are called {@code prefix}, then a number. They get no extension here. */
    public record Target(WritableFileSystem store, String folder, String prefix, WriterFactory format)
            implements Serializable {}

    public static WriteFiles of(
            Target target, int keyCount, boolean ordered, PhysicalPlan input, ColumnFactory columns) {
        List<Column> all = input.output();
        List<Column> output = new ArrayList<>();
        output.add(columns.newColumn("file", SimpleType.STRING, false));
        output.add(columns.newColumn("rows", SimpleType.BIGINT, false));
        all.subList(all.size() - keyCount, all.size()).forEach(key -> output.add(columns.copyOf(key)));
        return new WriteFiles(target, keyCount, ordered, input, List.copyOf(output));
    }
}
