package io.skep.engine.source.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.airlift.compress.lz4.Lz4Compressor;
import io.skep.engine.memory.MemoryPool;
import io.skep.engine.source.file.Words;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.Type;
import org.junit.jupiter.api.Test;
import org.xerial.snappy.Snappy;

class DecompressorTest {
    private static final byte[] TEXT =
            "the same words, the same words, ".repeat(50).getBytes(StandardCharsets.UTF_8);

    @Test
    void snappyForNumbersUndoesTheLibrarysCompression() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 400; round++) {
            byte[] page = randomPage(random);
            assertThat(decompress(CompressionCodec.SNAPPY, Snappy.compress(page), page.length))
                    .isEqualTo(page);
        }
    }

    @Test
    void snappyForNumbersAcceptsAndRejectsWhatTheLibraryDoes() throws IOException {
        Random random = new Random(2);
        for (int round = 0; round < 2000; round++) {
            byte[] page = randomPage(random);
            byte[] damaged = Snappy.compress(page);
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            if (Snappy.isValidCompressedBuffer(damaged) && Snappy.uncompressedLength(damaged) == page.length) {
                assertThat(decompress(CompressionCodec.SNAPPY, damaged, page.length))
                        .isEqualTo(Snappy.uncompress(damaged));
            } else {
                assertThatThrownBy(() -> decompress(CompressionCodec.SNAPPY, damaged, page.length))
                        .isInstanceOf(IOException.class);
            }
        }
    }

    @Test
    void lz4MayHaveHadoopsFramesOrNone() throws IOException {
        ByteArrayOutputStream framed = new ByteArrayOutputStream();
        DataOutputStream frames = new DataOutputStream(framed);
        // A frame of two blocks, and then a frame of one.
        frames.writeInt(1000);
        writeBlock(frames, lz4(0, 400));
        writeBlock(frames, lz4(400, 600));
        frames.writeInt(TEXT.length - 1000);
        writeBlock(frames, lz4(1000, TEXT.length - 1000));

        assertThat(decompress(CompressionCodec.LZ4, framed.toByteArray(), TEXT.length))
                .isEqualTo(TEXT);
        assertThat(decompress(CompressionCodec.LZ4, lz4(0, TEXT.length), TEXT.length))
                .isEqualTo(TEXT);
    }

    @Test
    void gzipMayHaveSeveralMembers() throws IOException {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        for (int start = 0; start < TEXT.length; start += TEXT.length / 2) {
            try (GZIPOutputStream member = new GZIPOutputStream(members)) {
                member.write(TEXT, start, TEXT.length / 2);
            }
        }
        assertThat(decompress(CompressionCodec.GZIP, members.toByteArray(), TEXT.length))
                .isEqualTo(TEXT);
        assertThatThrownBy(() -> decompress(CompressionCodec.GZIP, members.toByteArray(), TEXT.length - 1))
                .hasMessageContaining("stated size");
    }

    @Test
    void anUnsupportedCodecIsNamed() {
        assertThatThrownBy(() -> decompress(CompressionCodec.BROTLI, TEXT, 10)).hasMessageContaining("BROTLI");
    }

    /** Numbers of some width and range, in runs of some length, which between them give every kind of element. */
    private static byte[] randomPage(Random random) {
        int width = 1 + random.nextInt(12);
        int bits = 1 + random.nextInt(Long.SIZE);
        int runLength = 1 + random.nextInt(6);
        int length = 1 + random.nextInt(random.nextBoolean() ? 200 : 8000);
        byte[] page = new byte[length + Long.BYTES];
        long value = 0;
        for (int offset = 0; offset < length; offset += width) {
            value = random.nextInt(runLength) == 0 ? random.nextLong() >>> -bits : value;
            Words.putLong(page, offset, value);
        }
        return Arrays.copyOf(page, length);
    }

    private static byte[] lz4(int start, int length) {
        byte[] block = new byte[2 * TEXT.length];
        return Arrays.copyOf(block, new Lz4Compressor().compress(TEXT, start, length, block, 0, block.length));
    }

    private static void writeBlock(DataOutputStream frames, byte[] block) throws IOException {
        frames.writeInt(block.length);
        frames.write(block);
    }

    private static byte[] decompress(CompressionCodec codec, byte[] stored, int size) throws IOException {
        Buffer target = new Buffer(new MemoryPool(1 << 20).newQuery().newReservation("a test"));
        ByteCursor input = new ByteCursor(Arrays.copyOf(stored, stored.length + Buffer.PADDING), 0, stored.length);
        return Arrays.copyOf(
                new Decompressor(codec, Type.INT64)
                        .decompress(input, size, target)
                        .data(),
                size);
    }
}
