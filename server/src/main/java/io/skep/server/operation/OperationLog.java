package io.skep.server.operation;

import io.skep.engine.type.Bytes;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.vector.Batch;
import java.util.ArrayList;
import java.util.List;

/** The lines that a client can fetch about its statement. Any thread may call it. */
public final class OperationLog {
    public static final StructType SCHEMA =
            new StructType(List.of(new Field("operation_log", SimpleType.STRING, false)));

    private static final int MAX_LINES = 1000;

    private final List<String> lines = new ArrayList<>();
    private int position;

    public synchronized void add(String line) {
        if (lines.size() < MAX_LINES) {
            lines.add(line);
        } else if (lines.size() == MAX_LINES) {
            lines.add("The log is full. Later lines are left out.");
        }
    }

    /** The lines that were not fetched yet, or those from the start for {@link FetchDirection#FIRST}. */
    public synchronized Page fetch(FetchDirection direction, int maxLines) {
        int from = direction == FetchDirection.FIRST ? 0 : position;
        position = from + Math.min(maxLines, lines.size() - from);
        List<List<Bytes>> rows = lines.subList(from, position).stream()
                .map(line -> List.of(Bytes.utf8(line)))
                .toList();
        Page.Slice slice = new Page.Slice(Batch.ofRows(SCHEMA.types(), rows), 0, rows.size());
        return new Page(from, List.of(slice), position < lines.size());
    }
}
