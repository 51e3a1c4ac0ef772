package io.skep.engine.execution.aggregate;

import io.skep.engine.codegen.Aggregation;
import io.skep.engine.execution.hash.KeyTable;
import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.Stage;
import io.skep.engine.execution.pipeline.Task;
import io.skep.engine.vector.Batch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The groups of a few workers, merged where they lie: a group whose key an earlier table has too is folded into that
 * one. Nothing is copied, but each table is searched for the keys of all later ones.
 */
final class FoldedGroups implements MorselSource {
    private static final int GROUPS_PER_MORSEL = 16 * Batch.CAPACITY;

    private final GroupLayout layout;
    private final List<Table> tables;
    private final List<Range> ranges = new ArrayList<>();

    /** Threads set elements of {@code folded} only within their own ranges. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Table(Groups groups, boolean[] folded) {}

    private record Range(Table table, int from, int to) {
        static Range of(Table table) {
            return new Range(table, 0, table.folded().length);
        }

        List<Range> cut(int length) {
            List<Range> parts = new ArrayList<>();
            for (int start = from; start < to; start += length) {
                parts.add(new Range(table, start, Math.min(to, start + length)));
            }
            return parts;
        }

        boolean isAllFolded() {
            return IntStream.range(from, to).allMatch(group -> table.folded()[group]);
        }
    }

    FoldedGroups(GroupLayout layout, List<Groups> all) {
        this.layout = layout;
        all.forEach(groups -> groups.memory().grow(groups.table().size()));
        tables = all.stream()
                .map(groups -> new Table(groups, new boolean[groups.table().size()]))
                .toList();
        tables.forEach(table -> ranges.addAll(Range.of(table).cut(GROUPS_PER_MORSEL)));
    }

    /** What must run first. One table is folded at a time, so that no two threads merge into one group. */
    List<Stage> stages() {
        List<Stage> stages = new ArrayList<>();
        for (int later = 1; later < tables.size(); later++) {
            List<Table> earlier = tables.subList(0, later);
            Queue<Range> batches =
                    new ConcurrentLinkedQueue<>(Range.of(tables.get(later)).cut(Batch.CAPACITY));
            int threads = Math.min(layout.context().threads(), batches.size());
            stages.add(() -> Stream.<Task>generate(() -> new Folder(batches, earlier))
                    .limit(threads)
                    .toList());
        }
        stages.add(Stage.of(() -> tables.forEach(table -> table.groups().table().dropIndex())));
        return stages;
    }

    private final class Folder implements Task {
        private final Queue<Range> batches;
        private final List<Table> earlier;
        private final List<GroupKeys.Finder> finders;
        private final Aggregation aggregation = layout.aggregations().get();

        Folder(Queue<Range> batches, List<Table> earlier) {
            this.batches = batches;
            this.earlier = earlier;
            finders = earlier.stream()
                    .map(table -> table.groups().table().newFinder())
                    .toList();
        }

        @Override
        public boolean step() {
            Range range = batches.poll();
            for (int i = 0; range != null && i < earlier.size(); i++) {
                fold(range, earlier.get(i).groups(), finders.get(i));
            }
            return range != null;
        }

        private void fold(Range range, Groups target, GroupKeys.Finder finder) {
            Groups source = range.table().groups();
            boolean[] folded = range.table().folded();
            int[] targets = new int[range.to() - range.from()];
            int[] sources = new int[targets.length];
            finder.find(source.table().keys().slice(range.from(), targets.length), targets);
            int count = 0;
            for (int i = 0; i < targets.length; i++) {
                if (targets[i] != KeyTable.ABSENT && !folded[range.from() + i]) {
                    targets[count] = targets[i];
                    sources[count++] = range.from() + i;
                }
            }
            aggregation.merge(count, target.states(), targets, source.states(), sources);
            for (int i = 0; i < count; i++) {
                folded[sources[i]] = true;
            }
        }
    }

    @Override
    public int start() {
        ranges.removeIf(Range::isAllFolded);

        return ranges.size();
    }

    @Override
    public Reader newReader() {
        return new RangeReader();
    }

    private final class RangeReader implements Reader {
        private final Aggregation aggregation = layout.aggregations().get();

        private Iterator<Range> batches = Collections.emptyIterator();

        @Override
        public void open(int morsel) {
            batches = ranges.get(morsel).cut(Batch.CAPACITY).iterator();
        }

        @Override
        public @Nullable Batch next() {
            if (!batches.hasNext()) {
                return null;
            }
            Range range = batches.next();
            int[] kept = new int[range.to() - range.from()];
            int count = 0;
            for (int i = 0; i < kept.length; i++) {
                kept[count] = range.from() + i;
                count += range.table().folded()[range.from() + i] ? 0 : 1;
            }
            return count == 0 ? Batch.EMPTY : range.table().groups().results(kept, count, aggregation);
        }
    }
}
