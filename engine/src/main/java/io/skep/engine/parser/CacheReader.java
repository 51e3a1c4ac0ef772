package io.skep.engine.parser;

import io.skep.engine.parser.grammar.SqlGrammar.CacheStatementContext;
import io.skep.engine.parser.grammar.SqlGrammar.CacheTableContext;
import io.skep.engine.parser.grammar.SqlGrammar.ClearCacheContext;
import io.skep.engine.parser.grammar.SqlGrammar.UncacheTableContext;
import io.skep.engine.syntax.CacheStatement;
import io.skep.engine.syntax.SchemaMode;
import io.skep.engine.syntax.Statement;
import io.skep.engine.syntax.ViewStatement;
import io.skep.engine.syntax.WhenTaken;
import java.util.List;
import java.util.Map;

/** Reads CACHE, UNCACHE and CLEAR CACHE. */
final class CacheReader {
    private CacheReader() {}

    static Statement read(CacheStatementContext statement) {
        return switch (statement) {
            case CacheTableContext cache -> cache(cache);
            case UncacheTableContext uncache ->
                new CacheStatement.Uncache(Tokens.parts(uncache.qualifiedName()), uncache.ifExists() != null);
            case ClearCacheContext clear -> new CacheStatement.Clear();
            default -> throw Tokens.unknown(statement);
        };
    }

    /** The options choose among Spark's storage levels, of which Skep has one. */
    private static Statement cache(CacheTableContext cache) {
        List<String> name = Tokens.parts(cache.qualifiedName());
        ViewStatement.Create definition = null;
        if (cache.query() != null) {
            ViewReader.requireUnqualified(cache.qualifiedName());
            definition = new ViewStatement.Create(
                    new ViewStatement.Header(name, ViewStatement.Lifetime.TEMPORARY, WhenTaken.FAIL),
                    List.of(),
                    null,
                    Map.of(),
                    SchemaMode.BINDING,
                    ClauseReader.source(cache.query()),
                    QueryReader.read(cache.query()));
        }
        return new CacheStatement.Cache(name, cache.LAZY() != null, definition);
    }
}
