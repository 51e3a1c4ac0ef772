package io.skep.engine.source.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.engine.memory.MemoryPool;
import io.skep.engine.memory.QueryMemory;
import io.skep.engine.session.RunningStatement;
import io.skep.engine.source.file.BatchWriter;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.testing.TestSession;
import io.skep.engine.vector.Batch;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A folder of files to read, and a session to read them with. */
public final class TextFiles implements AutoCloseable {
    private final TestSession session = new TestSession();
    private final Path folder;

    public TextFiles(Path folder) {
        this.folder = folder;
    }

    public TestSession session() {
        return session;
    }

    public Path save(String name, String text) throws IOException {
        return save(name, text.getBytes(UTF_8));
    }

    public Path save(String name, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), bytes);
    }

    /** Makes the view {@code t}. {@code columns} and {@code options} are SQL, and may be empty. */
    public void view(String format, Path path, String columns, String options) {
        session.run("CREATE OR REPLACE TEMPORARY VIEW t %s USING %s OPTIONS (path '%s'%s)"
                .formatted(
                        columns.isEmpty() ? "" : "(" + columns + ")",
                        format,
                        path,
                        options.isEmpty() ? "" : ", " + options));
    }

    /** The rows of this text, with bars between the values. */
    public List<String> read(String format, String text, String columns, String options) throws IOException {
        view(format, save("data", text), columns, options);
        return query("SELECT * FROM t");
    }

    public List<String> query(String sql) {
        return session.run(sql).rows().stream()
                .map(row -> String.join("|", row))
                .toList();
    }

    public String columnsOf(String sql) {
        return session.run(sql).schema().fields().stream()
                .map(field -> field.name() + " " + field.type().simpleName())
                .collect(Collectors.joining(", "));
    }

    /** Writes the rows of a query into a file. */
    public Path write(FileFormat format, Map<String, String> options, String sql) throws IOException {
        try (RunningStatement statement = session.session().prepare(sql, line -> {});
                QueryMemory memory = new MemoryPool(1 << 26).newQuery()) {
            WriterFactory writers = format.writerFactory(
                    statement.schema(),
                    new FileOptions(options, session.session().settings()));
            Path file = folder.resolve("written" + writers.extension());
            try (OutputStream out = Files.newOutputStream(file);
                    BatchWriter writer = writers.open(out, memory)) {
                for (Batch batch = statement.next(); batch != null; batch = statement.next()) {
                    writer.write(batch);
                }
                writer.finish();
            }
            return file;
        }
    }

    @Override
    public void close() {
        session.close();
    }
}
