package io.skep.engine.function.misc;

import java.io.Serial;
import java.util.Random;

/** The generator MT19937 of Matsumoto and Nishimura, with the two halves of a seed as its key. */
final class MersenneTwister extends Random {
    @Serial
    private static final long serialVersionUID = 1;

    private static final int WORDS = 624;
    private static final int MIDDLE = 397;

    private final int[] state = new int[WORDS];
    private int at;

    MersenneTwister(long seed) {
        state[0] = 19_650_218;
        for (int i = 1; i < WORDS; i++) {
            state[i] = 1_812_433_253 * folded(i - 1) + i;
        }
        int[] key = {(int) (seed >>> 32), (int) seed};
        for (int step = 0; step < 2 * WORDS - 1; step++) {
            int i = 1 + step % (WORDS - 1);
            state[i] = step < WORDS
                    ? (state[i] ^ (folded(i - 1) * 1_664_525)) + key[step % 2] + step % 2
                    : (state[i] ^ (folded(i - 1) * 1_566_083_941)) - i;
            if (i == WORDS - 1) {
                state[0] = state[i];
            }
        }
        state[0] = Integer.MIN_VALUE;
    }

    private int folded(int index) {
        return state[index] ^ (state[index] >>> 30);
    }

    @Override
    protected int next(int bits) {
        int joined = (state[at] & Integer.MIN_VALUE) | (state[(at + 1) % WORDS] & Integer.MAX_VALUE);
        int word = state[(at + MIDDLE) % WORDS] ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908B0DF);
        state[at] = word;
        at = (at + 1) % WORDS;
        word ^= word >>> 11;
        word ^= (word << 7) & 0x9D2C5680;
        word ^= (word << 15) & 0xEFC60000;
        return (word ^ (word >>> 18)) >>> (Integer.SIZE - bits);
    }

    @Override
    public long nextLong() {
        return ((long) nextInt() << Integer.SIZE) | Integer.toUnsignedLong(nextInt());
    }
}
