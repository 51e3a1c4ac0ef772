package io.skep.engine.source.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.apache.parquet.column.values.bitpacking.BytePacker;
import org.apache.parquet.column.values.bitpacking.Packer;
import org.junit.jupiter.api.Test;

class BitPackingTest {
    private static final int COUNT = 64;

    @Test
    void unpacksEveryWidthFromEveryPlace() {
        for (int width = 0; width <= Integer.SIZE; width++) {
            int[] values = randomValues(width);
            byte[] packed = pack(values, Packer.LITTLE_ENDIAN.newBytePacker(width));
            for (int first = 0; first < COUNT; first++) {
                int[] out = new int[COUNT - first];
                BitPacking.unpack(packed, 0, width, first, out, 0, out.length);
                assertThat(out).as("width %d", width).isEqualTo(Arrays.copyOfRange(values, first, COUNT));
            }
        }
    }

    @Test
    void theOldestLevelsArePackedFromTheHighestBit() throws IOException {
        for (int width = 1; width <= 5; width++) {
            int[] values = randomValues(width);
            ByteCursor input =
                    new ByteCursor(pack(values, Packer.BIG_ENDIAN.newBytePacker(width)), 0, COUNT * width / 8);
            int[] out = new int[COUNT];
            HybridDecoder.ofLegacyPacking(input, width, COUNT).read(out, COUNT);
            assertThat(out).isEqualTo(values);
            assertThat(input.remaining()).isZero();
        }
    }

    private static int[] randomValues(int width) {
        return new Random(width)
                .longs(COUNT, 0, 1L << width)
                .mapToInt(value -> (int) value)
                .toArray();
    }

    private static byte[] pack(int[] values, BytePacker packer) {
        byte[] packed = new byte[COUNT * Integer.BYTES + Buffer.PADDING];
        for (int group = 0; group < COUNT / 8; group++) {
            packer.pack8Values(values, group * 8, packed, group * packer.getBitWidth());
        }
        return packed;
    }
}
