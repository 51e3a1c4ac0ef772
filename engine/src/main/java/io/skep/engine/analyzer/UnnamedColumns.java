package io.skep.engine.analyzer;

import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;

/** Finds the columns of a query that are named only by printing their expressions. Nothing stored may rely on those. */
public final class UnnamedColumns {
    private UnnamedColumns() {}

    public static boolean occurIn(Query query) {
        return switch (query) {
            case Query.Select select -> select.items().stream().anyMatch(UnnamedColumns::isUnnamed);
            case Query.With with -> occurIn(with.body());
            case Query.OrderBy order -> occurIn(order.input());
            case Query.Limit limit -> occurIn(limit.input());
            case Query.SetOperation operation -> occurIn(operation.left());
            default -> false;
        };
    }

    private static boolean isUnnamed(Expr item) {
        return switch (item) {
            case Expr.Cast cast -> !(cast.value() instanceof Expr.Name);
            case Expr.Call call
            when SpecialForms.isCast(call.function()) ->
                !call.arguments().stream().allMatch(Expr.Name.class::isInstance);
            case Expr.Call call -> !Generator.exists(call.function());
            case Expr.Name name -> false;
            case Expr.Star star -> false;
            case Expr.Alias alias -> false;
            case Expr.MultiAlias alias -> false;
            case Expr.Constant constant -> false;
            case Expr.TypedText text -> false;
            case Expr.Member member -> false;
            case Expr.Subscript subscript -> false;
            default -> true;
        };
    }
}
