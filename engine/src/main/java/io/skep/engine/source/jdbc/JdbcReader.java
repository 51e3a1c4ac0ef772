package io.skep.engine.source.jdbc;

import io.skep.engine.source.Split;
import io.skep.engine.source.SplitReader;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Selector;
import io.skep.engine.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a {@link JdbcSource}, asking only for the wanted columns. */
final class JdbcReader implements SplitReader {
    private final JdbcOptions options;
    private final List<RemoteColumn> columns;
    private final String selectList;
    private final List<Selector> selectors;
    private @Nullable Fetch fetch;
    private Batch batch = Batch.EMPTY;

    JdbcReader(JdbcOptions options, List<RemoteColumn> columns, String quote) {
        this.options = options;
        this.columns = columns;
        this.selectors = columns.stream().map(column -> new Selector()).toList();
        this.selectList = columns.isEmpty()
                ? "1"
                : columns.stream()
                        .map(column -> Connections.quoted(column.name(), quote))
                        .collect(Collectors.joining(", "));
    }

    @Override
    public void open(Split split) {
        close();
        Condition where = ((JdbcSource.Part) split).where();
        fetch = new Fetch(options, columns, JdbcSource.select(selectList, where.sql(), options), where.parameters());
        fetch.start();
    }

    @Override
    public boolean parkIfWaiting(Runnable wake) {
        return fetch != null && fetch.parkIfWaiting(wake);
    }

    @Override
    public int advance() {
        batch = fetch == null ? Batch.EMPTY : fetch.next();
        if (batch.size() == 0) {
            fetch = null;
        }
        return batch.size();
    }

    @Override
    public Vector read(int column, int @Nullable [] rows, int count) {
        Vector whole = batch.column(column);
        return rows == null ? whole : selectors.get(column).select(whole, Arrays.copyOf(rows, count), count);
    }

    @Override
    public void close() {
        if (fetch != null) {
            fetch.stop();
            fetch = null;
        }
    }
}
