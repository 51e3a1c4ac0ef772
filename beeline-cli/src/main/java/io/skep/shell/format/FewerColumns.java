package io.skep.shell.format;

import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A result without some of its columns. */
public final class FewerColumns implements Rows {
    private final Rows source;
    private final int[] kept;
    private final List<Column> columns;

    public FewerColumns(Rows source, Set<String> hiddenLabels) {
        List<Column> all = source.columns();
        this.source = source;
        this.kept = IntStream.range(0, all.size())
                .filter(i -> !hiddenLabels.contains(all.get(i).label()))
                .toArray();
        this.columns = IntStream.of(kept).mapToObj(all::get).toList();
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public boolean next() throws SQLException {
        return source.next();
    }

    @Override
    public @Nullable String value(int column) throws SQLException {
        return source.value(kept[column]);
    }
}
