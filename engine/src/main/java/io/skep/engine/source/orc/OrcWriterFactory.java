package io.skep.engine.source.orc;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.memory.MemoryPool;
import io.skep.engine.memory.QueryMemory;
import io.skep.engine.memory.Reservation;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.source.file.BatchWriter;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.PickedRows;
import io.skep.engine.source.file.WriteChecks;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.vector.Batch;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serial;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.CompressionKind;
import org.apache.orc.MemoryManager;
import org.apache.orc.OrcConf;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;

/** Writes ORC files. */
final class OrcWriterFactory implements WriterFactory {
    @Serial
    private static final long serialVersionUID = 1;

    private static final Map<String, CompressionKind> CODECS = Map.of(
            "none", CompressionKind.NONE,
            "uncompressed", CompressionKind.NONE,
            "zlib", CompressionKind.ZLIB,
            "snappy", CompressionKind.SNAPPY,
            "lzo", CompressionKind.LZO,
            "lz4", CompressionKind.LZ4,
            "zstd", CompressionKind.ZSTD,
            "brotli", CompressionKind.BROTLI);

    /** The library's options that tune a file. Others could name keys and classes to load, or change the calendar. */
    private static final List<OrcConf> TUNABLE = List.of(
            OrcConf.STRIPE_SIZE,
            OrcConf.STRIPE_ROW_COUNT,
            OrcConf.ROW_INDEX_STRIDE,
            OrcConf.BUFFER_SIZE,
            OrcConf.BLOOM_FILTER_COLUMNS,
            OrcConf.BLOOM_FILTER_FPP,
            OrcConf.DICTIONARY_KEY_SIZE_THRESHOLD,
            OrcConf.DIRECT_ENCODING_COLUMNS);

    /** The library takes a buffer of this size for each stream of each column, however few rows there are. */
    private static final int DEFAULT_BUFFER_BYTES = 64 << 10;

    private final StructType schema;
    private final FileOptions options;
    private final CompressionKind codec;

    OrcWriterFactory(StructType schema, FileOptions options) {
        WriteChecks.requireStorable("orc", schema, type -> type == SimpleType.INTERVAL || type == SimpleType.VOID);
        this.schema = schema;
        this.options = options;
        this.codec = WriteChecks.codec(options, "orc.compress", EngineSettings.ORC_CODEC, CODECS);
        try (BatchWriter trial = open(OutputStream.nullOutputStream(), new MemoryPool(Long.MAX_VALUE).newQuery())) {
            trial.finish();
        } catch (IOException | IllegalArgumentException invalid) {
            throw new SkepException(ErrorClass.INVALID_OPTIONS, "An ORC option is not valid: " + invalid.getMessage())
                    .causedBy(invalid);
        }
    }

    @Override
    public String extension() {
        return codec == CompressionKind.NONE ? ".orc" : "." + codec.name().toLowerCase(Locale.ROOT) + ".orc";
    }

    @Override
    public BatchWriter open(OutputStream out, QueryMemory memory) throws IOException {
        Configuration configuration = new Configuration(false);
        OrcConf.STRIPE_SIZE.setLong(configuration, WriteChecks.bufferBytes(options.settings()));
        OrcConf.BUFFER_SIZE.setLong(configuration, DEFAULT_BUFFER_BYTES);
        for (OrcConf option : TUNABLE) {
            String value = options.text(option.getAttribute());
            if (value != null) {
                option.setString(configuration, value);
            }
        }
        TypeDescription type = OrcTypes.toOrc(schema);
        OutputStream buffered = new BufferedOutputStream(out, DEFAULT_BUFFER_BYTES) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
        Writer writer = OrcFile.createWriter(
                SingleFileSystem.PATH,
                OrcFile.writerOptions(configuration)
                        .fileSystem(new SingleFileSystem.Output(buffered))
                        .memory(new Unmanaged())
                        .setSchema(type)
                        .compress(codec)
                        .blockPadding(false)
                        .setProlepticGregorian(true));
        VectorizedRowBatch batch = type.createRowBatch(TypeDescription.RowBatchVersion.USE_DECIMAL64, Batch.CAPACITY);
        return new OrcWriter(schema, writer, batch, memory.newReservation("writing an ORC file"));
    }

    private record OrcWriter(StructType schema, Writer writer, VectorizedRowBatch rows, Reservation memory)
            implements BatchWriter {
        @Override
        public void write(Batch batch) throws IOException {
            for (int from = 0; from < batch.size(); from += Batch.CAPACITY) {
                rows.reset();
                rows.size = Math.min(Batch.CAPACITY, batch.size() - from);
                for (int column = 0; column < rows.numCols; column++) {
                    PickedRows picked = PickedRows.of(batch.column(column), from, from + rows.size);
                    OrcEncoder.fill(
                            rows.cols[column], schema.fields().get(column).type(), picked.values(), picked.rows());
                }
                writer.addRowBatch(rows);
                memory.resize(writer.estimateMemory());
            }
        }

        @Override
        public void finish() throws IOException {
            writer.close();
        }

        @Override
        public void close() {
            memory.close();
        }
    }

    /** The library's own manager is shared by the whole process, and would keep every abandoned writer alive. */
    private static final class Unmanaged implements MemoryManager {
        @Override
        public void addWriter(org.apache.hadoop.fs.Path path, long requested, Callback callback) {}

        @Override
        public void removeWriter(org.apache.hadoop.fs.Path path) {}

        @Override
        @SuppressWarnings("deprecation")
        public void addedRow(int rows) {}
    }
}
