package io.skep.shell.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.shell.session.Login;
import io.skep.shell.session.Options;
import io.skep.shell.session.Program;
import io.skep.shell.session.Session;
import io.skep.shell.session.Streams;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser.ParseContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlCompleterTest {
    private static Session session;

    @BeforeAll
    static void createTables(@TempDir Path home) throws SQLException {
        session = Session.create(Program.BEELINE, new Options(home), Streams.ofProcess());
        session.connections().open(new Login("jdbc:sqlite::memory:", Map.of()));
        try (Statement statement = session.connections().current().createStatement()) {
            statement.execute("create table orders (order_id int, price int, `unit price` int)");
            statement.execute("create table parts (part_id int, prize int)");
        }
    }

    @AfterAll
    static void close() {
        session.close();
    }

    /** The cursor is at the caret. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sel^                                             | select
            SEL^                                             | SELECT
            select * from ord^                               | orders
            select * from orders o, par^                     | parts
            insert into TAB^                                 | TABLE TABLES TABLESAMPLE
            select pri^ from orders                          | price
            select pri^ from orders join parts               | price prize
            select p.^ from orders as o join parts p         | p.part_id p.prize
            select * from parts; select pri^ from orders;    | price
            select pri^ from orders; select * from parts     | price
            select * from orders where x = 1 and pri^        | price
            select * from orders order by 1, pri^            | price
            select 'sel^                                     | ""
            !con^                                            | !connect
            !describe pa^                                    | parts
            !set outputf^                                    | outputformat
            !set outputformat json^                          | json jsonfile
            !outputformat v^                                 | vertical
            """)
    void offers(String typed, String expected) {
        assertThat(String.join(" ", offersFor(typed))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource("select `un^ from orders, `unit price`")
    void quotesANameThatNeedsIt(String typed, String expected) {
        assertThat(offersFor(typed)).containsExactly(expected);
    }

    private static List<String> offersFor(String typed) {
        int cursor = typed.indexOf('^');
        String text = typed.replace("^", "");
        ParsedLine line = new EntryParser(session.options()).parse(text, cursor, ParseContext.COMPLETE);
        SqlCompleter completer = new SqlCompleter(new Names(session.connections()), Set.of("connect"), () -> ";");
        return completer.offers(text.substring(0, cursor - line.word().length()), line.word(), text.substring(cursor));
    }
}
