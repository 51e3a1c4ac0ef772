package io.skep.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.execution.physical.PhysicalPlan;
import io.skep.engine.expression.Column;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Limit;
import io.skep.engine.plan.SortKey;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds sorting, top-n and grouping of every layout to plain Java, with enough rows to use several threads. */
class SortAndGroupTest {
    private static final int ROWS = 70_000;

    static List<DataType> types() {
        return Plans.types();
    }

    private static List<Column> columnsOf(DataType type) {
        return List.of(new Column(1, "first", type, true), new Column(2, "second", SimpleType.INT, true));
    }

    private static List<List<@Nullable Object>> randomRows(DataType type, Random random) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int row = 0; row < ROWS; row++) {
            rows.add(Arrays.asList(
                    Plans.randomValue(type, 3000, random), Plans.randomValue(SimpleType.INT, 30, random)));
        }
        return rows;
    }

    private static Comparator<List<@Nullable Object>> orderOf(SortKey key, int place) {
        Comparator<Object> values = key.ascending() ? Values::compare : (left, right) -> Values.compare(right, left);
        return Comparator.comparing(
                row -> row.get(place), key.nullsFirst() ? Comparator.nullsFirst(values) : Comparator.nullsLast(values));
    }

    @ParameterizedTest
    @MethodSource("types")
    void sortsAsAComparatorDoes(DataType type) {
        Random random = new Random(type.layout().ordinal() * 7919L);
        List<Column> columns = columnsOf(type);
        List<List<@Nullable Object>> rows = randomRows(type, random);
        PhysicalPlan input = Plans.constants(columns, rows);
        for (long count : List.of(1L, 3000L, Limit.ALL)) {
            List<SortKey> keys = columns.stream()
                    .map(column -> new SortKey(column, random.nextBoolean(), random.nextBoolean()))
                    .toList();
            Comparator<List<@Nullable Object>> order = orderOf(keys.get(0), 0).thenComparing(orderOf(keys.get(1), 1));
            PhysicalPlan plan = new PhysicalPlan.Slice(0, count, new PhysicalPlan.MergeSort(keys, count, input));
            assertSameInOrder(
                    Plans.run(plan), rows.stream().sorted(order).limit(count).toList(), order);
        }
    }

    @ParameterizedTest
    @MethodSource("types")
    void findsEachDistinctKeyOnce(DataType type) {
        List<Column> columns = columnsOf(type);
        List<List<@Nullable Object>> rows =
                randomRows(type, new Random(type.layout().ordinal()));
        Comparator<List<@Nullable Object>> order = Comparator.comparing(ArrayValue::new, Values::compare);
        TreeSet<List<@Nullable Object>> distinct = new TreeSet<>(order);
        distinct.addAll(rows);

        PhysicalPlan plan = new PhysicalPlan.HashAggregate(
                Assignment.keepAll(columns), List.of(), Plans.constants(columns, rows), columns);

        assertSameInOrder(Plans.run(plan).stream().sorted(order).toList(), List.copyOf(distinct), order);
    }

    private static <T> void assertSameInOrder(List<T> actual, List<T> expected, Comparator<T> order) {
        assertThat(actual.size()).isEqualTo(expected.size());
        assertThat(IntStream.range(0, actual.size())
                        .filter(row -> order.compare(actual.get(row), expected.get(row)) != 0))
                .isEmpty();
    }
}
