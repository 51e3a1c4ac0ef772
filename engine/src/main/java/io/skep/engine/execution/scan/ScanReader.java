package io.skep.engine.execution.scan;

import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.source.Split;
import io.skep.engine.source.SplitReader;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decodes each column as late as it can, and learns which tests to run first. */
final class ScanReader implements MorselSource.Reader {
    private static final int BATCHES_BETWEEN_REORDERINGS = 4;
    private static final int BATCHES_BETWEEN_FRESH_STARTS = 256;

    private final List<Split> splits;
    private final List<ScanTest> tests;
    private final int[] output;
    private final SplitReader reader;

    /** For each column, whether anything reads it after the test that decodes it. */
    private final boolean[] reused;

    /** The columns decoded so far, each with just the rows that are still in. */
    private final @Nullable Vector[] decoded;

    private final int[] survivors = new int[Batch.CAPACITY];
    private boolean allSurvive;
    private int count;
    private long batches;

    ScanReader(List<Split> splits, List<ScanTest> tests, int[] output, int columnCount, SplitReader reader) {
        this.splits = splits;
        this.tests = new ArrayList<>(tests);
        this.output = output;
        this.reader = reader;
        decoded = new Vector[columnCount];
        reused = new boolean[columnCount];
        boolean[] used = new boolean[columnCount];
        for (int[] columns : Stream.concat(Stream.of(output), tests.stream().map(ScanTest::columns))
                .toList()) {
            for (int column : columns) {
                reused[column] = used[column];
                used[column] = true;
            }
        }
    }

    @Override
    public void open(int morsel) {
        reader.open(splits.get(morsel));
    }

    @Override
    public @Nullable Batch next() {
        count = reader.advance();
        if (count == 0) {
            return null;
        }
        Arrays.fill(decoded, null);
        allSurvive = true;
        adapt();
        for (ScanTest test : tests) {
            if (test.isWorthRunning()) {
                int passed = test.run(decode(test.columns()));
                if (passed == 0) {
                    return Batch.EMPTY;
                }
                if (passed < count) {
                    narrow(test, passed);
                }
            }
        }
        return decode(output);
    }

    @Override
    public boolean parkIfWaiting(Runnable wake) {
        return reader.parkIfWaiting(wake);
    }

    private void adapt() {
        batches++;
        if (batches % BATCHES_BETWEEN_FRESH_STARTS == 0) {
            tests.forEach(ScanTest::reset);
        } else if (batches % BATCHES_BETWEEN_REORDERINGS == 0 && tests.size() > 1) {
            tests.sort(Comparator.comparingDouble(ScanTest::rank));
        }
    }

    private Batch decode(int[] columns) {
        List<Vector> vectors = new ArrayList<>(columns.length);
        for (int column : columns) {
            Vector vector = decoded[column];
            if (vector == null) {
                vector = reader.read(column, allSurvive ? null : survivors, count);
                decoded[column] = reused[column] ? vector : null;
            }
            vectors.add(vector);
        }
        return new Batch(count, vectors);
    }

    private void narrow(ScanTest test, int passed) {
        List<Vector> kept = new ArrayList<>();
        for (Vector vector : decoded) {
            if (vector != null) {
                kept.add(vector);
            }
        }
        Iterator<Vector> narrowed =
                test.keepPassing(new Batch(count, kept), passed).columns().iterator();
        for (int column = 0; column < decoded.length; column++) {
            if (decoded[column] != null) {
                decoded[column] = narrowed.next();
            }
        }
        int[] passing = test.passing();
        if (allSurvive) {
            System.arraycopy(passing, 0, survivors, 0, passed);
        } else {
            for (int i = 0; i < passed; i++) {
                survivors[i] = survivors[passing[i]];
            }
        }
        allSurvive = false;
        count = passed;
    }

    @Override
    public void close() {
        reader.close();
    }
}
