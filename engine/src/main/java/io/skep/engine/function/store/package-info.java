/** The checks and hashes that an INSERT applies to what it stores. Users cannot call them. Internal. */
package io.skep.engine.function.store;
