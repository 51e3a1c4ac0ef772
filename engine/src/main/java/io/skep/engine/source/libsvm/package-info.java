/** The format {@code libsvm}. Internal. Start at {@link LibsvmFormat}. */
package io.skep.engine.source.libsvm;
