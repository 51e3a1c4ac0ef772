package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.parser.grammar.SqlGrammar.FrameBoundContext;
import io.skep.engine.parser.grammar.SqlGrammar.FrameContext;
import io.skep.engine.parser.grammar.SqlGrammar.WindowClauseContext;
import io.skep.engine.parser.grammar.SqlGrammar.WindowContext;
import io.skep.engine.syntax.WindowSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads OVER and WINDOW. */
final class WindowReader {
    private WindowReader() {}

    /** The windows of a clause, under their names in lower case. */
    static Map<String, WindowSpec> definitions(WindowClauseContext clause) {
        Map<String, WindowSpec> windows = new HashMap<>();

        for (int i = 0; i < clause.window().size(); i++) {
            String name = Tokens.name(clause.name(i));
            if (windows.put(name.toLowerCase(Locale.ROOT), read(clause.window(i))) != null) {
                throw new SkepException(
                                ErrorClass.INVALID_SQL_SYNTAX,
                                "REPETITIVE_WINDOW_DEFINITION",
                                "The window `%s` is defined twice.".formatted(name))
                        .at(Tokens.position(clause.name(i)));
            }
        }
        return Map.copyOf(windows);
    }

    static WindowSpec read(WindowContext window) {
        if (window.name() != null) {
            return new WindowSpec.Named(Tokens.name(window.name()));
        }
        return new WindowSpec.Defined(
                window.expressions() == null ? List.of() : ExpressionReader.read(window.expressions()),
                QueryReader.sortItems(window.sortItems()),
                window.frame() == null ? null : extent(window.frame()));
    }

    private static WindowSpec.Extent extent(FrameContext frame) {
        WindowSpec.Bound end = frame.BETWEEN() == null ? WindowSpec.Bound.CURRENT_ROW : bound(frame.frameBound(1));
        return new WindowSpec.Extent(frame.ROWS() != null, bound(frame.frameBound(0)), end);
    }

    private static WindowSpec.Bound bound(FrameBoundContext bound) {
        if (bound.CURRENT() != null) {
            return WindowSpec.Bound.CURRENT_ROW;
        }
        return new WindowSpec.Bound(
                bound.PRECEDING() != null ? WindowSpec.Side.PRECEDING : WindowSpec.Side.FOLLOWING,
                bound.value() == null ? null : ExpressionReader.value(bound.value()));
    }
}
