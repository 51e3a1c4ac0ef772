package io.skep.engine.source.parquet;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.lz4.Lz4Decompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.xerial.snappy.Snappy;

/** The codecs. Each library is loaded when a page first needs it. */
final class Decompressor {
    private static final int HADOOP_HEADER_BYTES = 8;

    private Decompressor() {}

    /** Takes all of {@code input}, which must give exactly {@code size} bytes. */
    static ByteCursor decompress(CompressionCodec codec, ByteCursor input, int size, Buffer target) throws IOException {
        if (codec == CompressionCodec.UNCOMPRESSED || (size == 0 && input.remaining() == 0)) {
            return input;
        }
        byte[] data = input.data();
        int start = input.position();
        int length = input.remaining();
        if (size < 0 || (codec == CompressionCodec.SNAPPY && Snappy.uncompressedLength(data, start, length) != size)) {
            // Snappy's native code does not check its output, so this check keeps it inside the array.
            throw wrongSize();
        }
        byte[] out = target.ensure(size);
        long produced = switch (codec) {
            case SNAPPY -> Snappy.uncompress(data, start, length, out, 0);
            case ZSTD -> Zstd.decompressByteArray(out, 0, size, data, start, length);
            case GZIP -> gunzip(data, start, length, out, size);
            case LZ4_RAW -> Lz4.raw(data, start, length, out, 0, size);
            case LZ4 -> Lz4.framedOrRaw(data, start, length, out, size);
            default -> throw new IOException("Skep does not support its compression, " + codec);
        };
        if (produced != size) {
            throw wrongSize();
        }
        return new ByteCursor(out, 0, size);
    }

    private static IOException wrongSize() {
        return new IOException("a page does not decompress to its stated size");
    }

    private static int gunzip(byte[] data, int start, int length, byte[] out, int size) throws IOException {
        try (InputStream stream = new GZIPInputStream(new ByteArrayInputStream(data, start, length), 32 << 10)) {
            // Asking for one byte too many makes the stream reach its checksum.
            return stream.readNBytes(out, 0, size + 1);
        }
    }

    private static final class Lz4 {
        private Lz4() {}

        static int raw(byte[] data, int start, int length, byte[] out, int offset, int size) {
            return new Lz4Decompressor().decompress(data, start, length, out, offset, size);
        }

        /** Hadoop frames the blocks of this codec, and old versions of Arrow do not. */
        static int framedOrRaw(byte[] data, int start, int length, byte[] out, int size) throws IOException {
            if (length < HADOOP_HEADER_BYTES || !looksFramed(data, start, length, size)) {
                return raw(data, start, length, out, 0, size);
            }
            ByteCursor input = new ByteCursor(data, start, length);
            int produced = 0;
            while (produced < size) {
                long frameEnd = produced + Integer.toUnsignedLong(Integer.reverseBytes(input.readInt()));
                while (produced < frameEnd) {
                    int block = Integer.reverseBytes(input.readInt());
                    produced += raw(data, input.take(block), block, out, produced, size - produced);
                }
            }
            return produced;
        }

        private static boolean looksFramed(byte[] data, int start, int length, int size) {
            long header = Words.bigEndianLongAt(data, start);
            return header >>> Integer.SIZE <= size && (header & 0xFFFF_FFFFL) <= length - HADOOP_HEADER_BYTES;
        }
    }
}
