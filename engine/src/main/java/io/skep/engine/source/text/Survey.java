package io.skep.engine.source.text;

import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.source.file.ByteRange;
import io.skep.engine.source.file.DataFile;
import io.skep.engine.source.file.FileErrors;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.type.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads whole files before a query runs, to infer their columns. */
public record Survey(FileSet files, Framing framing, Supplier<RecordEnds> ends) {
    /** Learns something from one split. */
    @FunctionalInterface
    public interface Visitor<T> {
        T visit(Records records) throws IOException;
    }

    /** A result for each split, in order. Splits are read side by side. */
    public <T> List<T> ofAll(Settings settings, Visitor<T> visitor) {
        int threads = settings.get(EngineSettings.THREADS);
        List<ByteRange> splits = framing.cut(files.files(), threads);
        return (threads > 1 ? splits.parallelStream() : splits.stream())
                .map(split -> visit(split, visitor))
                .toList();
    }

    /** The first records, at most {@code count}, of the first file that has any. A header is one of them. */
    public List<Bytes> head(int count) {
        for (DataFile file : files.files()) {
            List<Bytes> head = visit(new ByteRange(file, 0, file.status().size()), records -> head(records, count));
            if (!head.isEmpty()) {
                return head;
            }
        }
        return List.of();
    }

    private static List<Bytes> head(Records records, int count) throws IOException {
        List<Bytes> head = new ArrayList<>();
        Bytes header = records.header();
        if (header != null) {
            head.add(header);
        }
        while (head.size() < count && records.next(1) > 0) {
            head.add(records.get(0).copy());
        }
        return head;
    }

    private <T> T visit(ByteRange split, Visitor<T> visitor) {
        try (Records records = new Records(files.fileSystem(), framing, ends.get(), bytes -> {})) {
            records.open(split);
            return visitor.visit(records);
        } catch (IOException | RuntimeException failure) {
            throw FileErrors.cannotRead(split.file().status().path(), failure);
        }
    }
}
