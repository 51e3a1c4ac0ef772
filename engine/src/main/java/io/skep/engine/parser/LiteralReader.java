package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.Position;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.datetime.TimeOfDay;
import io.skep.engine.parser.grammar.SqlGrammar.BooleanLiteralContext;
import io.skep.engine.parser.grammar.SqlGrammar.IntervalLiteralContext;
import io.skep.engine.parser.grammar.SqlGrammar.LiteralContext;
import io.skep.engine.parser.grammar.SqlGrammar.NamedContext;
import io.skep.engine.parser.grammar.SqlGrammar.NullLiteralContext;
import io.skep.engine.parser.grammar.SqlGrammar.NumberLiteralContext;
import io.skep.engine.parser.grammar.SqlGrammar.StringLiteralContext;
import io.skep.engine.syntax.Expr;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.SimpleType;
import java.util.HexFormat;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Reads literals. */
final class LiteralReader {
    private LiteralReader() {}

    static Expr read(LiteralContext literal) {
        try {
            return switch (literal) {
                case NumberLiteralContext number -> NumberLiterals.read(number.getText());
                case StringLiteralContext string ->
                    Expr.Constant.of(StringLiterals.text(string.STRING().stream()
                            .map(TerminalNode::getSymbol)
                            .toList()));
                case NullLiteralContext nothing -> new Expr.Constant(SimpleType.VOID, null);
                case BooleanLiteralContext truth -> new Expr.Constant(SimpleType.BOOLEAN, truth.TRUE() != null);
                case IntervalLiteralContext interval -> IntervalReader.read(interval.interval());

                default -> throw Tokens.unknown(literal);
            };
        } catch (SkepException invalid) {
            throw invalid.at(Tokens.position(literal));
        }
    }

    /** A type's name and a string, such as {@code DATE '2024-05-01'}. */
    static Expr typed(NamedContext literal) {
        String text = StringLiterals.text(literal.STRING().getSymbol());
        Position position = Tokens.position(literal);
        String type = Tokens.upperCase(literal.getStart());
        return switch (type) {
            case "DATE" -> new Expr.TypedText(SimpleType.DATE, text, position);
            case "TIMESTAMP", "TIMESTAMP_LTZ" -> new Expr.TypedText(SimpleType.TIMESTAMP, text, position);
            case "TIMESTAMP_NTZ" -> new Expr.TypedText(SimpleType.TIMESTAMP_NTZ, text, position);
            case "X" -> binary(text, literal);
            case "TIME" -> new Expr.TypedText(TimeOfDay.typeOfLiteral(text), text, position);
            default ->
                throw Tokens.error(
                        literal,
                        ErrorClass.UNSUPPORTED_TYPED_LITERAL,
                        "There are no %s literals. If an alias was meant, write it after AS, in backticks."
                                .formatted(type));
        };
    }

    private static Expr binary(String digits, NamedContext literal) {
        if (!digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw Tokens.error(
                    literal,
                    ErrorClass.INVALID_TYPED_LITERAL,
                    "X'%s' may hold only hexadecimal digits.".formatted(digits));
        }
        byte[] bytes = HexFormat.of().parseHex(digits.length() % 2 == 0 ? digits : "0" + digits);
        return new Expr.Constant(SimpleType.BINARY, Bytes.of(bytes));
    }
}
