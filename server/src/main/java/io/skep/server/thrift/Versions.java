package io.skep.server.thrift;

import static java.util.Objects.requireNonNull;

import org.apache.hive.service.rpc.thrift.TProtocolVersion;
import org.jspecify.annotations.Nullable;

/** The protocol versions in which things first appear. V1 is 1 here, though it is 0 on the wire. */
final class Versions {
    static final int VARCHAR = 3;
    static final int CHAR = 4;
    static final int COLUMN_SETS = 6;
    static final int INTERVALS = 8;
    static final int TIMED_OUT_STATE = 9;
    static final int LATEST = 10;

    private Versions() {}

    /** A version that the generated code does not know arrives as null, and is taken for a newer one. */
    static int agree(@Nullable TProtocolVersion client) {
        return client == null ? LATEST : Math.min(client.getValue() + 1, LATEST);
    }

    static TProtocolVersion toThrift(int version) {
        return requireNonNull(TProtocolVersion.findByValue(version - 1));
    }
}
