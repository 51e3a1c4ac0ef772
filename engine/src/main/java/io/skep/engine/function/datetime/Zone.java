package io.skep.engine.function.datetime;

import io.skep.engine.function.CallSite;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.type.SimpleType;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/** A time zone that remembers the stretch between two of its transitions, so that most rows need no look-up. */
public class Zone {
    private final ZoneId id;
    private final ZoneRules rules;
    private long offset;

    // The instants at which that offset holds, both included.
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    /** The session's zone. */
    public Zone(CallSite site) {
        this(site.environment().settings().get(EngineSettings.TIME_ZONE));
    }

    public Zone(ZoneId id) {
        this.id = id;
        this.rules = id.getRules();
    }

    /** The session's zone, or UTC for a call on TIMESTAMP_NTZ, whose values are wall-clock times already. */
    public static final class OfArguments extends Zone {
        public OfArguments(CallSite site) {
            super(
                    site.arguments().stream().anyMatch(argument -> argument.type() == SimpleType.TIMESTAMP_NTZ)
                            ? ZoneOffset.UTC
                            : site.environment().settings().get(EngineSettings.TIME_ZONE));
        }
    }

    public final ZoneId id() {
        return id;
    }

    /** What clocks in the zone show at an instant. */
    public final long toLocal(long instant) {
        return Micros.add(instant, offsetAt(instant));
    }

    /** A time that clocks skip moves forward by the gap, and one that they show twice is taken the first time. */
    public final long toInstant(long local) {
        long instant = Micros.add(local, -offset);
        // Within two days of a transition, another offset may explain the same time.
        if (first < last && instant > first + 2 * Micros.DAY && instant < last - 2 * Micros.DAY) {
            return instant;
        }
        LocalDateTime time = LocalDateTime.ofEpochSecond(Math.floorDiv(local, Micros.SECOND), 0, ZoneOffset.UTC);
        instant = Micros.add(local, -rules.getOffset(time).getTotalSeconds() * Micros.SECOND);
        locate(instant);
        return instant;
    }

    /** As {@link #toInstant}, but a time that clocks show twice keeps the offset of {@code origin}. */
    public final long toInstantNear(long local, long origin) {
        long preferred = offsetAt(origin);
        long instant = Micros.add(local, -preferred);
        return offsetAt(instant) == preferred ? instant : toInstant(local);
    }

    public final long startOfDay(int date) {
        return toInstant(Micros.at(date, 0));
    }

    /** Moves by months and days on the calendar, keeping the time of day, and then by microseconds. */
    public final long plus(long instant, long months, long days, long micros) {
        long moved = instant;
        if (months != 0) {
            long local = toLocal(moved);
            int date = Gregorian.plusMonths(Micros.date(local), months);
            moved = toInstantNear(Micros.at(date, Micros.timeOfDay(local)), moved);
        }
        if (days != 0) {
            moved = toInstantNear(Micros.add(toLocal(moved), Micros.multiply(days, Micros.DAY)), moved);
        }
        return Micros.add(moved, micros);
    }

    private long offsetAt(long instant) {
        if (instant < first || instant > last) {
            locate(instant);
        }
        return offset;
    }

    private void locate(long instant) {
        Instant time = Micros.toInstant(instant);
        ZoneOffsetTransition before = rules.previousTransition(time.plusNanos(1));
        ZoneOffsetTransition after = rules.nextTransition(time);
        offset = rules.getOffset(time).getTotalSeconds() * Micros.SECOND;
        first = before == null ? Long.MIN_VALUE : saturated(before);
        last = after == null ? Long.MAX_VALUE : saturated(after) - 1;
    }

    private static long saturated(ZoneOffsetTransition transition) {
        long limit = Long.MAX_VALUE / Micros.SECOND;
        return Math.clamp(transition.toEpochSecond(), -limit, limit) * Micros.SECOND;
    }
}
