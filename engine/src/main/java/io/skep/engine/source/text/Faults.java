package io.skep.engine.source.text;

import io.skep.engine.source.Notices;
import java.util.LinkedHashMap;
import java.util.Map;

/** Counts what was wrong in the current records, for the operation log. */
public final class Faults {
    private final Records records;
    private final Notices notices;
    private final Map<String, Tally> tallies = new LinkedHashMap<>();

    private static final class Tally {
        final Place first;
        long count;

        Tally(Place first) {
            this.first = first;
        }
    }

    public Faults(Records records, Notices notices) {
        this.records = records;
        this.notices = notices;
    }

    public static String nulledValues(String column) {
        return "Values of `%s` that did not fit its type and were read as NULL".formatted(column);
    }

    /** {@code at} is a place in the records' buffer. */
    public void count(String what, int at) {
        tallies.computeIfAbsent(what, absent -> new Tally(records.placeOf(at))).count++;
    }

    /** Hands the counts on. */
    public void flush() {
        tallies.forEach((what, tally) ->
                notices.add(what, tally.count, tally.first.file().path(), tally.first.offset(), tally.first::describe));
        tallies.clear();
    }
}
