package io.skep.engine.codegen;

/** Lines of Java, indented for the people who read {@code EXPLAIN CODEGEN}. */
final class Code {
    private final StringBuilder text = new StringBuilder();
    private int depth;

    Code(int depth) {
        this.depth = depth;
    }

    /** Adds a line, in which each {@code %s} stands for the next argument. */
    void line(String template, Object... arguments) {
        text.repeat("    ", depth).append(fill(template, arguments)).append('\n');
    }

    /** Adds a line that starts a block. */
    void open(String template, Object... arguments) {
        line(template + " {", arguments);
        depth++;
    }

    /** Ends a block and starts its sequel, such as {@code else}. */
    void reopen(String template, Object... arguments) {
        depth--;
        open("} " + template, arguments);
    }

    void close() {
        depth--;
        line("}");
    }

    /** As {@link String#format} with only {@code %s}, at a fraction of its cost; source is written for every query. */
    static String fill(String template, Object... arguments) {
        StringBuilder filled = new StringBuilder();
        int from = 0;
        for (Object argument : arguments) {
            int at = template.indexOf("%s", from);
            filled.append(template, from, at).append(argument);
            from = at + 2;
        }
        return filled.append(template, from, template.length()).toString();
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
