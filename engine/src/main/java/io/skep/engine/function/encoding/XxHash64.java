package io.skep.engine.function.encoding;

import io.skep.engine.type.Bytes;

/** The XXH64 hash. */
public final class XxHash64 extends ValueHasher {
    public static final XxHash64 INSTANCE = new XxHash64();

    private static final long PRIME_1 = 0x9E3779B185EBCA87L;
    private static final long PRIME_2 = 0xC2B2AE3D27D4EB4FL;
    private static final long PRIME_3 = 0x165667B19E3779F9L;
    private static final long PRIME_4 = 0x85EBCA77C2B2AE63L;
    private static final long PRIME_5 = 0x27D4EB2F165667C5L;
    private static final int STRIPE = 32;
    private static final int[] LANE_ROTATIONS = {1, 7, 12, 18};

    private XxHash64() {}

    @Override
    public long ofInt(int value, long seed) {
        return finish(mixInt(seed + PRIME_5 + Integer.BYTES, value));
    }

    @Override
    long ofLong(long value, long seed) {
        return finish(mixLong(seed + PRIME_5 + Long.BYTES, value));
    }

    @Override
    public long ofBytes(Bytes value, long seed) {
        int at = value.length() - value.length() % STRIPE;
        long hash = (at == 0 ? seed + PRIME_5 : ofStripes(value, at, seed)) + value.length();
        for (; at + Long.BYTES <= value.length(); at += Long.BYTES) {
            hash = mixLong(hash, longAt(value, at));
        }
        for (; at + Integer.BYTES <= value.length(); at += Integer.BYTES) {
            hash = mixInt(hash, intAt(value, at));
        }
        for (; at < value.length(); at++) {
            hash = Long.rotateLeft(hash ^ ((value.byteAt(at) & 0xFF) * PRIME_5), 11) * PRIME_1;
        }
        return finish(hash);
    }

    private static long ofStripes(Bytes value, int end, long seed) {
        long[] lanes = {seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1};
        for (int at = 0; at < end; at += Long.BYTES) {
            int lane = at % STRIPE / Long.BYTES;
            lanes[lane] = round(lanes[lane], longAt(value, at));
        }
        long hash = 0;
        for (int lane = 0; lane < lanes.length; lane++) {
            hash += Long.rotateLeft(lanes[lane], LANE_ROTATIONS[lane]);
        }
        for (long lane : lanes) {
            hash = (hash ^ round(0, lane)) * PRIME_1 + PRIME_4;
        }
        return hash;
    }

    private static long round(long lane, long word) {
        return Long.rotateLeft(lane + word * PRIME_2, 31) * PRIME_1;
    }

    private static long mixLong(long hash, long word) {
        return Long.rotateLeft(hash ^ round(0, word), 27) * PRIME_1 + PRIME_4;
    }

    private static long mixInt(long hash, int word) {
        return Long.rotateLeft(hash ^ (Integer.toUnsignedLong(word) * PRIME_1), 23) * PRIME_2 + PRIME_3;
    }

    private static long finish(long state) {
        long hash = (state ^ (state >>> 33)) * PRIME_2;
        hash = (hash ^ (hash >>> 29)) * PRIME_3;
        return hash ^ (hash >>> 32);
    }
}
