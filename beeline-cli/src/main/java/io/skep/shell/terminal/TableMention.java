package io.skep.shell.terminal;

import io.skep.shell.script.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A table that an unfinished statement names. Without an alias, {@code alias} is the table's own name. */
record TableMention(@Nullable String database, String table, String alias) {
    private static final Set<String> BEFORE_TABLE =
            Set.of("FROM", "JOIN", "INTO", "TABLE", "UPDATE", "OVERWRITE", "DESCRIBE");
    private static final Set<String> AFTER_FROM_LIST =
            Set.of("SELECT", "WHERE", "GROUP", "ORDER", "SORT", "CLUSTER", "DISTRIBUTE", "VALUES", "LATERAL", "WINDOW");

    /** Takes tokens without the blank ones. */
    static List<TableMention> findAll(List<Token> tokens) {
        List<TableMention> mentions = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.get(i).isName() && isTablePlace(tokens.subList(0, i))) {
                mentions.add(read(tokens.subList(i, tokens.size())));
            }
        }
        return mentions;
    }

    /** Whether the name of a table comes after these tokens. */
    static boolean isTablePlace(List<Token> before) {
        String last = upperAt(before, before.size() - 1);
        if (!last.equals(",")) {
            return BEFORE_TABLE.contains(last) || (last.equals("DESC") && before.size() == 1);
        }
        for (int i = before.size() - 1; i >= 0; i--) {
            String word = upperAt(before, i);
            if (word.equals("FROM") || word.equals("(") || AFTER_FROM_LIST.contains(word)) {
                return word.equals("FROM");
            }
        }
        return false;
    }

    private static TableMention read(List<Token> tokens) {
        boolean isQualified = upperAt(tokens, 1).equals(".") && isNameAt(tokens, 2);
        String table = tokens.get(isQualified ? 2 : 0).name();
        int next = isQualified ? 3 : 1;
        if (upperAt(tokens, next).equals("AS")) {
            next++;
        }
        boolean hasAlias =
                isNameAt(tokens, next) && !Keywords.contains(tokens.get(next).text());
        return new TableMention(
                isQualified ? tokens.getFirst().name() : null,
                table,
                hasAlias ? tokens.get(next).name() : table);
    }

    private static boolean isNameAt(List<Token> tokens, int index) {
        return index < tokens.size() && tokens.get(index).isName();
    }

    private static String upperAt(List<Token> tokens, int index) {
        return index < 0 || index >= tokens.size()
                ? ""
                : tokens.get(index).text().toUpperCase(Locale.ROOT);
    }
}
