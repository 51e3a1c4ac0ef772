package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.parser.grammar.SqlGrammar.FromClauseContext;
import io.skep.engine.parser.grammar.SqlGrammar.FunctionItemContext;
import io.skep.engine.parser.grammar.SqlGrammar.InlineTableContext;
import io.skep.engine.parser.grammar.SqlGrammar.JoinContext;
import io.skep.engine.parser.grammar.SqlGrammar.JoinItemContext;
import io.skep.engine.parser.grammar.SqlGrammar.JoinKindContext;
import io.skep.engine.parser.grammar.SqlGrammar.JoinedTableContext;
import io.skep.engine.parser.grammar.SqlGrammar.NamedItemContext;
import io.skep.engine.parser.grammar.SqlGrammar.QualifiedNameContext;
import io.skep.engine.parser.grammar.SqlGrammar.QueryItemContext;
import io.skep.engine.parser.grammar.SqlGrammar.SampleContext;
import io.skep.engine.parser.grammar.SqlGrammar.TableAliasContext;
import io.skep.engine.parser.grammar.SqlGrammar.TableItemContext;
import io.skep.engine.parser.grammar.SqlGrammar.ValuesItemContext;
import io.skep.engine.parser.grammar.SqlLexer;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads FROM clauses. */
final class FromReader {
    private FromReader() {}

    /** As in Spark, a comma binds as JOIN does, so a later ON sees every table before it. */
    static Query read(FromClauseContext from) {
        Tokens.refuse(from.lateralView(0), "LATERAL VIEW");
        List<JoinedTableContext> tables = from.joinedTable();
        Query result = joined(tables.getFirst());
        for (JoinedTableContext table : tables.subList(1, tables.size())) {
            Query right = item(table.tableItem());
            Query pairs = new Query.Join(
                    Query.Join.Kind.INNER, result, right, table.LATERAL() != null, new Query.Join.Always());
            result = withJoins(pairs, table);
        }
        return result;
    }

    static Query table(QualifiedNameContext name) {
        return new Query.Table(Tokens.parts(name), Tokens.position(name));
    }

    static Query values(InlineTableContext table) {
        Query values = new Query.Values(ExpressionReader.read(table.expressions()), Tokens.position(table));
        return aliased(values, table.tableAlias());
    }

    private static Query joined(JoinedTableContext table) {
        return withJoins(item(table.tableItem()), table);
    }

    private static Query withJoins(Query first, JoinedTableContext table) {
        Tokens.refuse(table.pivot(0), "PIVOT");
        Tokens.refuse(table.unpivot(0), "UNPIVOT");
        Query result = first;
        for (JoinContext join : table.join()) {
            checkCombination(join);
            result = new Query.Join(
                    kind(join.joinKind()), result, item(join.tableItem()), join.LATERAL() != null, criterion(join));
        }
        return result;
    }

    private static void checkCombination(JoinContext join) {
        boolean hasCriterion = join.ON() != null || join.USING() != null;
        if (join.NATURAL() != null && hasCriterion) {
            throw Tokens.error(join, ErrorClass.PARSE_SYNTAX_ERROR, "A NATURAL join takes neither ON nor USING.");
        }
        if (join.NATURAL() != null && (join.LATERAL() != null || join.joinKind().CROSS() != null)) {
            throw Tokens.error(
                    join, ErrorClass.INCOMPATIBLE_JOIN_TYPES, "A NATURAL join can be neither LATERAL nor CROSS.");
        }
        if (join.LATERAL() != null && join.USING() != null) {
            throw Tokens.unsupported(join, "LATERAL joins with USING");
        }
    }

    private static Query.Join.Kind kind(JoinKindContext kind) {
        if (kind.SEMI() != null) {
            return Query.Join.Kind.SEMI;
        }
        if (kind.ANTI() != null) {
            return Query.Join.Kind.ANTI;
        }
        return switch (kind.getStart().getType()) {
            case SqlLexer.LEFT -> Query.Join.Kind.LEFT;
            case SqlLexer.RIGHT -> Query.Join.Kind.RIGHT;
            case SqlLexer.FULL -> Query.Join.Kind.FULL;
            default -> Query.Join.Kind.INNER;
        };
    }

    private static Query.Join.Criterion criterion(JoinContext join) {
        if (join.ON() != null) {
            return new Query.Join.On(ExpressionReader.read(join.expression()));
        }
        if (join.USING() != null) {
            return new Query.Join.Using(Tokens.names(join.nameList()), Tokens.position(join.nameList()));
        }
        return join.NATURAL() != null ? new Query.Join.Natural() : new Query.Join.Always();
    }

    private static Query item(TableItemContext item) {
        return switch (item) {
            case ValuesItemContext values -> values(values.inlineTable());
            case FunctionItemContext function -> aliased(function(function), function.tableAlias());
            case NamedItemContext named ->
                aliased(sampled(table(named.qualifiedName()), named.sample()), named.tableAlias());
            case QueryItemContext nested -> subquery(nested);
            case JoinItemContext join -> aliased(sampled(joined(join.joinedTable()), join.sample()), join.tableAlias());
            default -> throw Tokens.unknown(item);
        };
    }

    private static Query function(FunctionItemContext function) {
        List<Expr> arguments = CallReader.arguments(function.argument());
        return new Query.TableFunction(
                Expr.Call.of(Tokens.name(function.bareName()), arguments, Tokens.position(function)));
    }

    /** A subquery hides the table names inside it even when it has no alias. */
    private static Query subquery(QueryItemContext item) {
        Query query = sampled(QueryReader.read(item.query()), item.sample());
        if (item.tableAlias() == null) {
            return new Query.Aliased(query, Query.Aliased.ANONYMOUS, List.of(), Tokens.position(item));
        }
        return aliased(query, item.tableAlias());
    }

    private static Query sampled(Query input, @Nullable SampleContext sample) {
        if (sample == null) {
            return input;
        }
        if (sample.ROWS() == null) {
            throw Tokens.unsupported(sample, "TABLESAMPLE other than by ROWS");
        }
        return new Query.Limit(ExpressionReader.read(sample.expression()), null, input);
    }

    private static Query aliased(Query input, @Nullable TableAliasContext alias) {
        if (alias == null) {
            return input;
        }
        String name = Tokens.name(alias.AS() != null ? alias.anyName() : alias.bareName());
        return new Query.Aliased(input, name, Tokens.names(alias.nameList()), Tokens.position(alias));
    }
}
