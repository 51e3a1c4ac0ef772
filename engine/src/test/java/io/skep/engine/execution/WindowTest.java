package io.skep.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.execution.physical.PhysicalPlan;
import io.skep.engine.expression.Call;
import io.skep.engine.expression.Cast;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.function.BoundAggregate;
import io.skep.engine.function.BoundFunction;
import io.skep.engine.function.CastMode;
import io.skep.engine.function.FunctionRegistry;
import io.skep.engine.plan.Frame;
import io.skep.engine.plan.SortKey;
import io.skep.engine.plan.WindowFunction;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds window functions over random frames to a plain walk over each row's frame. */
class WindowTest {
    private static final Column ID = new Column(1, "id", SimpleType.INT, false);
    private static final Column PART = new Column(2, "part", SimpleType.INT, true);
    private static final Column KEY = new Column(3, "key", SimpleType.INT, true);
    private static final Column VALUE = new Column(4, "value", SimpleType.INT, true);
    private static final List<Column> INPUT = List.of(ID, PART, KEY, VALUE);
    private static final FunctionRegistry FUNCTIONS = new FunctionRegistry();

    /** A function, and what it should give for a row of an ordered partition. */
    private record Check(WindowFunction function, DataType type, Reference reference) {}

    private interface Reference {
        @Nullable
        Object at(List<Row> partition, int place);
    }

