package io.skep.engine.optimizer;

import io.skep.engine.analyzer.Relation;
import io.skep.engine.analyzer.Relations;
import io.skep.engine.memory.QueryMemory;
import io.skep.engine.source.ColumnRange;
import io.skep.engine.source.ColumnStatistics;
import io.skep.engine.source.Notices;
import io.skep.engine.source.Source;
import io.skep.engine.source.Split;
import io.skep.engine.source.SplitReader;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.util.List;

/**
 * Tables that can be planned and not read. Of {@code t(a, b)}, {@code u(c, d)} and {@code v(e, f)} only the size is
 * known. The others form a small warehouse with statistics.
 */
final class TestTables implements Relations {
    private static final List<Table> TABLES = List.of(
            new Table("t", 1000, List.of(unknown("a"), unknown("b"))),
            new Table("u", 100, List.of(unknown("c"), unknown("d"))),
            new Table("v", 10, List.of(unknown("e"), unknown("f"))),
            new Table("sale", 10_000_000, List.of(upTo("item", 100_000), upTo("shop", 1000), upTo("price", 500))),
            new Table("stock", 400_000, List.of(upTo("stock_item", 100_000), upTo("stock_shop", 1000))),
            new Table("items", 100_000, List.of(upTo("item_id", 100_000), upTo("kind", 1000))),
            new Table("days", 50_000, List.of(upTo("day_id", 50_000), upTo("week", 5000))),
            new Table("shops", 1000, List.of(upTo("shop_id", 1000), upTo("town", 50))),
            new Table("towns", 50, List.of(upTo("town_id", 50), upTo("region", 5))));

    private record Attribute(String name, ColumnStatistics statistics) {}

    private record Table(String describe, long estimatedRows, List<Attribute> attributes) implements Source {
        @Override
        public StructType schema() {
            return new StructType(attributes.stream()
                    .map(attribute -> new Field(attribute.name(), SimpleType.INT, true))
                    .toList());
        }

        @Override
        public ColumnStatistics statistics(int column) {
            return attributes.get(column).statistics();
        }

        @Override
        public List<Split> splits(List<ColumnRange> ranges) {
            throw new UnsupportedOperationException();
        }

        @Override
        public SplitReader newReader(List<Integer> columns, QueryMemory memory, Notices notices) {
            throw new UnsupportedOperationException();
        }
    }

    private static Attribute unknown(String name) {
        return new Attribute(name, ColumnStatistics.UNKNOWN);
    }

    private static Attribute upTo(String name, int max) {
        return new Attribute(name, new ColumnStatistics(1, max, null));
    }

    @Override
    public Relation find(List<String> name) {
        return new Relation.Table(name, TABLES.get(names().indexOf(name.getLast())));
    }

    @Override
    public List<String> names() {
        return TABLES.stream().map(Table::describe).toList();
    }
}
