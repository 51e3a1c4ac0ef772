package io.skep.engine.analyzer;

import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import io.skep.engine.syntax.WindowSpec;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Prints OVER and WITHIN GROUP for a column's name, with every default spelled out as Spark does. */
record WindowNames(Function<Expr, String> print, Function<Expr, DataType> typeOf) {
    String over(Expr.Call call, WindowSpec.Defined window) {
        List<String> parts = new ArrayList<>();
        if (!window.partition().isEmpty()) {
            parts.add("PARTITION BY " + window.partition().stream().map(print).collect(Collectors.joining(", ")));
        }
        if (!window.order().isEmpty()) {
            parts.add(orderBy(window.order()));
        }
        parts.add(frame(call, window));
        return " OVER (" + String.join(" ", parts) + ")";
    }

    String withinGroup(Expr.Call call) {
        if (call.withinGroup().isEmpty()) {
            return "";
        }
        Query.SortItem first = call.withinGroup().getFirst();
        String key = "ORDER BY " + print.apply(first.value());
        String order = switch (call.function()) {
            // Spark prints the direction of mode the wrong way round.
            case "mode" -> key + (first.ascending() ? " DESC" : "");
            case "percentile_cont", "percentile_disc" -> key + (first.ascending() ? "" : " DESC");
            default -> orderBy(call.withinGroup());
        };
        return " WITHIN GROUP (" + order + ")";
    }

    private String orderBy(List<Query.SortItem> items) {
        return items.stream()
                .map(item -> print.apply(item.value())
                        + (item.ascending() ? " ASC" : " DESC")
                        + (item.nullsFirst() ? " NULLS FIRST" : " NULLS LAST"))
                .collect(Collectors.joining(", ", "ORDER BY ", ""));
    }

    private String frame(Expr.Call call, WindowSpec.Defined window) {
        String function = call.function();
        if (Windows.isShift(function)) {
            String offset =
                    call.arguments().size() > 1 ? print.apply(call.arguments().get(1)) : "1";
            String signed = function.equals("lag") && !offset.equals("0") ? ("-" + offset).replace("--", "") : offset;
            return "ROWS BETWEEN %s FOLLOWING AND %s FOLLOWING".formatted(signed, signed);
        }
        WindowSpec.Extent extent = window.extent();
        if (extent == null) {
            extent = Windows.isRanking(function)
                    ? Frames.ofRanking(function)
                    : Frames.byDefault(!window.order().isEmpty());
        }
        DataType key = extent.inRows() || window.order().isEmpty()
                ? SimpleType.INT
                : typeOf.apply(window.order().getFirst().value());
        return (extent.inRows() ? "ROWS" : "RANGE") + " BETWEEN " + bound(extent.start(), key) + " AND "
                + bound(extent.end(), key);
    }

    private String bound(WindowSpec.Bound bound, DataType key) {
        if (bound.side() == WindowSpec.Side.CURRENT) {
            return "CURRENT ROW";
        }
        Expr offset = bound.offset();
        if (offset == null) {
            return "UNBOUNDED " + bound.side();
        }
        boolean isCast = key.isNumeric() && !key.equals(typeOf.apply(offset));
        return isCast && bound.side() == WindowSpec.Side.PRECEDING
                ? "(- " + print.apply(offset) + ") FOLLOWING"
                : print.apply(offset) + " " + bound.side();
    }
}
