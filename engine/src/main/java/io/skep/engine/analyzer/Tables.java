package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Scan;
import io.skep.engine.source.Source;
import io.skep.engine.syntax.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Resolves the names in FROM. */
final class Tables {
    private Tables() {}

    static Rows analyze(Query.Table table, Context context) {
        List<String> name = table.name();
        for (CommonTable common : context.commonTables().reversed()) {
            if (name.size() == 1 && common.isNamed(name.getFirst())) {
                return common.use();
            }
        }
        return switch (find(table, context)) {
            case Relation.Table(Source source) ->
                Rows.of(scan(source, context.columns())).renamed(name, List.of());
            case Relation.View view -> expand(view, table, context).renamed(name, List.of());
        };
    }

    private static Relation find(Query.Table table, Context context) {
        try {
            Relation relation = context.relations().find(table.name());
            if (relation != null) {
                return relation;
            }
        } catch (SkepException failure) {
            throw failure.at(table.position());
        }
        List<String> known = new ArrayList<>(context.relations().names());
        context.commonTables().forEach(common -> known.add(common.name()));
        throw new SkepException(
                        ErrorClass.TABLE_OR_VIEW_NOT_FOUND,
                        "There is no table or view %s.%s"
                                .formatted(
                                        Names.quote(table.name()),
                                        Names.suggest(table.name().getLast(), known)))
                .at(table.position());
    }

    private static Plan scan(Source source, ColumnFactory columns) {
        List<Column> output = source.schema().fields().stream()
                .map(field -> columns.newColumn(field.name(), Types.asQueried(field.type()), field.nullable()))
                .toList();
        return new Scan(
                source, output, IntStream.range(0, output.size()).boxed().toList());
    }

    private static Rows expand(Relation.View view, Query.Table table, Context context) {
        String name = table.name().getLast().toLowerCase(Locale.ROOT);
        if (context.openViews().contains(name)) {
            throw new SkepException(
                    ErrorClass.RECURSIVE_VIEW,
                    "The view %s reads itself: %s -> %s."
                            .formatted(Names.quote(name), String.join(" -> ", context.openViews()), name));
        }
        Query named = new Query.Aliased(view.query(), name, view.columnNames(), table.position());
        return QueryAnalyzer.analyze(named, context.insideView(name, view.settings()), null);
    }
}
