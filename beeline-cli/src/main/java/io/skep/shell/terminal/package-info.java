/**
 * The shell at a terminal: editing, history, colors and completion, on JLine. Internal.
 *
 * <p>Start at {@link TerminalInput}. A run without a terminal loads nothing from here.
 */
package io.skep.shell.terminal;
