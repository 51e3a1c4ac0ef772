package io.skep.engine.function.datetime;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.type.Bytes;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.IsoFields;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the calendar and time zones to {@code java.time}. */
class CalendarTest {
    private final Random random = new Random(1582);

    @Test
    void fieldsOfDates() {
        IntStream.concat(IntStream.range(-40_000, 60_000), random.ints(50_000, -2_000_000_000, 2_000_000_000))
                .forEach(day -> {
                    LocalDate date = LocalDate.ofEpochDay(day);
                    int[] actual = {
                        Gregorian.year(day),
                        Gregorian.month(day),
                        Gregorian.dayOfMonth(day),
                        Gregorian.dayOfYear(day),
                        Gregorian.weekday(day) + 1,
                        DatetimeFields.weekOfYear(day)
                    };
                    assertThat(actual)
                            .containsExactly(
                                    date.getYear(),
                                    date.getMonthValue(),
                                    date.getDayOfMonth(),
                                    date.getDayOfYear(),
                                    date.getDayOfWeek().getValue(),
                                    date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
                    assertThat(Gregorian.days(date.getYear(), date.getMonthValue(), date.getDayOfMonth()))
                            .isEqualTo(day);
                });
    }

    @Test
    void monthsAndText() {
        for (int i = 0; i < 20_000; i++) {
            int day = random.nextInt(-5_000_000, 5_000_000);
            int months = random.nextInt(-5_000, 5_000);
            LocalDate date = LocalDate.ofEpochDay(day);

            assertThat(Gregorian.plusMonths(day, months))
                    .isEqualTo(date.plusMonths(months).toEpochDay());
            assertThat(DatetimeText.date(day)).isEqualTo(date.toString());
            assertThat(DatetimeParser.date(Bytes.utf8(date.toString()))).isEqualTo(day);
        }
    }

    @Test
    void zonesAroundTheirTransitions() {
        for (String name : List.of("UTC", "+05:45", "America/Los_Angeles", "Australia/Lord_Howe", "Pacific/Apia")) {
            ZoneId id = ZoneId.of(name);
            Zone zone = new Zone(id);
            for (int i = 0; i < 10_000; i++) {
                Instant instant = nearTransition(id);
                ZonedDateTime zoned = instant.atZone(id);
                LocalDateTime local = zoned.toLocalDateTime().plusMinutes(random.nextInt(-90, 90));
                int months = random.nextInt(-13, 13);
                int days = random.nextInt(-2, 3);

                assertThat(zone.toLocal(Micros.of(instant))).isEqualTo(micros(zoned.toLocalDateTime()));
                assertThat(zone.toInstant(micros(local)))
                        .isEqualTo(Micros.of(local.atZone(id).toInstant()));
                assertThat(zone.plus(Micros.of(instant), months, days, 0))
                        .isEqualTo(Micros.of(
                                zoned.plusMonths(months).plusDays(days).toInstant()));
                assertThat(DatetimeParser.localTimestamp(Bytes.utf8(DatetimeText.timestamp(micros(local)))))
                        .isEqualTo(micros(local));
            }
        }
    }

    private Instant nearTransition(ZoneId id) {
        Instant instant = Instant.ofEpochSecond(
                random.nextLong(-3_000_000_000L, 3_000_000_000L), random.nextInt(1_000_000) * 1000L);
        ZoneOffsetTransition next = id.getRules().nextTransition(instant);
        return next == null || random.nextInt(4) == 0
                ? instant
                : next.getInstant().plusSeconds(1800L * random.nextInt(-60, 60));
    }

    private static long micros(LocalDateTime local) {
        return Micros.of(local.toInstant(ZoneOffset.UTC));
    }
}
