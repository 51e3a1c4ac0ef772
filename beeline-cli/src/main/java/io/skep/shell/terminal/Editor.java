package io.skep.shell.terminal;

import java.util.HashMap;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.Reference;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Terminal;

/** JLine's line editor, set up for SQL. */
final class Editor extends LineReaderImpl {
    private static final Binding TYPING = new Reference(SELF_INSERT);

    Editor(Terminal terminal) {
        super(terminal, "beeline", new HashMap<>());
        // In SQL neither ! nor a backslash is the editor's to expand.
        option(Option.DISABLE_EVENT_EXPANSION, true);
        option(Option.CASE_INSENSITIVE, true);
        option(Option.CASE_INSENSITIVE_SEARCH, true);
        option(Option.COMPLETE_MATCHER_TYPO, false);
        option(Option.INSERT_TAB, true);
        variable(SECONDARY_PROMPT_PATTERN, "%P.> ");
    }

    /**
     * As a search term grows, JLine looks only to the left of its last match, and so passes over an entry in which the
     * term's first letter comes earlier than the term.
     */
    @Override
    public Binding readBinding(KeyMap<Binding> keys, KeyMap<Binding> local) {
        Binding binding = super.readBinding(keys, local);
        if (searchTerm != null && searchBackward && TYPING.equals(binding)) {
            buf.cursor(buf.length());
        }
        return binding;
    }
}
