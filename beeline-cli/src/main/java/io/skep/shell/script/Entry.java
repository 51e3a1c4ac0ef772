package io.skep.shell.script;

/** One thing that a script asks for. */
public sealed interface Entry {
    String text();

    /** The line of the script on which it starts, counted from 1. */
    int line();

    /** A statement for the server, without its delimiter. */
    record Sql(String text, int line) implements Entry {}

    /** A command for the shell, with its {@code !}. */
    record Command(String text, int line) implements Entry {}

    /** A comment that runs to the end of the script, and so may hide statements. */
    record UnclosedComment(String text, int line) implements Entry {}
}
