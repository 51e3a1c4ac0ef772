/** The exceptions that the driver throws. Start at {@link io.skep.jdbc.error.Errors}. Internal. */
package io.skep.jdbc.error;
