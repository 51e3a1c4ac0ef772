package io.skep.shell.terminal;

import io.skep.shell.script.Lexer;
import io.skep.shell.script.Token;
import io.skep.shell.session.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jline.builtins.Completers.FileNameCompleter;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Offers what fits at the cursor: tables after FROM, the columns of the statement's tables, keywords and so on. */
final class SqlCompleter implements Completer {
    private static final Set<String> TAKE_FILES =
            Set.of("!run", "!record", "!script", "!properties", "!addlocaldriverjar");
    private static final Set<String> TAKE_TABLES =
            Set.of("!tables", "!columns", "!describe", "!primarykeys", "!importedkeys", "!exportedkeys", "!indexes");

    private final Names names;
    private final Set<String> commands;
    private final Supplier<String> delimiter;

    SqlCompleter(Names names, Set<String> commands, Supplier<String> delimiter) {
        this.names = names;
        this.commands = commands;
        this.delimiter = delimiter;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        String before = line.line().substring(0, line.cursor() - line.word().length());
        if (TAKE_FILES.contains(before.strip())) {
            new FileNameCompleter().complete(reader, line, candidates);
            return;
        }
        List<String> offers = offers(before, line.word(), line.line().substring(line.cursor()));
        for (String offer : offers) {
            boolean goesOn = offer.endsWith(".") || offer.endsWith("(");
            candidates.add(new Candidate(offer, offer, null, null, null, null, !goesOn));
        }
    }

    /** Each offer starts with {@code word}, in any case. */
    List<String> offers(String before, String word, String after) {
        boolean isCommand = (before + word).stripLeading().startsWith("!");
        Stream<String> all = isCommand ? forCommand(before.strip(), word) : forSql(before, word, after);
        return all.filter(offer -> offer.regionMatches(true, 0, word, 0, word.length()))
                .distinct()
                .toList();
    }

    private Stream<String> forCommand(String before, String word) {
        if (before.isEmpty()) {
            return commands.stream().map(name -> "!" + name);
        }
        if (TAKE_TABLES.contains(before)) {
            return tables(word);
        }
        if (before.equals("!set")) {
            return Arrays.stream(Option.values()).map(Option::key);
        }
        return Option.named(before.replaceFirst("^!(set\\s+)?", "")).stream()
                .flatMap(option -> option.choices().stream());
    }

    private Stream<String> forSql(String before, String word, String after) {
        List<Token> upToWord = new Lexer().scan(before + "x", delimiter.get());
        if (!upToWord.getLast().isName()) {
            return Stream.of();
        }
        List<Token> earlier = statementUpTo(upToWord.subList(0, upToWord.size() - 1));
        if (!earlier.isEmpty() && earlier.getLast().text().matches("(?i)use|database|schema")) {
            return names.databases().stream().map(SqlCompleter::quoted);
        }
        if (TableMention.isTablePlace(earlier)) {
            List<String> tables = tables(word).toList();
            boolean anyFits = tables.stream().anyMatch(name -> name.regionMatches(true, 0, word, 0, word.length()));
            return anyFits ? tables.stream() : keywords(word);
        }
        List<Token> statement = new ArrayList<>(earlier);
        new Lexer()
                .scan("x" + after, delimiter.get()).stream()
                        .takeWhile(token -> token.kind() != Token.Kind.DELIMITER)
                        .filter(token -> !token.isBlank())
                        .forEach(statement::add);
        Stream<String> columns = columns(TableMention.findAll(statement), qualifierOf(word));
        if (earlier.isEmpty()) {
            return keywords(word);
        }
        if (word.isEmpty() || word.contains(".")) {
            return columns;
        }
        Stream<String> functions = names.functions().stream()
                .filter(name -> name.matches("\\w+") && !Keywords.contains(name))
                .map(name -> name + "(");
        return Stream.of(columns, keywords(word), functions).flatMap(offers -> offers);
    }

    private Stream<String> tables(String word) {
        String qualifier = qualifierOf(word);
        if (!qualifier.isEmpty()) {
            return names.tables(bare(qualifier)).stream().map(table -> qualifier + quoted(table));
        }
        return Stream.concat(
                names.tables(null).stream().map(SqlCompleter::quoted),
                names.databases().stream().map(database -> quoted(database) + "."));
    }

    private Stream<String> columns(List<TableMention> mentions, String qualifier) {
        return mentions.stream()
                .filter(mention -> qualifier.isEmpty() || mention.alias().equalsIgnoreCase(bare(qualifier)))
                .flatMap(mention -> names.columns(mention.database(), mention.table()).stream())
                .map(column -> qualifier + quoted(column));
    }

    /** In the case in which the word was begun. */
    private static Stream<String> keywords(String word) {
        boolean lowerCase = !word.isEmpty() && Character.isLowerCase(word.charAt(0));
        return Keywords.ALL.stream().map(keyword -> lowerCase ? keyword.toLowerCase(Locale.ROOT) : keyword);
    }

    /** The tokens since the last delimiter, without the blank ones. */
    private static List<Token> statementUpTo(List<Token> tokens) {
        return tokens.reversed().stream()
                .takeWhile(token -> token.kind() != Token.Kind.DELIMITER)
                .filter(token -> !token.isBlank())
                .toList()
                .reversed();
    }

    /** Up to and with the last dot. */
    private static String qualifierOf(String word) {
        return word.substring(0, word.lastIndexOf('.') + 1);
    }

    private static String bare(String qualifier) {
        return qualifier.substring(0, qualifier.length() - 1).replace("`", "");
    }

    private static String quoted(String name) {
        return name.matches("[A-Za-z_]\\w*") ? name : "`" + name.replace("`", "``") + "`";
    }
}
