package io.skep.engine.expression;

import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.util.List;

/** Compares two values of one type. */
public record Comparison(Operator operator, Expression left, Expression right) implements Expression {
    /** All but {@link #NULL_SAFE_EQUAL} give NULL if either side is NULL. */
    public enum Operator {
        EQUAL("="),
        NOT_EQUAL("<>"),
        LESS("<"),
        LESS_OR_EQUAL("<="),
        GREATER(">"),
        GREATER_OR_EQUAL(">="),
        NULL_SAFE_EQUAL("<=>");

        private final String symbol;

        Operator(String symbol) {
            this.symbol = symbol;
        }

        public String symbol() {
            return symbol;
        }

        /** The operator that means the same with the sides swapped. */
        public Operator mirrored() {
            return switch (this) {
                case LESS -> GREATER;
                case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
                case GREATER -> LESS;
                case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
                case EQUAL, NOT_EQUAL, NULL_SAFE_EQUAL -> this;
            };
        }

        /** Whether it holds, given the sign that a comparator gives. */
        public boolean holds(int order) {
            return switch (this) {
                case EQUAL, NULL_SAFE_EQUAL -> order == 0;
                case NOT_EQUAL -> order != 0;
                case LESS -> order < 0;
                case LESS_OR_EQUAL -> order <= 0;
                case GREATER -> order > 0;
                case GREATER_OR_EQUAL -> order >= 0;
            };
        }
    }

    public static Comparison equal(Expression left, Expression right) {
        return new Comparison(Operator.EQUAL, left, right);
    }

    public static Comparison nullSafeEqual(Expression left, Expression right) {
        return new Comparison(Operator.NULL_SAFE_EQUAL, left, right);
    }

    public Comparison mirrored() {
        return new Comparison(operator.mirrored(), /* left= */ right, /* right= */ left);
    }

    public boolean isEquality() {
        return operator == Operator.EQUAL || operator == Operator.NULL_SAFE_EQUAL;
    }

    @Override
    public DataType type() {
        return SimpleType.BOOLEAN;
    }

    @Override
    public boolean nullable() {
        return operator != Operator.NULL_SAFE_EQUAL && (left.nullable() || right.nullable());
    }

    @Override
    public List<Expression> children() {
        return List.of(left, right);
    }

    @Override
    public Expression withChildren(List<Expression> children) {
        return new Comparison(operator, children.get(0), children.get(1));
    }
}