    private record Row(
            int id, @Nullable Integer key, @Nullable Integer value, List<@Nullable Object> all) {
        static Row of(List<@Nullable Object> values) {
            return new Row((Integer) values.get(0), (Integer) values.get(2), (Integer) values.get(3), values);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 1", "1, 1, 1", "200, 3, 40", "2500, 1, 3", "70000, 2000, 1"})
    void agreesWithAWalkOverEachFrame(int size, int partitions, int rounds) {
        for (int round = 0; round < rounds; round++) {
            Random random = new Random(size + round * 7919L);
            List<List<@Nullable Object>> rows = new ArrayList<>();
            for (int id = 0; id < size; id++) {
                Object part = partitions == 1 ? 0 : Plans.randomValue(SimpleType.INT, partitions, random);
                rows.add(Arrays.asList(
                        id,
                        id % 50 == 0 || part != null ? part : (Object) (id % partitions),
                        Plans.randomValue(SimpleType.INT, 30, random),
                        Plans.randomValue(SimpleType.INT, 1000, random)));
            }
            check(rows, new SortKey(KEY, random.nextBoolean(), random.nextBoolean()), random);
        }
    }

    private static void check(List<List<@Nullable Object>> rows, SortKey order, Random random) {
        List<Check> checks = checks(order, random);
        List<Column> output = new ArrayList<>(INPUT);
        checks.forEach(check -> output.add(new Column(output.size() + 1, "result", check.type(), true)));
        List<WindowFunction> functions = checks.stream().map(Check::function).toList();

        List<List<@Nullable Object>> result = Plans.run(new PhysicalPlan.Analytic(
                List.of(PART), List.of(order), functions, null, Plans.constants(INPUT, rows), output));

        assertThat(result.stream().map(List::getFirst).distinct().count()).isEqualTo(rows.size());
        Map<@Nullable Object, List<Row>> partitions = new HashMap<>();
        result.forEach(row -> partitions
                .computeIfAbsent(row.get(1), part -> new ArrayList<>())
                .add(Row.of(row)));
        for (List<Row> partition : partitions.values()) {
            assertThat(partition).isSortedAccordingTo((left, right) -> compare(left.key(), right.key(), order));
            for (int place = 0; place < partition.size(); place++) {
                List<@Nullable Object> expected = new ArrayList<>();
                for (Check check : checks) {
                    expected.add(check.reference().at(partition, place));
                }
                assertThat(partition.get(place).all().subList(INPUT.size(), output.size()))
                        .isEqualTo(expected);
            }
        }
    }

    private static List<Check> checks(SortKey order, Random random) {
        int offset = random.nextInt(7) - 3;
        boolean ignoreNulls = random.nextBoolean();
        Offsets sums = Offsets.random(order, random);
        Offsets lasts = Offsets.random(order, random);
        Offsets seconds = Offsets.random(order, random);
        return List.of(
                new Check(WindowFunction.Ranking.ROW_NUMBER, SimpleType.INT, (rows, place) -> place + 1),
                new Check(
                        WindowFunction.Ranking.RANK,
                        SimpleType.INT,
                        (rows, place) -> 1
                                + (int) rows.stream()
                                        .filter(row -> compare(
                                                        row.key(),
                                                        rows.get(place).key(),
                                                        order)
                                                < 0)
                                        .count()),
                new Check(
                        new WindowFunction.Shifted(VALUE, offset, ID, ignoreNulls),
                        SimpleType.INT,
                        (rows, place) -> shifted(rows, place, offset, ignoreNulls)),
                new Check(
                        new WindowFunction.Nth(VALUE, 2, true, seconds.frame()),
                        SimpleType.INT,
                        (rows, place) -> seconds.rowsIn(rows, place)
                                .map(Row::value)
                                .filter(Objects::nonNull)
                                .skip(1)
                                .findFirst()
                                .orElse(null)),
                new Check(
                        aggregated("sum", VALUE, sums.frame()),
                        SimpleType.BIGINT,
                        (rows, place) -> sums.rowsIn(rows, place)
                                .map(Row::value)
                                .filter(Objects::nonNull)
                                .map(Long::valueOf)
                                .reduce(Long::sum)
                                .orElse(null)),
                new Check(
                        aggregated("last", ID, lasts.frame()),
                        SimpleType.INT,
                        (rows, place) -> lasts.rowsIn(rows, place)
                                .map(Row::id)
                                .reduce((earlier, later) -> later)
                                .orElse(null)));
    }

    private static WindowFunction aggregated(String name, Column argument, Frame frame) {
        BoundAggregate function = FUNCTIONS.bindAggregate(name, List.of(argument.asArgument()), Settings.DEFAULTS);
        Expression cast = Cast.of(argument, function.argumentTypes().getFirst(), CastMode.ANSI);
        return new WindowFunction.Aggregated(function, List.of(cast), Literal.TRUE, frame);
    }

    private static @Nullable Object shifted(List<Row> rows, int place, int offset, boolean ignoreNulls) {
        int at = place;
        for (int left = Math.abs(offset); left > 0; ) {
            at += Integer.signum(offset);
            if (at < 0 || at >= rows.size()) {
                return rows.get(place).id();
            }
            left -= ignoreNulls && rows.get(at).value() == null ? 0 : 1;
        }
        return rows.get(at).value();
    }

    private static int compare(@Nullable Integer left, @Nullable Integer right, SortKey order) {
        Comparator<Integer> values = order.ascending() ? Comparator.naturalOrder() : Comparator.reverseOrder();
        return (order.nullsFirst() ? Comparator.nullsFirst(values) : Comparator.nullsLast(values)).compare(left, right);
    }

    /** A frame by its offsets, of which null is unbounded. */
    private record Offsets(
            SortKey order,
            boolean byRows,
            @Nullable Integer start,
            @Nullable Integer end) {
        static Offsets random(SortKey order, Random random) {
            List<@Nullable Integer> offsets = Arrays.asList(null, null, 0, 0, -1, 2, -5, 9, -700, 1100);
            return new Offsets(
                    order, random.nextBoolean(), offsets.get(random.nextInt(10)), offsets.get(random.nextInt(10)));
        }

        Frame frame() {
            return new Frame(bound(start), bound(end));
        }

        private Frame.Bound bound(@Nullable Integer offset) {
            if (offset == null || byRows) {
                return offset == null ? Frame.Edge.PARTITION : new Frame.Rows(offset);
            }
            Literal step = new Literal(SimpleType.INT, order.ascending() ? offset : -offset);
            BoundFunction plus =
                    FUNCTIONS.bindScalar("+", List.of(KEY.asArgument(), step.asArgument()), Settings.DEFAULTS);
            return offset == 0 ? Frame.Edge.PEERS : new Frame.Range(KEY, new Call(plus, List.of(KEY, step)));
        }

        Stream<Row> rowsIn(List<Row> rows, int place) {
            return IntStream.range(0, rows.size())
                    .filter(other -> start == null || distance(rows, place, other, start) >= 0)
                    .filter(other -> end == null || distance(rows, place, other, end) <= 0)
                    .mapToObj(rows::get);
        }

        /** Negative if the other row comes before the bound, and positive if after. */
        private int distance(List<Row> rows, int place, int other, int offset) {
            if (byRows) {
                return other - (place + offset);
            }
            Integer key = rows.get(place).key();
            Integer limit = key == null ? null : (Integer) (order.ascending() ? key + offset : key - offset);
            return compare(rows.get(other).key(), limit, order);
        }
    }
}
