package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.Position;
import io.skep.engine.error.SkepException;
import io.skep.engine.parser.grammar.SqlGrammar.ArgumentContext;
import io.skep.engine.parser.grammar.SqlGrammar.CallContext;
import io.skep.engine.parser.grammar.SqlGrammar.ExtractContext;
import io.skep.engine.parser.grammar.SqlGrammar.KeywordCallContext;
import io.skep.engine.parser.grammar.SqlGrammar.LambdaContext;
import io.skep.engine.parser.grammar.SqlGrammar.NamedArgumentContext;
import io.skep.engine.parser.grammar.SqlGrammar.NullTreatmentContext;
import io.skep.engine.parser.grammar.SqlGrammar.OverlayContext;
import io.skep.engine.parser.grammar.SqlGrammar.PositionContext;
import io.skep.engine.parser.grammar.SqlGrammar.StarArgumentContext;
import io.skep.engine.parser.grammar.SqlGrammar.SubstringContext;
import io.skep.engine.parser.grammar.SqlGrammar.TrimContext;
import io.skep.engine.parser.grammar.SqlGrammar.ValueArgumentContext;
import io.skep.engine.parser.grammar.SqlGrammar.ValueContext;
import io.skep.engine.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads function calls. Those with keywords among their arguments become plain calls. */
final class CallReader {
    /** With three arguments, each of these takes a bare unit first, and means the function beside it. */
    private static final Map<String, String> UNIT_FUNCTIONS = Map.of(
            "timestampadd", "timestampadd",
            "dateadd", "timestampadd",
            "date_add", "timestampadd",
            "timestampdiff", "timestampdiff",
            "datediff", "timestampdiff",
            "date_diff", "timestampdiff",
            "timediff", "timestampdiff");

    private CallReader() {}

    static Expr read(Expr.Name function, CallContext call) {

        List<String> name = function.parts();
        List<Expr> arguments =
                NamedArguments.inOrder(String.join(".", name).toLowerCase(Locale.ROOT), arguments(call.argument()));
        String unitFunction = UNIT_FUNCTIONS.get(name.getLast().toLowerCase(Locale.ROOT));
        if (unitFunction != null && name.size() == 1 && arguments.size() == 3) {
            name = List.of(unitFunction);
            arguments = List.of(unit(arguments.get(0), call.argument(0)), arguments.get(1), arguments.get(2));
        }
        NullTreatmentContext nulls = call.innerNulls != null ? call.innerNulls : call.outerNulls;
        Expr.Call plain = new Expr.Call(
                name,
                arguments,
                call.DISTINCT() != null,
                ExpressionReader.optional(call.filter),
                nulls == null ? null : nulls.IGNORE() != null,
                QueryReader.sortItems(call.sortItems()),
                function.position());
        return call.window() == null
                ? OperatorCalls.read(plain)
                : new Expr.Over(plain, WindowReader.read(call.window()));
    }

    static Expr read(KeywordCallContext call) {
        Position position = Tokens.position(call);
        List<Expr> values = ExpressionReader.values(call.getRuleContexts(ValueContext.class));
        return switch (call) {
            case ExtractContext extract ->
                Expr.Call.of("extract", List.of(field(extract), values.getFirst()), position);
            case TrimContext trim -> Expr.Call.of(trimFunction(trim), values, position);
            case SubstringContext substring -> Expr.Call.of("substring", values, position);
            case PositionContext search -> Expr.Call.of("locate", values, position);
            case OverlayContext overlay -> Expr.Call.of("overlay", values, position);
            default -> throw Tokens.unknown(call);
        };
    }

    static List<Expr> arguments(List<ArgumentContext> arguments) {
        List<Expr> read = new ArrayList<>(arguments.size());
        for (ArgumentContext argument : arguments) {
            read.add(argument(argument));
        }
        return List.copyOf(read);
    }

    private static Expr argument(ArgumentContext argument) {
        return switch (argument) {
            case ValueArgumentContext value ->
                ExpressionReader.aliased(value.expression(), value.AS() != null ? value.anyName() : value.bareName());
            case StarArgumentContext star -> ExpressionReader.star(star.star());
            case LambdaContext lambda -> lambda(lambda);
            case NamedArgumentContext named ->
                new Expr.NamedArgument(
                        Tokens.name(named.name()), ExpressionReader.read(named.expression()), Tokens.position(named));
            default -> throw Tokens.unknown(argument);
        };
    }

    private static Expr lambda(LambdaContext lambda) {
        List<String> parameters =
                lambda.name() != null ? List.of(Tokens.name(lambda.name())) : Tokens.names(lambda.nameList());
        return new Expr.Lambda(parameters, ExpressionReader.read(lambda.expression()), Tokens.position(lambda));
    }

    private static Expr unit(Expr argument, ArgumentContext place) {
        if (argument instanceof Expr.Name name && name.parts().size() == 1) {
            return Expr.Constant.of(name.parts().getFirst());
        }
        throw new SkepException(
                        ErrorClass.INVALID_PARAMETER_VALUE,
                        "DATETIME_UNIT",
                        "The first argument must be a unit without quotes, such as DAY.")
                .at(Tokens.position(place));
    }

    private static Expr field(ExtractContext extract) {
        return Expr.Constant.of(
                extract.name() != null
                        ? Tokens.name(extract.name())
                        : StringLiterals.text(extract.STRING().getSymbol()));
    }

    private static String trimFunction(TrimContext trim) {
        if (trim.LEADING() != null) {
            return "ltrim";
        }
        return trim.TRAILING() != null ? "rtrim" : "trim";
    }
}
