package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.Limit;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Recursion;
import io.skep.engine.plan.SharedScan;
import io.skep.engine.plan.Sort;
import io.skep.engine.plan.Window;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.syntax.Query;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Analyzes a table of WITH RECURSIVE: an anchor that does not read the table, UNION ALL a step that may. */
final class Recursions {
    private final Query.Recursive recursive;
    private final Query.Aliased table;
    private final @Nullable Scope outer;

    private Recursions(Query.Recursive recursive, @Nullable Scope outer) {
        this.recursive = recursive;
        this.table = recursive.table();
        this.outer = outer;
    }

    static Rows analyze(Query.Recursive recursive, Context context, @Nullable Scope outer) {
        Recursions recursions = new Recursions(recursive, outer);
        try {
            return recursions.analyze(
                    recursive.table().input(), context.with(recursive.table().name(), recursions::outOfPlace));
        } catch (SkepException failure) {
            throw failure.at(recursive.table().position());
        }
    }

    private Rows analyze(Query body, Context context) {
        return switch (body) {
            case Query.With with ->
                CommonTable.within(with.tables(), context, outer, inside -> analyze(with.body(), inside));
            case Query.SetOperation union when union.kind() == Query.SetOperation.Kind.UNION -> union(union, context);
            default -> named(body, context);
        };
    }

    private Rows outOfPlace() {
        throw new SkepException(
                ErrorClass.INVALID_RECURSIVE_CTE,
                "%s can read itself only on the right of a UNION ALL that is its whole query."
                        .formatted(Names.quote(table.name())));
    }

    private Rows named(Query query, Context context) {
        return QueryAnalyzer.alias(QueryAnalyzer.analyze(query, context, outer), table, context);
    }

    private Rows union(Query.SetOperation union, Context context) {
        ColumnFactory columns = context.columns();
        Plan first = named(union.left(), context).toPlan(columns);
        Plan anchor = SetOperations.converted(
                first,
                first.output().stream()
                        .map(column -> Types.withNullableParts(column.type()))
                        .toList(),
                context);
        int id = columns.newColumn(table.name(), SimpleType.VOID, true).id();
        Supplier<Rows> lastLevel = () -> Rows.of(new SharedScan(id, nullableCopies(anchor, columns), anchor.output()))
                .renamed(List.of(table.name()), List.of());
        Plan step = QueryAnalyzer.analyze(union.right(), context.with(table.name(), lastLevel), outer)
                .toPlan(columns);
        if (!readsItself(step, id)) {
            return Rows.of(new SetOperations(union, context).combine(first, step));
        }
        if (!union.all()) {
            throw new SkepException(
                    ErrorClass.UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE, "A recursive table needs UNION ALL, not UNION.");
        }
        checkPlaces(step, id);
        List<DataType> types = anchor.output().stream().map(Column::type).toList();
        List<DataType> common = new SetOperations(union, context).commonTypes(anchor.output(), step.output());
        if (!common.equals(types)) {
            throw new SkepException(
                    ErrorClass.CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE,
                    "The step of %s gives wider types than its anchor: %s. Cast the anchor's columns to them."
                            .formatted(Names.quote(table.name()), Types.list(common)));
        }
        Plan converted = SetOperations.converted(step, types, context);
        return Rows.of(
                new Recursion(id, nullableCopies(anchor, columns), anchor, converted, limits(context.settings())));
    }

    private Recursion.Limits limits(Settings settings) {
        long levels =
                recursive.levelLimit() != null ? recursive.levelLimit() : settings.get(EngineSettings.RECURSION_LEVELS);
        long rows = settings.get(EngineSettings.RECURSION_ROWS);
        return new Recursion.Limits(levels < 0 ? Limit.ALL : levels, rows < 0 ? Limit.ALL : rows);
    }

    private static List<Column> nullableCopies(Plan plan, ColumnFactory columns) {
        return plan.output().stream()
                .map(column -> columns.copyOf(column.asNullable()))
                .toList();
    }

    private static boolean readsItself(Plan plan, int id) {
        return plan.anyMatch(node -> node instanceof SharedScan scan && scan.id() == id);
    }

    /** A step sees one level at a time, so nothing may depend on rows being absent from it. */
    private void checkPlaces(Plan step, int id) {
        boolean misplaced = step.anyMatch(node -> switch (node) {
            case Aggregate aggregate -> !aggregate.calls().isEmpty() && readsItself(node, id);
            case Sort sort -> readsItself(node, id);
            case Window window -> readsItself(node, id);
            case Join join -> isOptional(join, id);
            default -> false;
        });
        if (misplaced) {
            throw new SkepException(
                    ErrorClass.INVALID_RECURSIVE_REFERENCE,
                    "PLACE",
                    "%s cannot read itself under an aggregate, a window, an ORDER BY, or the optional side of a join."
                            .formatted(Names.quote(table.name())));
        }
    }

    private static boolean isOptional(Join join, int id) {
        boolean left = readsItself(join.left(), id);
        boolean right = readsItself(join.right(), id);
        return (left && join.kind().padsLeft())
                || (right && (join.kind().padsRight() || (!left && !join.kind().outputsRight())));
    }
}
