/**
 * The state of a running shell: its options, streams and connections, and the statement under way. Internal.
 *
 * <p>Start at {@link Session}, which holds the rest. One thread uses it; only {@link StatementRunner#cancel} and
 * {@link Session#close} may come from another.
 */
package io.skep.shell.session;
