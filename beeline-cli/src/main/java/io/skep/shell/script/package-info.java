/**
 * Reads what users type, without running it. Internal.
 *
 * <p>Start at {@link Splitter}, which cuts a script into statements and commands by the tokens of {@link Lexer}.
 * {@link Secrets} finds the passwords in such text.
 */
package io.skep.shell.script;
