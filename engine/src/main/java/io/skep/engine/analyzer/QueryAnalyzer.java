package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.syntax.Query;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands each kind of query to the class that knows it. */
final class QueryAnalyzer {
    private QueryAnalyzer() {}

    /** {@code outer} has the columns of the queries that this one is nested in. */
    static Rows analyze(Query query, Context context, @Nullable Scope outer) {
        return switch (query) {
            case Query.Table table -> Tables.analyze(table, context);
            case Query.TableFunction function -> TableFunctions.analyze(function.call(), context, outer);
            case Query.Values values -> InlineTables.analyze(values, context, outer);
            case Query.Aliased aliased -> alias(aliased, context, outer);
            case Query.Join join -> Joins.analyze(join, context, outer);
            case Query.Select select -> SelectAnalyzer.analyze(select, List.of(), context, outer);
            case Query.OrderBy(List<Query.SortItem> items, Query input) ->
                SelectAnalyzer.analyze(
                        input instanceof Query.Select select ? select : Query.Select.allOf(input),
                        items,
                        context,
                        outer);
            case Query.SetOperation operation -> SetOperations.analyze(operation, context, outer);
            case Query.Limit limit -> Limits.analyze(limit, context, outer);
            case Query.With with -> with(with, context, outer);
        };
    }

    private static Rows alias(Query.Aliased aliased, Context context, @Nullable Scope outer) {
        Rows input = analyze(aliased.input(), context, outer);
        List<String> names = aliased.columnNames();
        int width = input.visible().size();
        if (!names.isEmpty() && names.size() != width) {
            throw wrongNumberOfNames(aliased, width).at(aliased.position());
        }
        boolean anonymous = aliased.name().equals(Query.Aliased.ANONYMOUS);
        return input.renamed(anonymous ? List.of() : List.of(aliased.name()), names);
    }

    private static SkepException wrongNumberOfNames(Query.Aliased aliased, int width) {
        String explanation = "The alias %s lists %d names for %d columns."
                .formatted(Names.quote(aliased.name()), aliased.columnNames().size(), width);
        return switch (aliased.input()) {
            case Query.Values values ->
                new SkepException(ErrorClass.INVALID_INLINE_TABLE, "NUM_COLUMNS_MISMATCH", explanation);
            case Query.TableFunction function ->
                new SkepException(ErrorClass.NUM_TABLE_VALUE_ALIASES_MISMATCH, explanation);
            default -> new SkepException(ErrorClass.ASSIGNMENT_ARITY_MISMATCH, explanation);
        };
    }

    private static Rows with(Query.With with, Context context, @Nullable Scope outer) {
        List<CommonTable> tables = new ArrayList<>();
        Context inside = context;
        for (Query.Aliased definition : with.tables()) {
            if (tables.stream().anyMatch(table -> table.isNamed(definition.name()))) {
                throw new SkepException(
                                ErrorClass.DUPLICATED_CTE_NAMES,
                                "This WITH defines %s twice.".formatted(Names.quote(definition.name())))
                        .at(definition.position());
            }
            tables.add(new CommonTable(definition, inside, outer));
            inside = inside.with(tables.getLast());
        }
        Rows body = analyze(with.body(), inside, outer);
        for (CommonTable table : tables.reversed()) {
            body = body.withPlan(table.around(body.plan()));
        }
        return body;
    }
}
