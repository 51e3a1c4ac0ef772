/**
 * What all text formats share, and the format {@code text}. Internal.
 *
 * <p>Start at {@link Records}, which turns a part of a file, in any compression and encoding, into records of valid
 * UTF-8. {@link DelimitedReader} makes columns of them for CSV and Hive text, and {@link TextWriters} goes the other
 * way.
 */
package io.skep.engine.source.text;
