package io.skep.engine.parser;

import io.skep.engine.function.datetime.DatetimeParser;
import io.skep.engine.parser.grammar.SqlGrammar.NamedContext;
import io.skep.engine.parser.grammar.SqlGrammar.NamedTypeContext;
import io.skep.engine.setting.FunctionSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.Bytes;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;

/** Where the session asks for it, respells the type and the literals TIMESTAMP as TIMESTAMP_NTZ. */
final class LocalTimestamps {
    private LocalTimestamps() {}

    static <T extends ParseTree> T respell(T tree, Settings settings) {
        if (FunctionSettings.timestampsAreLocal(settings)) {
            respell(tree);
        }
        return tree;
    }

    private static void respell(ParseTree tree) {
        boolean zoneless = switch (tree) {
            case NamedTypeContext type -> type.timeZoneChoice() == null;
            case NamedContext literal ->
                literal.STRING() != null
                        && !DatetimeParser.namesZone(
                                Bytes.utf8(StringLiterals.text(literal.STRING().getSymbol())));
            default -> false;
        };
        if (zoneless
                && ((ParserRuleContext) tree).getStart() instanceof CommonToken word
                && Tokens.upperCase(word).equals("TIMESTAMP")) {
            word.setText("TIMESTAMP_NTZ");
        }
        for (int i = 0; i < tree.getChildCount(); i++) {
            respell(tree.getChild(i));
        }
    }
}
