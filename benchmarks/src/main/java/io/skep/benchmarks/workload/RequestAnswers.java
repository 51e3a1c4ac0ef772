package io.skep.benchmarks.workload;

import io.skep.benchmarks.answer.Row;
import io.skep.benchmarks.answer.Value;
import io.trino.tpch.Order;
import io.trino.tpch.OrderGenerator;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The right answers to requests, worked out from TPC-H's generator. No engine can be the judge here, since a slow one
 * never gets to most of the literals that a fast one was asked.
 */
public final class RequestAnswers {
    private record Sale(String priority, long cents) {}

    private final Map<Long, Row> ordersByKey = new HashMap<>();
    private final NavigableMap<LocalDate, List<Sale>> salesByDay = new TreeMap<>();

    public RequestAnswers(double scale, Collection<Request> requests) {
        Set<Request> asked = new HashSet<>(requests);
        for (Order order : new OrderGenerator(scale, 1, 1)) {
            LocalDate day = LocalDate.ofEpochDay(order.getOrderDate());
            long cents = order.getTotalPriceInCents();
            salesByDay.computeIfAbsent(day, key -> new ArrayList<>()).add(new Sale(order.getOrderPriority(), cents));
            if (asked.contains(new Request.Lookup(order.getOrderKey()))) {
                String status = String.valueOf(order.getOrderStatus());
                ordersByKey.put(
                        order.getOrderKey(),
                        row(order.getCustomerKey(), status, money(cents), day, order.getComment()));
            }
        }
    }

    /** Takes one of the requests that were given. The heavy one has no answer here: the engines must agree on it. */
    public Optional<List<Row>> to(Request request) {
        return switch (request) {
            case Request.SelectOne() -> Optional.of(List.of(row(1)));
            case Request.Lookup(long key) ->
                Optional.of(Stream.ofNullable(ordersByKey.get(key)).toList());
            case Request.Summary summary -> Optional.of(summarize(summary));
            case Request.Heavy() -> Optional.empty();
        };
    }

    private List<Row> summarize(Request.Summary summary) {
        Map<String, LongSummaryStatistics> byPriority =
                salesByDay.subMap(summary.from(), summary.to()).values().stream()
                        .flatMap(List::stream)
                        .filter(sale -> sale.cents() > summary.abovePrice() * 100L)
                        .collect(Collectors.groupingBy(Sale::priority, Collectors.summarizingLong(Sale::cents)));
        List<Row> rows = new ArrayList<>();
        byPriority.forEach((priority, sales) -> rows.add(row(priority, sales.getCount(), money(sales.getSum()))));
        return rows;
    }

    private static BigDecimal money(long cents) {
        return BigDecimal.valueOf(cents, 2);
    }

    private static Row row(Object... values) {
        return new Row(Stream.of(values).map(Value::of).toList());
    }
}
