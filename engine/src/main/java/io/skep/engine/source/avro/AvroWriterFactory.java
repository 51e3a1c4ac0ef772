package io.skep.engine.source.avro;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.memory.QueryMemory;
import io.skep.engine.memory.Reservation;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.source.file.BatchWriter;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.SparkMetadata;
import io.skep.engine.source.file.WriteChecks;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.TimeType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Flattener;
import io.skep.engine.vector.StructVector;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serial;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;

/** Writes Avro container files. */
final class AvroWriterFactory implements WriterFactory {
    @Serial
    private static final long serialVersionUID = 1;

    /** From Spark's names to Avro's. */
    private static final Map<String, String> CODECS = Map.of(
            "uncompressed",
            "null",
            "none",
            "null",
            "deflate",
            "deflate",
            "snappy",
            "snappy",
            "bzip2",
            "bzip2",
            "xz",
            "xz",
            "zstandard",
            "zstandard",
            "zstd",
            "zstandard");

    /** Roughly the library's block, before and after compression. */
    private static final int BUFFER_BYTES = 256 << 10;

    private final StructType schema;
    private final String codec;
    private final boolean byPosition;
    private final Schema stored;

    AvroWriterFactory(StructType schema, FileOptions options) {
        WriteChecks.requireStorable(
                "avro",
                schema,
                type -> type == SimpleType.INTERVAL
                        || type instanceof TimeType
                        || (type instanceof MapType map && map.key() != SimpleType.STRING));
        WriteChecks.requireProleptic(options.settings(), "spark.sql.avro.datetimeRebaseModeInWrite");
        this.schema = schema;
        this.codec = WriteChecks.codec(options, "avro.output.codec", EngineSettings.AVRO_CODEC, CODECS);
        this.byPosition = options.flag("positionalFieldMatching", false);
        this.stored = Objects.requireNonNullElseGet(AvroTypes.declared(options), () -> derive(schema, options));
        try {
            newEncoder();
        } catch (IllegalArgumentException | AvroRuntimeException unfit) {
            throw new SkepException(
                    ErrorClass.INVALID_OPTIONS,
                    "The option avroSchema does not fit the columns: " + unfit.getMessage() + ".");
        }
    }

    @Override
    public String extension() {
        return codec.equals("null") ? ".avro" : "." + codec + ".avro";
    }

    @Override
    public BatchWriter open(OutputStream out, QueryMemory memory) throws IOException {
        DataFileWriter<Object> file = new DataFileWriter<>(new GenericDatumWriter<>(stored))
                .setCodec(CodecFactory.fromString(codec))
                .setMeta(SparkMetadata.VERSION_KEY, SparkMetadata.VERSION)
                .create(stored, out);
        return new AvroWriter(schema, newEncoder(), file, memory.newReservation("writing an Avro file"));
    }

    private AvroEncoders.RowEncoder newEncoder() {
        return new AvroEncoders(byPosition).ofRecord("", schema, stored);
    }

    private static Schema derive(StructType schema, FileOptions options) {
        try {
            return AvroTypes.toAvro(
                    schema,
                    Objects.requireNonNullElse(options.text("recordName"), "topLevelRecord"),
                    Objects.requireNonNullElse(options.text("recordNamespace"), ""));
        } catch (AvroRuntimeException invalid) {
            throw new SkepException(
                    ErrorClass.INVALID_COLUMN_NAME_AS_PATH,
                    "Avro's names are letters, digits and _, and do not start with a digit. Use an alias. "
                            + invalid.getMessage());
        }
    }

    private static final class AvroWriter implements BatchWriter {
        private final List<Flattener> flatteners;
        private final AvroEncoders.RowEncoder records;
        private final DataFileWriter<Object> file;
        private final Reservation memory;
        private final RecordBuffer buffer = new RecordBuffer();
        private final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(buffer, null);

        AvroWriter(
                StructType schema, AvroEncoders.RowEncoder records, DataFileWriter<Object> file, Reservation memory) {
            this.flatteners = schema.types().stream().map(Flattener::new).toList();
            this.records = records;
            this.file = file;
            this.memory = memory;
        }

        @Override
        public void write(Batch batch) throws IOException {
            memory.resize(BUFFER_BYTES + batch.flatBytes());
            List<FlatVector> columns = new ArrayList<>();
            for (Flattener flattener : flatteners) {
                columns.add(flattener.flatten(batch.column(columns.size())));
            }
            StructVector rows = new StructVector(batch.size(), null, columns);
            for (int row = 0; row < batch.size(); row++) {
                buffer.reset();
                records.write(rows, row, encoder);
                encoder.flush();
                file.appendEncoded(buffer.contents());
            }
        }

        /** Closing the library's writer would close the caller's stream. */
        @Override
        public void finish() throws IOException {
            file.flush();
        }

        @Override
        public void close() {
            memory.close();
        }
    }

    private static final class RecordBuffer extends ByteArrayOutputStream {
        ByteBuffer contents() {
            return ByteBuffer.wrap(buf, 0, count);
        }
    }
}
