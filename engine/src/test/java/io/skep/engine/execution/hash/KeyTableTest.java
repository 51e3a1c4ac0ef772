package io.skep.engine.execution.hash;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.memory.MemoryPool;
import io.skep.engine.memory.QueryMemory;
import io.skep.engine.type.SimpleType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class KeyTableTest {
    /** The spread of the keys changes from batch to batch, so the table goes to and fro between its two indexes. */
    @Test
    void integerKeysGetOneNumberEachHoweverTheyAreSpread() {
        Random random = new Random(18);
        long[] origins = {0, -70_000, Long.MIN_VALUE, Long.MAX_VALUE - 3_000_000};
        for (int round = 0; round < 40; round++) {
            QueryMemory memory = new MemoryPool(1L << 30).newQuery();
            KeyTable table = new KeyTable(List.of(SimpleType.BIGINT), memory.newReservation("a test"));
            KeyTable.Finder finder = table.newFinder();
            Map<@Nullable Long, Integer> numbers = new HashMap<>();
            long origin = origins[round % origins.length];
            for (int batch = 0; batch < 30; batch++) {
                long spread = random.nextInt(40) == 0 ? Long.MAX_VALUE : 1L << random.nextInt(19);
                List<@Nullable Long> keys = new ArrayList<>();
                for (int row = random.nextInt(Batch.CAPACITY); row >= 0; row--) {
                    keys.add(random.nextInt(500) == 0 ? null : origin + random.nextLong(spread) - spread / 2);
                }
                check(finder, keys, numbers);
            }
            assertThat(table.size()).isEqualTo(numbers.size()).isEqualTo(new HashSet<>(numbers.values()).size());
            numbers.forEach((key, number) ->
                    assertThat(table.keys().column(0).get(number)).isEqualTo(key));
        }
    }

    private static void check(KeyTable.Finder finder, List<@Nullable Long> keys, Map<@Nullable Long, Integer> numbers) {
        VectorBuilder column = VectorBuilder.of(SimpleType.BIGINT);
        keys.forEach(column::append);
        Batch batch = new Batch(keys.size(), List.of(column.build()));
        int[] ids = new int[keys.size()];

        finder.find(batch, ids);
        assertThat(ids)
                .isEqualTo(keys.stream()
                        .mapToInt(key -> numbers.getOrDefault(key, KeyTable.ABSENT))
                        .toArray());

        finder.findOrAdd(batch, ids);
        IntStream.range(0, ids.length).forEach(row -> numbers.putIfAbsent(keys.get(row), ids[row]));
        assertThat(ids)
                .isEqualTo(keys.stream()
                        .mapToInt(key -> requireNonNull(numbers.get(key)))
                        .toArray());
    }
}
