package io.skep.engine.source.parquet;

import io.skep.engine.filesystem.InputFile;
import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Nulls;
import io.skep.engine.vector.Vector;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a top-level column of a simple type. A batch never spans two pages, so strings can point into the page. */
final class FlatColumnReader implements ColumnReader {
    private final ChunkDecoder chunk;
    private final boolean optional;
    private final long[] present = new long[Nulls.wordsFor(Batch.CAPACITY)];
    private final long[] nulls = new long[present.length];
    private final int[] presentBefore = new int[present.length];
    private int[] picks = new int[0];

    private long pageStart;
    private long pageEnd;
    private long batchStart;
    private boolean loaded;

    /** The row that the decoders stand at, in a loaded page. */
    private long decodedTo;

    /** Null while the loaded page has no NULL. */
    private @Nullable HybridDecoder definitions;

    FlatColumnReader(LeafColumn column, boolean verifiesChecksums, Reservation memory) {
        this.chunk = new ChunkDecoder(column, verifiesChecksums, memory);
        this.optional = column.node().definitionLevel() > 0;
    }

    @Override
    public void open(InputFile file, Footer.Group group) {
        chunk.open(file, group);
        pageEnd = 0;
    }

    @Override
    public int seek(long row) throws IOException {
        while (row >= pageEnd) {
            pageStart = pageEnd;
            pageEnd += chunk.nextPage();
            loaded = false;
        }
        batchStart = row;
        return (int) (pageEnd - row);
    }

    @Override
    public Vector read(int size, int @Nullable [] rows, int count) throws IOException {
        if (!loaded) {
            load();
        }
        skipRows((int) (batchStart - decodedTo));
        decodedTo = batchStart + size;
        int @Nullable [] wanted = count == size ? null : rows;
        int stored = definitions == null ? size : definitions.readBits(present, size);
        if (stored == size) {
            return chunk.readValues(size, wanted, count, null);
        }
        picks = Scratch.atLeast(picks, count);
        boolean anyNull = wanted == null ? pickAll(size, stored) : pickSome(size, stored, wanted, count);
        return chunk.readValues(stored, picks, count, anyNull ? nulls : null);
    }

    private void load() throws IOException {
        HybridDecoder levels = chunk.load().definition();
        definitions = !optional || levels.skipIfAll(1, (int) (pageEnd - pageStart)) ? null : levels;
        decodedTo = pageStart;
        loaded = true;
    }

    private void skipRows(int count) throws IOException {
        if (definitions == null) {
            chunk.skipValues(count);
            return;
        }
        for (int left = count; left > 0; left -= Batch.CAPACITY) {
            chunk.skipValues(definitions.readBits(present, Math.min(left, Batch.CAPACITY)));
        }
    }

    /** Finds each row's place among the stored values. A NULL takes a neighbour's, so the loop has no branch. */
    private boolean pickAll(int size, int stored) {
        int place = 0;
        for (int word = 0; word < Nulls.wordsFor(size); word++) {
            long bits = present[word];
            int first = word * Long.SIZE;
            int length = Math.min(Long.SIZE, size - first);
            nulls[word] = ~bits & (-1L >>> -length);
            for (int i = first; i < first + length; i++) {
                picks[i] = place;
                place += (int) bits & 1;
                bits >>>= 1;
            }
        }
        clampTrailingNulls(size, stored);
        return true;
    }

    /** As {@link #pickAll}, for some rows. Returns whether any of them is NULL. */
    private boolean pickSome(int size, int stored, int[] rows, int count) {
        int before = 0;
        for (int word = 0; word < Nulls.wordsFor(size); word++) {
            presentBefore[word] = before;
            before += Long.bitCount(present[word]);
            nulls[word] = 0;
        }
        long anyNull = 0;
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            long bits = present[row >>> 6];
            long isNull = (~bits >>> row) & 1;
            picks[i] = presentBefore[row >>> 6] + Long.bitCount(bits & ((1L << row) - 1));
            nulls[i >>> 6] |= isNull << i;
            anyNull |= isNull;
        }
        clampTrailingNulls(count, stored);
        return anyNull != 0;
    }

    private void clampTrailingNulls(int count, int stored) {
        for (int i = count - 1; i >= 0 && picks[i] == stored; i--) {
            picks[i] = stored - 1;
        }
    }
}
