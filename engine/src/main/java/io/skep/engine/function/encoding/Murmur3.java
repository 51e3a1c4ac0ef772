package io.skep.engine.function.encoding;

import io.skep.engine.type.Bytes;

/** MurmurHash3 of 32 bits. As in Spark, and unlike the standard, each byte of a tail is mixed in as a whole block. */
public final class Murmur3 extends ValueHasher {
    public static final Murmur3 INSTANCE = new Murmur3();

    private Murmur3() {}

    @Override
    public long ofInt(int value, long seed) {
        return finish(mix((int) seed, value), Integer.BYTES);
    }

    @Override
    long ofLong(long value, long seed) {
        return finish(mix(mix((int) seed, (int) value), (int) (value >>> 32)), Long.BYTES);
    }

    @Override
    public long ofBytes(Bytes value, long seed) {
        int hash = (int) seed;
        int at = 0;
        for (; at + Integer.BYTES <= value.length(); at += Integer.BYTES) {
            hash = mix(hash, intAt(value, at));
        }
        for (; at < value.length(); at++) {
            hash = mix(hash, value.byteAt(at));
        }
        return finish(hash, value.length());
    }

    private static int mix(int hash, int block) {
        int scrambled = Integer.rotateLeft(block * 0xCC9E2D51, 15) * 0x1B873593;
        return Integer.rotateLeft(hash ^ scrambled, 13) * 5 + 0xE6546B64;
    }

    private static int finish(int state, int length) {
        int hash = state ^ length;
        hash = (hash ^ (hash >>> 16)) * 0x85EBCA6B;
        hash = (hash ^ (hash >>> 13)) * 0xC2B2AE35;
        return hash ^ (hash >>> 16);
    }
}
