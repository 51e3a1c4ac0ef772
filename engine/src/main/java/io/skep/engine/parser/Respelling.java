package io.skep.engine.parser;

import io.skep.engine.parser.grammar.SqlLexer;
import io.skep.engine.setting.DialectSettings;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.syntax.SqlText;
import org.antlr.v4.runtime.CommonToken;

/** Applies the settings that change what a token means, so that the grammar and its readers know only one dialect. */
final class Respelling {
    private final boolean doubleQuotedNames;
    private final boolean rawStrings;
    private final boolean doubledQuoteJoins;
    private final boolean bangIsNot;
    private final boolean flatSetOperations;

    Respelling(Settings settings) {
        this.doubleQuotedNames = settings.get(DialectSettings.DOUBLE_QUOTED_NAMES) && settings.get(EngineSettings.ANSI);
        this.rawStrings = settings.get(DialectSettings.RAW_STRINGS);
        this.doubledQuoteJoins = settings.get(DialectSettings.DOUBLED_QUOTE_JOINS);
        this.bangIsNot = settings.get(DialectSettings.BANG_IS_NOT);
        this.flatSetOperations = settings.get(DialectSettings.FLAT_SET_OPERATIONS);
    }

    void apply(CommonToken token) {
        if (token.getType() == SqlLexer.STRING) {
            string(token);
        } else if (token.getType() == SqlLexer.BANG && bangIsNot) {
            token.setType(SqlLexer.NOT);
        } else if (token.getType() == SqlLexer.INTERSECT && flatSetOperations) {
            // This gives it the precedence of UNION. Its text still says which operation it is.
            token.setType(SqlLexer.MINUS);
        }
    }

    private void string(CommonToken token) {
        String text = token.getText();
        String quote = text.substring(0, 1);
        if (quote.equalsIgnoreCase("r")) {
            return;
        }
        String inside = text.substring(1, text.length() - 1);
        if (doubleQuotedNames && quote.equals("\"")) {
            token.setType(SqlLexer.QUOTED_WORD);
            token.setText(SqlText.quoted(inside.replace("\"\"", "\"")));
        } else if (rawStrings) {
            token.setText("r" + text);
        } else if (doubledQuoteJoins) {
            token.setText(quote + inside.replaceAll("(?s)(\\\\.)|" + quote + quote, "$1") + quote);
        }
    }
}
