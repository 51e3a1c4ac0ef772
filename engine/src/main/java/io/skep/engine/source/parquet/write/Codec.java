package io.skep.engine.source.parquet.write;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.Compressor;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.format.CompressionCodec;

/** The ways in which pages can be compressed. */
enum Codec {
    UNCOMPRESSED(""),
    SNAPPY(".snappy"),
    GZIP(".gz"),
    ZSTD(".zstd"),
    LZ4(".lz4hadoop"),
    LZ4_RAW(".lz4raw");

    private static final int ZSTD_LEVEL = 3;

    /** Hadoop's reader of LZ4 has a buffer of twice this size. */
    private static final int LZ4_BLOCK_BYTES = 128 << 10;

    private final String extension;

    Codec(String extension) {
        this.extension = extension;
    }

    static Map<String, Codec> byName() {
        Map<String, Codec> codecs = new HashMap<>(Map.of("none", UNCOMPRESSED));
        for (Codec codec : values()) {
            codecs.put(codec.name().toLowerCase(Locale.ROOT), codec);
        }
        return codecs;
    }

    String extension() {
        return extension;
    }

    CompressionCodec inFooter() {
        return CompressionCodec.valueOf(name());
    }

    byte[] compress(byte[] page, int length) throws IOException {
        return switch (this) {
            case UNCOMPRESSED -> Arrays.copyOf(page, length);
            case SNAPPY -> block(new SnappyCompressor(), page, 0, length);
            case GZIP -> gzip(page, length);
            case ZSTD -> Zstd.compress(Arrays.copyOf(page, length), ZSTD_LEVEL);
            case LZ4 -> framedLz4(page, length);
            case LZ4_RAW -> block(new Lz4Compressor(), page, 0, length);
        };
    }

    private static byte[] block(Compressor compressor, byte[] page, int start, int length) {
        byte[] out = new byte[compressor.maxCompressedLength(length)];
        return Arrays.copyOf(out, compressor.compress(page, start, length, out, 0, out.length));
    }

    private static byte[] gzip(byte[] page, int length) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (OutputStream stream = new GZIPOutputStream(out, 32 << 10)) {
            stream.write(page, 0, length);
        }
        return out.toByteArray();
    }

    private static byte[] framedLz4(byte[] page, int length) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int start = 0; start < length; start += LZ4_BLOCK_BYTES) {
            int size = Math.min(LZ4_BLOCK_BYTES, length - start);
            byte[] block = block(new Lz4Compressor(), page, start, size);
            out.writeBytes(
                    ByteBuffer.allocate(8).putInt(size).putInt(block.length).array());
            out.writeBytes(block);
        }
        return out.toByteArray();
    }
}
