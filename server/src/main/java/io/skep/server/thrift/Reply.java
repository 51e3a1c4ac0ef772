package io.skep.server.thrift;

import org.apache.thrift.TException;
import org.apache.thrift.protocol.TProtocol;

/** Something that writes itself as Thrift. */
public interface Reply {
    void write(TProtocol out) throws TException;
}
