package io.skep.engine.source.file;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The records of a file that start from byte {@code start} up to but not including {@code end}. */
public record ByteRange(DataFile file, long start, long end) implements FileSplit {
    private static final long MIN_BYTES = 1 << 20;
    private static final long MAX_BYTES = 64 << 20;
    private static final int SPLITS_PER_THREAD = 4;

    /** Cuts files to a share of the bytes still to come, so splits shrink and the threads finish together. */
    public static List<ByteRange> cut(List<DataFile> files, int threads, Predicate<DataFile> splittable) {
        long left = files.stream().mapToLong(file -> file.status().size()).sum();
        List<ByteRange> ranges = new ArrayList<>();
        for (DataFile file : files) {
            long size = file.status().size();
            boolean cuts = splittable.test(file);
            long start = 0;
            while (start < size) {
                long bytes = Math.clamp(left / ((long) threads * SPLITS_PER_THREAD), MIN_BYTES, MAX_BYTES);
                long end = cuts && size - start - bytes >= MIN_BYTES / 2 ? start + bytes : size;
                ranges.add(new ByteRange(file, start, end));
                left -= end - start;
                start = end;
            }
        }
        return ranges;
    }
}
