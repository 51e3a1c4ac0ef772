package io.skep.server.thrift;

/** A request that has been read whole. */
public interface Call {
    /** Does the work, which may take long. A failure becomes part of the reply. */
    Reply answer();
}
