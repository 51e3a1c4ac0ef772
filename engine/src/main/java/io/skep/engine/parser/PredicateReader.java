package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.Position;
import io.skep.engine.error.SkepException;
import io.skep.engine.parser.grammar.SqlGrammar.BetweenContext;
import io.skep.engine.parser.grammar.SqlGrammar.CandidateContext;
import io.skep.engine.parser.grammar.SqlGrammar.InListContext;
import io.skep.engine.parser.grammar.SqlGrammar.InQueryContext;
import io.skep.engine.parser.grammar.SqlGrammar.IsContext;
import io.skep.engine.parser.grammar.SqlGrammar.IsDistinctContext;
import io.skep.engine.parser.grammar.SqlGrammar.LikeContext;
import io.skep.engine.parser.grammar.SqlGrammar.LikeManyContext;
import io.skep.engine.parser.grammar.SqlGrammar.PredicateContext;
import io.skep.engine.parser.grammar.SqlGrammar.RegexpLikeContext;
import io.skep.engine.parser.grammar.SqlLexer;
import io.skep.engine.syntax.Expr;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;

/** Reads the tests that follow a value: BETWEEN, IN, LIKE and IS. */
final class PredicateReader {
    private PredicateReader() {}

    static Expr read(Expr value, PredicateContext predicate) {
        Position position = Tokens.position(predicate);
        boolean negated = predicate.getToken(SqlLexer.NOT, 0) != null;
        return switch (predicate) {
            case BetweenContext between -> not(negated, between(value, between));
            case InQueryContext in ->
                not(negated, new Expr.InQuery(value, ExpressionReader.subquery(in.query()), position));
            case InListContext in ->
                not(
                        negated,
                        new Expr.InList(
                                value,
                                in.candidate().stream()
                                        .map(PredicateReader::candidate)
                                        .toList(),
                                position));
            case LikeManyContext like -> likeMany(value, negated, like);
            case LikeContext like -> not(negated, like(value, like));
            case RegexpLikeContext like ->
                not(negated, Expr.Call.of("rlike", List.of(value, ExpressionReader.value(like.value())), position));
            case IsContext is when is.NULL() != null -> new Expr.IsNull(value, negated);
            case IsContext is when is.UNKNOWN() != null -> new Expr.IsUnknown(value, negated, position);
            case IsContext is ->
                not(negated, same(value, new Expr.Constant(SimpleType.BOOLEAN, is.TRUE() != null), position));
            case IsDistinctContext is -> not(!negated, same(value, ExpressionReader.value(is.value()), position));
            default -> throw Tokens.unknown(predicate);
        };
    }

    private static Expr candidate(CandidateContext candidate) {
        return candidate.star() != null
                ? ExpressionReader.star(candidate.star())
                : ExpressionReader.read(candidate.expression());
    }

    private static Expr not(boolean negated, Expr test) {
        return negated ? new Expr.Not(test, test.position()) : test;
    }

    private static Expr same(Expr left, Expr right, Position position) {
        return new Expr.Compare(Expr.Compare.Kind.NULL_SAFE_EQUAL, left, right, position);
    }

    private static Expr between(Expr value, BetweenContext between) {
        return new Expr.Between(
                value,
                ExpressionReader.value(between.low),
                ExpressionReader.value(between.high),
                Tokens.position(between));
    }

    private static Expr like(Expr value, LikeContext like) {
        List<Expr> arguments = new ArrayList<>(List.of(value, ExpressionReader.value(like.value())));
        if (like.ESCAPE() != null) {
            Token token = like.STRING().getSymbol();
            String escape = StringLiterals.text(token);
            if (escape.length() != 1) {
                throw Tokens.error(token, ErrorClass.INVALID_ESC, "ESCAPE takes exactly one character.");
            }
            arguments.add(Expr.Constant.of(escape));
        }
        return Expr.Call.of(like.kind.getText(), List.copyOf(arguments), Tokens.position(like));
    }

    /** NOT applies to each pattern: {@code NOT LIKE ANY} asks for some pattern that does not match. */
    private static Expr likeMany(Expr value, boolean negated, LikeManyContext like) {
        if (like.expressions() == null) {
            throw new SkepException(
                            ErrorClass.INVALID_SQL_SYNTAX, "EMPTY_QUANTIFIED_PATTERN", "Give at least one pattern.")
                    .at(Tokens.position(like.getStop()));
        }
        Position position = Tokens.position(like);
        List<Expr> tests = ExpressionReader.read(like.expressions()).stream()
                .map(pattern -> not(negated, Expr.Call.of(like.kind.getText(), List.of(value, pattern), position)))
                .toList();
        return like.ALL() != null ? new Expr.And(tests, position) : new Expr.Or(tests, position);
    }
}
