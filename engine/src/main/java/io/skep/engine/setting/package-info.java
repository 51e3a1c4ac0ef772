/**
 * Typed settings. Internal.
 *
 * <p>A {@link Setting} declares one; {@link EngineSettings} lists those that the engine reads; {@link Settings} is an
 * immutable set of values, so a running query never sees a later {@code SET}.
 */
package io.skep.engine.setting;
