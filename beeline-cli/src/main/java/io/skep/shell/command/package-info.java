/**
 * Plays scripts: statements go to the server, and {@code !} commands are done here. Internal.
 *
 * <p>Start at {@link Interpreter}. To add a command, list it in the class of its topic, such as
 * {@link ConnectionCommands}; {@code !help} and completion take it from there.
 */
package io.skep.shell.command;
