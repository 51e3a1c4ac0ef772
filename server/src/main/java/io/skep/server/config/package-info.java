/**
 * The settings that a server starts with. Internal.
 *
 * <p>{@link StartupSettings} gathers them from files and flags, {@link ServerSettings} declares those that the server
 * reads, and {@link MissingFeatures} refuses those that it could only ignore.
 */
package io.skep.server.config;
