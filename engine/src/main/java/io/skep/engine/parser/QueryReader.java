package io.skep.engine.parser;

import io.skep.engine.parser.grammar.SqlGrammar.CommonTableContext;
import io.skep.engine.parser.grammar.SqlGrammar.ExpressionContext;
import io.skep.engine.parser.grammar.SqlGrammar.FromClauseContext;
import io.skep.engine.parser.grammar.SqlGrammar.FromFirstContext;
import io.skep.engine.parser.grammar.SqlGrammar.GroupByContext;
import io.skep.engine.parser.grammar.SqlGrammar.GroupingItemContext;
import io.skep.engine.parser.grammar.SqlGrammar.InsertBranchContext;
import io.skep.engine.parser.grammar.SqlGrammar.IntersectOperatorContext;
import io.skep.engine.parser.grammar.SqlGrammar.IntersectionContext;
import io.skep.engine.parser.grammar.SqlGrammar.NestedQueryContext;
import io.skep.engine.parser.grammar.SqlGrammar.QueryBodyContext;
import io.skep.engine.parser.grammar.SqlGrammar.QueryContext;
import io.skep.engine.parser.grammar.SqlGrammar.ResultClausesContext;
import io.skep.engine.parser.grammar.SqlGrammar.RowClausesContext;
import io.skep.engine.parser.grammar.SqlGrammar.SelectClauseContext;
import io.skep.engine.parser.grammar.SqlGrammar.SelectContext;
import io.skep.engine.parser.grammar.SqlGrammar.SelectItemContext;
import io.skep.engine.parser.grammar.SqlGrammar.SetOperatorContext;
import io.skep.engine.parser.grammar.SqlGrammar.SimpleQueryContext;
import io.skep.engine.parser.grammar.SqlGrammar.SortItemContext;
import io.skep.engine.parser.grammar.SqlGrammar.SortItemsContext;
import io.skep.engine.parser.grammar.SqlGrammar.ValuesQueryContext;
import io.skep.engine.parser.grammar.SqlGrammar.WholeTableContext;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads queries. */
final class QueryReader {
    private QueryReader() {}

    static Query read(QueryContext query) {
        if (query.RECURSIVE() != null) {
            throw Tokens.unsupported(query, "recursive common table expressions");
        }
        List<Query.Aliased> tables =
                query.commonTable().stream().map(QueryReader::commonTable).toList();
        Query body = limit(query.resultClauses(), order(query.resultClauses(), body(query.queryBody())));
        return tables.isEmpty() ? body : new Query.With(tables, body);
    }

    /** The WITH clause of an INSERT, over one of its queries. */
    static Query with(List<CommonTableContext> tables, boolean recursive, Query body) {
        if (recursive) {
            throw Tokens.unsupported(tables.getFirst(), "recursive common table expressions");
        }
        return tables.isEmpty()
                ? body
                : new Query.With(tables.stream().map(QueryReader::commonTable).toList(), body);
    }

    /** One SELECT of {@code FROM source INSERT ... SELECT ... INSERT ... SELECT ...}. */
    static Query branch(FromClauseContext from, InsertBranchContext branch) {
        Query select = select(branch.selectClause(), from, branch.rowClauses());
        return limit(branch.resultClauses(), order(branch.resultClauses(), select));
    }

    private static Query.Aliased commonTable(CommonTableContext table) {
        return new Query.Aliased(
                read(table.query()), Tokens.name(table.name()), Tokens.names(table.nameList()), Tokens.position(table));
    }

    /** A result is one partition, so SORT BY orders all of it and DISTRIBUTE BY has nothing to do. */
    private static Query order(ResultClausesContext clauses, Query input) {
        Tokens.refuse(clauses.windowClause(), "window functions");
        boolean partitioned = clauses.sort != null || clauses.distribution != null;
        if (Stream.of(clauses.order != null, clauses.cluster != null, partitioned)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw Tokens.unsupported(clauses, "ORDER BY or CLUSTER BY together with another way of ordering");
        }
        if (clauses.cluster != null) {
            List<Query.SortItem> items = ExpressionReader.read(clauses.cluster).stream()
                    .map(key -> new Query.SortItem(key, true, true))
                    .toList();
            return new Query.OrderBy(items, input);
        }
        SortItemsContext items = clauses.order != null ? clauses.order : clauses.sort;
        if (items == null) {
            return input;
        }
        return new Query.OrderBy(
                items.sortItem().stream().map(QueryReader::sortItem).toList(), input);
    }

