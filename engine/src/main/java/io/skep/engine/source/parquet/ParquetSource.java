package io.skep.engine.source.parquet;

import io.skep.engine.memory.QueryMemory;
import io.skep.engine.source.ColumnRange;
import io.skep.engine.source.ColumnStatistics;
import io.skep.engine.source.Source;
import io.skep.engine.source.Split;
import io.skep.engine.source.SplitReader;
import io.skep.engine.source.file.DataFile;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.type.Field;
import io.skep.engine.type.StructType;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The Parquet files that a path stood for when a statement began. */
final class ParquetSource implements Source {
    @Serial
    private static final long serialVersionUID = 1;

    private final FileSet files;
    private final StructType schema;
    private final ReadOptions options;
    private final int threads;
    private transient FooterCache footers;
    private transient @Nullable Estimates estimates;

    ParquetSource(FileSet files, StructType schema, ReadOptions options, int threads, FooterCache footers) {
        this.files = files;
        this.schema = schema;
        this.options = options;
        this.threads = threads;
        this.footers = footers;
    }

    @Override
    public StructType schema() {
        return schema;
    }

    @Override
    public String describe() {
        return "parquet " + files.path();
    }

    @Override
    public long estimatedRows() {
        return estimates().rows();
    }

    @Override
    public ColumnStatistics statistics(int column) {
        Field field = schema.fields().get(column);
        int partition = files.partitionIndex(field.name());
        return partition >= 0
                ? files.partitionStatistics(partition)
                : estimates().of(field);
    }

    @Override
    public List<Split> splits(List<ColumnRange> ranges) {
        List<ParquetSplit> groups = new ArrayList<>();
        for (DataFile file : files.prune(schema, ranges)) {
            Footer footer = footers.get(files.fileSystem(), file.status());
            Predicate<Footer.Group> mayMatch =
                    groupFilter(new ColumnBinder(file.status().path(), footer, options), ranges);
            for (int i = 0; i < footer.groups().size(); i++) {
                Footer.Group group = footer.groups().get(i);
                if (mayMatch.test(group)) {
                    groups.add(new ParquetSplit(file, i, 0, group.rows()));
                }
            }
        }
        return ParquetSplit.balance(groups, threads);
    }

    @Override
    public SplitReader newReader(List<Integer> columns, QueryMemory memory) {
        List<Field> fields = columns.stream().map(schema.fields()::get).toList();
        return new ParquetSplitReader(files, fields, options, footers, memory.newReservation("reading Parquet pages"));
    }

    /** Equal sources give the same rows, which lets the optimizer share a subplan that occurs twice. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ParquetSource that
                && files.equals(that.files)
                && schema.equals(that.schema)
                && options.equals(that.options);
    }

    @Override
    public int hashCode() {
        return files.path().hashCode();
    }

    private Predicate<Footer.Group> groupFilter(ColumnBinder binder, List<ColumnRange> ranges) {
        Predicate<Footer.Group> filter = group -> true;
        for (ColumnRange range : ranges) {
            Field field = schema.fields().get(range.column());
            if (files.partitionIndex(field.name()) >= 0) {
                continue;
            }
            BoundColumn column = binder.bind(field);
            if (column instanceof BoundColumn.Missing) {
                return group -> false;
            }
            if (column instanceof LeafColumn leaf) {
                filter = filter.and(group -> group.chunkOf(leaf).mayOverlap(range, leaf));
            }
        }
        return filter;
    }

    private synchronized Estimates estimates() {
        if (estimates == null) {
            estimates = new Estimates(files, options, footers);
        }
        return estimates;
    }

    @Serial
    private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
        stream.defaultReadObject();
        footers = new FooterCache();
    }
}
