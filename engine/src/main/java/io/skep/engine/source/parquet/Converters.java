package io.skep.engine.source.parquet;

import io.skep.engine.source.file.Words;
import io.skep.engine.type.Int128;
import io.skep.engine.vector.BooleanVector;
import io.skep.engine.vector.BytesVector;
import io.skep.engine.vector.DoubleVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Int128Vector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import io.skep.engine.vector.Nulls;
import java.io.IOException;
import java.math.BigInteger;

/** The steps that conversions are made of. The common ones have a loop of their own, so that it can be inlined. */
final class Converters {
    private static final long MICROS_PER_DAY = 86_400_000_000L;
    private static final int JULIAN_DAY_OF_1970 = 2_440_588;

    private Converters() {}

    /** A function of one stored number, which may find it unfit. */
    interface Mapping {
        long apply(long value) throws IOException;
    }

    static Converter signedToLong() {
        return widen(-1L);
    }

    static Converter unsignedToLong() {
        return widen(0xFFFF_FFFFL);
    }

    private static Converter widen(long mask) {
        return new ToLong() {
            @Override
            void fill(FlatVector input, long[] out) {
                int[] values = ((IntVector) input).values();
                for (int i = 0; i < input.size(); i++) {
                    out[i] = values[i] & mask;
                }
            }
        };
    }

    static Converter mapLongs(Mapping mapping) {
        return new ToLong() {
            @Override
            void fill(FlatVector input, long[] out) throws IOException {
                long[] values = ((LongVector) input).values();
                for (int i = 0; i < input.size(); i++) {
                    out[i] = input.isNull(i) ? 0 : mapping.apply(values[i]);
                }
            }
        };
    }

    /** Works in place, since the input's array is the decoder's own and is refilled for each batch. */
    static Converter mapInts(Mapping mapping) {
        return input -> {
            int[] values = ((IntVector) input).values();
            for (int i = 0; i < input.size(); i++) {
                values[i] = input.isNull(i) ? 0 : (int) mapping.apply(values[i]);
            }
            return input;
        };
    }

    /** Drops the values, for a column of VOID. */
    static Converter toNulls() {
        return input -> {
            long[] nulls = new long[Nulls.wordsFor(input.size())];
            for (int i = 0; i < input.size(); i++) {
                Nulls.set(nulls, i);
            }
            return new BooleanVector(input.size(), nulls, new boolean[input.size()]);
        };
    }

    static Converter intToDouble() {
        return new Converter() {
            private double[] out = new double[0];

            @Override
            public FlatVector convert(FlatVector input) {
                int[] values = ((IntVector) input).values();
                out = Scratch.atLeast(out, input.size());
                for (int i = 0; i < input.size(); i++) {
                    out[i] = values[i];
                }
                return new DoubleVector(input.size(), input.nulls(), out);
            }
        };
    }

    /** Nanoseconds of the day, then a Julian day. The sum wraps as it does in Spark, which wrote far years so. */
    static Converter int96ToMicros() {
        return new ToLong() {
            @Override
            void fill(FlatVector input, long[] out) {
                byte[] data = ((BytesVector) input).data();
                int[] starts = ((BytesVector) input).starts();
                for (int i = 0; i < input.size(); i++) {
                    long days = (long) Words.intAt(data, starts[i] + Long.BYTES) - JULIAN_DAY_OF_1970;
                    out[i] = days * MICROS_PER_DAY + Words.longAt(data, starts[i]) / 1000;
                }
            }
        };
    }

    /** Big-endian two's complement of any length. */
    static Converter bytesToLong() {
        return new ToLong() {
            @Override
            void fill(FlatVector input, long[] out) throws IOException {
                BytesVector numbers = (BytesVector) input;
                for (int i = 0; i < input.size(); i++) {
                    out[i] = signedWord(numbers.data(), numbers.starts()[i], numbers.lengths()[i]);
                }
            }
        };
    }

    static Converter bytesToInt128() {
        return new ToInt128() {
            @Override
            void fill(FlatVector input, long[] high, long[] low) throws IOException {
                BytesVector numbers = (BytesVector) input;
                byte[] data = numbers.data();
                for (int i = 0; i < input.size(); i++) {
                    int start = numbers.starts()[i];
                    int length = numbers.lengths()[i];
                    if (length <= Long.BYTES) {
                        low[i] = signedWord(data, start, length);
                        high[i] = low[i] >> 63;
                    } else {
                        low[i] = Words.bigEndianLongAt(data, start + length - Long.BYTES);
                        high[i] = signedWord(data, start, length - Long.BYTES);
                    }
                }
            }
        };
    }

    static Converter longToInt128(boolean signed) {
        return new ToInt128() {
            @Override
            void fill(FlatVector input, long[] high, long[] low) {
                long[] values = ((LongVector) input).values();
                for (int i = 0; i < input.size(); i++) {
                    high[i] = signed ? values[i] >> 63 : 0;
                    low[i] = values[i];
                }
            }
        };
    }

    /** Multiplies by ten to the power of {@code digits}. The products are known to fit. */
    static Converter scaleInt128(int digits) {
        Int128 factor = Int128.of(BigInteger.TEN.pow(digits));
        return new ToInt128() {
            @Override
            void fill(FlatVector input, long[] high, long[] low) {
                Int128Vector numbers = (Int128Vector) input;
                for (int i = 0; i < input.size(); i++) {
                    long word = numbers.low()[i];
                    high[i] = Math.unsignedMultiplyHigh(word, factor.low())
                            + word * factor.high()
                            + numbers.high()[i] * factor.low();
                    low[i] = word * factor.low();
                }
            }
        };
    }

    private static long signedWord(byte[] data, int start, int length) throws IOException {
        if (length <= Long.BYTES) {
            return length == 0 ? 0 : Words.bigEndianLongAt(data, start) >> (Long.SIZE - 8 * length);
        }
        long value = Words.bigEndianLongAt(data, start + length - Long.BYTES);
        for (int i = 0; i < length - Long.BYTES; i++) {
            if (data[start + i] != (byte) (value >> 63)) {
                throw new IOException("a decimal has more digits than its type allows");
            }
        }
        return value;
    }

    private abstract static class ToLong implements Converter {
        private long[] values = new long[0];

        @Override
        public final FlatVector convert(FlatVector input) throws IOException {
            values = Scratch.atLeast(values, input.size());
            fill(input, values);
            return new LongVector(input.size(), input.nulls(), values);
        }

        abstract void fill(FlatVector input, long[] out) throws IOException;
    }

    private abstract static class ToInt128 implements Converter {
        private long[] highWords = new long[0];
        private long[] lowWords = new long[0];

        @Override
        public final FlatVector convert(FlatVector input) throws IOException {
            highWords = Scratch.atLeast(highWords, input.size());
            lowWords = Scratch.atLeast(lowWords, input.size());
            fill(input, highWords, lowWords);
            return new Int128Vector(input.size(), input.nulls(), highWords, lowWords);
        }

        abstract void fill(FlatVector input, long[] high, long[] low) throws IOException;
    }
}