    private static Query.SortItem sortItem(SortItemContext item) {
        boolean ascending = item.DESC() == null;
        boolean nullsFirst = item.NULLS() == null ? ascending : item.FIRST() != null;
        return new Query.SortItem(ExpressionReader.read(item.expression()), ascending, nullsFirst);
    }

    private static Query limit(ResultClausesContext clauses, Query input) {
        if (clauses.limit == null && clauses.offset == null) {
            return input;
        }
        return new Query.Limit(
                ExpressionReader.optional(clauses.limit), ExpressionReader.optional(clauses.offset), input);
    }

    private static Query body(QueryBodyContext body) {
        List<IntersectionContext> operands = body.intersection();
        Query result = intersection(operands.getFirst());
        int next = 1;
        for (SetOperatorContext operator : body.setOperator()) {
            Query.SetOperation.Kind kind =
                    operator.UNION() != null ? Query.SetOperation.Kind.UNION : Query.SetOperation.Kind.EXCEPT;
            Query right = intersection(operands.get(next++));
            result = new Query.SetOperation(kind, operator.ALL() != null, result, right, Tokens.position(operator));
        }
        return result;
    }

    private static Query intersection(IntersectionContext intersection) {
        List<SimpleQueryContext> operands = intersection.simpleQuery();
        Query result = simple(operands.getFirst());
        int next = 1;
        for (IntersectOperatorContext operator : intersection.intersectOperator()) {
            Query right = simple(operands.get(next++));
            result = new Query.SetOperation(
                    Query.SetOperation.Kind.INTERSECT,
                    operator.ALL() != null,
                    result,
                    right,
                    Tokens.position(operator));
        }
        return result;
    }

    private static Query simple(SimpleQueryContext query) {
        return switch (query) {
            case SelectContext select -> select(select.selectClause(), select.fromClause(), select.rowClauses());
            case FromFirstContext from when from.selectClause() == null -> FromReader.read(from.fromClause());
            case FromFirstContext from -> select(from.selectClause(), from.fromClause(), from.rowClauses());
            case WholeTableContext table -> FromReader.table(table.qualifiedName());
            case ValuesQueryContext values -> FromReader.values(values.inlineTable());
            case NestedQueryContext nested -> read(nested.query());
            default -> throw Tokens.unknown(query);
        };
    }

    private static Query select(SelectClauseContext select, @Nullable FromClauseContext from, RowClausesContext rest) {
        Tokens.refuse(rest.windowClause(), "window functions");
        Tokens.refuse(rest.qualify, "QUALIFY");
        List<Expr> items = select.selectItem().stream().map(QueryReader::item).toList();
        return new Query.Select(
                select.DISTINCT() != null,
                items,
                from == null ? null : FromReader.read(from),
                ExpressionReader.optional(rest.where),
                groupingTerms(rest.groupBy()).stream()
                        .map(term -> groupingKey(term, select, items))
                        .toList(),
                ExpressionReader.optional(rest.having));
    }

    private static Expr item(SelectItemContext item) {
        if (item.star() != null) {
            return ExpressionReader.star(item.star());
        }
        Tokens.refuse(item.nameList(), "generators, which alone can take several aliases");
        return ExpressionReader.aliased(item.expression(), item.AS() != null ? item.anyName() : item.bareName());
    }

    private static List<ExpressionContext> groupingTerms(@Nullable GroupByContext clause) {
        if (clause == null) {
            return List.of();
        }
        boolean hasSets = clause.WITH() != null
                || clause.groupingSets() != null
                || clause.groupingItem().stream().anyMatch(item -> item.groupingSets() != null);
        if (hasSets) {
            throw Tokens.unsupported(clause, "GROUPING SETS, ROLLUP and CUBE");
        }
        return clause.groupingItem().stream()
                .map(GroupingItemContext::expression)
                .toList();
    }

    /** Plans cannot be compared, so a key with a subquery matches an item by being the same node. */
    private static Expr groupingKey(ExpressionContext term, SelectClauseContext select, List<Expr> items) {
        List<String> spelling = Tokens.spelling(term);
        for (int i = 0; i < items.size() && spelling.contains("SELECT"); i++) {
            ExpressionContext written = select.selectItem(i).expression();
            if (written != null && Tokens.spelling(written).equals(spelling)) {
                return items.get(i) instanceof Expr.Alias alias ? alias.value() : items.get(i);
            }
        }
        return ExpressionReader.read(term);
    }
}
