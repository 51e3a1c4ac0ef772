package io.skep.engine.syntax;

import io.skep.engine.error.Position;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. Each negated form, such as NOT IN, is a {@link Not} over the plain one. */
public sealed interface Expr {
    /** Where errors in this node should point, if it came from text and can be at fault. */
    default @Nullable Position position() {
        return null;
    }

    /** A column, perhaps with qualifiers before it and struct fields after it. */
    record Name(List<String> parts, @Nullable Position position) implements Expr {}

    /** {@code qualifier.* EXCEPT (except)}, in a select list or among arguments. Either list may be empty. */
    record Star(
            List<String> qualifier,
            List<Name> except,
            @Nullable Position position) implements Expr {}

    /** {@code value AS name}, in a select list or a struct. */
    record Alias(Expr value, String name) implements Expr {}

    /** {@code generator AS (names)}, in a select list. */
    record MultiAlias(Expr value, List<String> names) implements Expr {}

    /** {@code name => value}, among arguments. */
    record NamedArgument(String name, Expr value, @Nullable Position position) implements Expr {}

    /** A literal, boxed as its type's layout says. */
    record Constant(DataType type, @Nullable Object value) implements Expr {
        public static Constant of(String text) {
            return new Constant(SimpleType.STRING, Bytes.utf8(text));
        }
    }

    /** A literal such as {@code DATE '2024-05-01'}, whose value may depend on the session. */
    record TypedText(DataType type, String text, @Nullable Position position) implements Expr {}

    /**
     * A call of a function of any kind.
     *
     * @param ignoreNulls null unless the call says which it wants
     * @param withinGroup empty if there is no such clause
     */
    record Call(
            List<String> name,
            List<Expr> arguments,
            boolean distinct,
            @Nullable Expr filter,
            @Nullable Boolean ignoreNulls,
            List<Query.SortItem> withinGroup,
            @Nullable Position position)
            implements Expr {
        public static Call of(String name, List<Expr> arguments, @Nullable Position position) {
            return new Call(List.of(name), arguments, false, null, null, List.of(), position);
        }

        /** The last part of the name, in lower case. */
        public String function() {
            return name.getLast().toLowerCase(Locale.ROOT);
        }
    }

    /** {@code call OVER window}. */
    record Over(Call call, WindowSpec window) implements Expr {
        @Override
        public @Nullable Position position() {
            return call.position();
        }
    }

    /** A sign, or an arithmetic, bitwise or string operator, under the symbol that its function has. */
    record Operator(
            String symbol, List<Expr> operands, @Nullable Position position) implements Expr {}

    /** Two values compared. */
    record Compare(
            Kind kind, Expr left, Expr right, @Nullable Position position) implements Expr {
        /** The operators. */
        public enum Kind {
            EQUAL,
            NULL_SAFE_EQUAL,
            LESS,
            LESS_OR_EQUAL,
            GREATER,
            GREATER_OR_EQUAL
        }
    }

    /** A chain of AND. */
    record And(List<Expr> terms, @Nullable Position position) implements Expr {}

    /** A chain of OR. */
    record Or(List<Expr> terms, @Nullable Position position) implements Expr {}

    /** {@code NOT value}. */
    record Not(Expr value, @Nullable Position position) implements Expr {}

    /** {@code value IS [NOT] NULL}. It holds its own negation, which names its column differently. */
    record IsNull(Expr value, boolean negated) implements Expr {}

    /** {@code value IS [NOT] UNKNOWN}: IS NULL for conditions alone. */
    record IsUnknown(Expr value, boolean negated, @Nullable Position position) implements Expr {}

    /** {@code value BETWEEN low AND high}. */
    record Between(
            Expr value, Expr low, Expr high, @Nullable Position position) implements Expr {}

    /** {@code value IN (candidates)}. */
    record InList(
            Expr value, List<Expr> candidates, @Nullable Position position) implements Expr {}

    /** {@code value IN (query)}. A {@link Row} is compared with several columns. */
    record InQuery(Expr value, Subquery subquery, @Nullable Position position) implements Expr {}

    /** {@code EXISTS (query)}. */
    record Exists(Subquery subquery) implements Expr {}

    /**
     * A query inside an expression. By itself it gives one value.
     *
     * @param spelling its tokens, by which GROUP BY knows it again
     */
    record Subquery(
            Query query, List<String> spelling, @Nullable Position position) implements Expr {}

    /** CASE. With an operand, each branch holds a value to compare it with, and not a condition. */
    record Case(
            @Nullable Expr operand,
            List<When> branches,
            @Nullable Expr otherwise,
            @Nullable Position position) implements Expr {}

    /** One branch of a {@link Case}. */
    record When(Expr test, Expr result) {}

    /** CAST, or TRY_CAST if {@code lenient}. */
    record Cast(
            Expr value,
            DataType type,
            boolean lenient,
            @Nullable Position position) implements Expr {}

    /** {@code container[key]}. */
    record Subscript(Expr container, Expr key, @Nullable Position position) implements Expr {}

    /** {@code container.name}, where the container is more than a {@link Name}. */
    record Member(Expr container, String name, @Nullable Position position) implements Expr {}

    /** {@code (a, b)}: a struct. */
    record Row(List<Expr> fields, @Nullable Position position) implements Expr {}

    /** {@code (parameters) -> body}. */
    record Lambda(
            List<String> parameters, Expr body, @Nullable Position position) implements Expr {}
}
