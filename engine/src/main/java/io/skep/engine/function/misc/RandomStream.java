package io.skep.engine.function.misc;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.function.encoding.Murmur3;
import io.skep.engine.type.Bytes;
import java.io.Serial;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.WeakHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The random numbers of one call on one thread. With a seed they are those of Spark's xorshift generator, where a
 * statement's streams are numbered as Spark's partitions are, so that no two threads draw the same numbers.
 */
public final class RandomStream {
    private static final long SCRAMBLING_SEED = 0x3C074A61;
    private static final Map<QueryEnvironment, Map<Long, Integer>> STREAMS_BY_SEED = new WeakHashMap<>();

    private final Random random;

    public RandomStream(CallSite site) {
        if (site.arguments().isEmpty()) {
            random = new XorShift(ThreadLocalRandom.current().nextLong());
        } else {
            long seed = site.arguments().getFirst().value() instanceof Long given ? given : 0;
            random = new XorShift(seed + nextStream(site.environment(), seed));
        }
    }

    Random random() {
        return random;
    }

    private static synchronized int nextStream(QueryEnvironment statement, long seed) {
        return STREAMS_BY_SEED
                        .computeIfAbsent(statement, unused -> new HashMap<>())
                        .merge(seed, 1, Integer::sum)
                - 1;
    }

    private static final class XorShift extends Random {
        @Serial
        private static final long serialVersionUID = 1;

        private long state;

        XorShift(long seed) {
            Bytes bytes = Bytes.of(ByteBuffer.allocate(Long.BYTES).putLong(seed).array());
            long low = Murmur3.INSTANCE.ofBytes(bytes, SCRAMBLING_SEED);
            state = (Murmur3.INSTANCE.ofBytes(bytes, low) << 32) | (low & 0xFFFF_FFFFL);
        }

        @Override
        protected int next(int bits) {
            state ^= state << 21;
            state ^= state >>> 35;
            state ^= state << 4;
            return (int) (state & ((1L << bits) - 1));
        }
    }
}
