package io.skep.engine.function.aggregate;

import io.skep.engine.function.AggregateState;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;

/**
 * The summary of Greenwald and Khanna: a few of the numbers, each with bounds on its rank. It buffers and compresses
 * at the sizes at which Spark's does, so the same numbers in the same order give the same answers.
 */
public final class QuantileSummary implements AggregateState {
    @Serial
    private static final long serialVersionUID = 1;

    private static final int MOST_PENDING = 50_000;
    private static final int COMPRESSES_FROM = 10_000;

    /** Its least rank is {@code gap} above that of the mark before, and its greatest is {@code doubt} above that. */
    private record Mark(double value, long gap, long doubt) implements Serializable {
        Mark widened(long moreGap, long moreDoubt) {
            return new Mark(value, gap + moreGap, doubt + moreDoubt);
        }
    }

    private ArrayList<Mark> marks = new ArrayList<>();
    private double[] pending = new double[4];
    private int pendingCount;
    private long count;
    private double error;
    private boolean compressed = true;

    @Override
    public long retainedBytes() {
        return 96 + 8L * pending.length + 48L * marks.size();
    }

    boolean isEmpty() {
        return count + pendingCount == 0;
    }

    /** A rank may be off by the share {@code allowedError} of all numbers. */
    void add(double value, double allowedError) {
        error = allowedError;
        compressed = false;
        if (pendingCount == pending.length) {
            pending = Arrays.copyOf(pending, Math.min(2 * pendingCount, MOST_PENDING));
        }
        pending[pendingCount++] = value;
        if (pendingCount == MOST_PENDING) {
            insertPending();
            if (marks.size() >= COMPRESSES_FROM) {
                compress();
            }
        }
    }

    void addAll(QuantileSummary other) {
        if (other.isEmpty()) {
            return;
        }
        settle();
        other.settle();
        error = other.error;
        boolean bothHadNumbers = count > 0;
        interleave(other);
        count += other.count;
        if (bothHadNumbers) {
            compress();
        }
    }

    double quantile(double fraction) {
        settle();
        if (fraction <= error) {
            return marks.getFirst().value;
        }
        if (fraction < 1 - error) {
            long slack = marks.stream()
                            .mapToLong(mark -> mark.gap + mark.doubt)
                            .max()
                            .orElse(0)
                    / 2;
            long rank = (long) Math.ceil(fraction * (double) count);
            long least = 0;
            for (Mark mark : marks) {
                least += mark.gap;
                if (least + mark.doubt - slack <= rank && rank <= least + slack) {
                    return mark.value;
                }
            }
        }
        return marks.getLast().value;
    }

    private long allowedDoubt() {
        return (long) (2 * error * (double) count);
    }

    private void settle() {
        if (!compressed) {
            insertPending();
            compress();
        }
    }

    private void insertPending() {
        Arrays.sort(pending, 0, pendingCount);
        ArrayList<Mark> all = new ArrayList<>(marks.size() + pendingCount);
        int next = 0;
        for (int i = 0; i < pendingCount; i++) {
            while (next < marks.size() && marks.get(next).value <= pending[i]) {
                all.add(marks.get(next++));
            }
            count++;
            boolean extreme = all.isEmpty() || (next == marks.size() && i == pendingCount - 1);
            all.add(new Mark(pending[i], 1, extreme ? 0 : allowedDoubt()));
        }
        all.addAll(marks.subList(next, marks.size()));
        marks = all;
        pendingCount = 0;
    }

    /** A mark that falls among those of the other side takes on that side's doubt. */
    private void interleave(QuantileSummary other) {
        ArrayList<Mark> all = new ArrayList<>(marks.size() + other.marks.size());
        int mine = 0;
        int theirs = 0;
        while (mine < marks.size() && theirs < other.marks.size()) {
            if (marks.get(mine).value < other.marks.get(theirs).value) {
                all.add(marks.get(mine++).widened(0, theirs > 0 ? other.allowedDoubt() : 0));
            } else {
                all.add(other.marks.get(theirs++).widened(0, mine > 0 ? allowedDoubt() : 0));
            }
        }
        all.addAll(marks.subList(mine, marks.size()));
        all.addAll(other.marks.subList(theirs, other.marks.size()));
        marks = all;
    }

    /** From the top down, a mark swallows those below it while its rank stays certain enough. The least is kept. */
    private void compress() {
        compressed = true;
        if (marks.size() <= 2) {
            return;
        }
        double limit = 2 * error * (double) count;
        ArrayList<Mark> kept = new ArrayList<>();
        Mark top = marks.getLast();
        for (int i = marks.size() - 2; i > 0; i--) {
            Mark below = marks.get(i);
            if ((double) (below.gap + top.gap + top.doubt) < limit) {
                top = top.widened(below.gap, 0);
            } else {
                kept.add(top);
                top = below;
            }
        }
        kept.add(top);
        kept.add(marks.getFirst());
        Collections.reverse(kept);
        marks = kept;
    }
}
