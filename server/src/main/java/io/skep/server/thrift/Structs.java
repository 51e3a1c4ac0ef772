package io.skep.server.thrift;

import org.apache.thrift.TException;
import org.apache.thrift.TFieldIdEnum;
import org.apache.thrift.TSerializable;
import org.apache.thrift.protocol.TField;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.protocol.TStruct;
import org.apache.thrift.protocol.TType;

/** The begin and end calls around structs and fields that are written by hand. */
final class Structs {
    private static final TStruct UNNAMED = new TStruct("");

    private Structs() {}

    /** A struct whose fields are these structs, numbered from 1. */
    static Reply of(TSerializable... members) {
        return out -> struct(out, fields -> {
            for (int i = 0; i < members.length; i++) {
                field(out, new TField("", TType.STRUCT, (short) (i + 1)), members[i]::write);
            }
        });
    }

    static void struct(TProtocol out, Reply fields) throws TException {
        out.writeStructBegin(UNNAMED);
        fields.write(out);
        out.writeFieldStop();
        out.writeStructEnd();
    }

    static void field(TProtocol out, TFieldIdEnum id, byte type, Reply value) throws TException {
        field(out, new TField(id.getFieldName(), type, id.getThriftFieldId()), value);
    }

    static void field(TProtocol out, TField field, Reply value) throws TException {
        out.writeFieldBegin(field);
        value.write(out);
        out.writeFieldEnd();
    }
}
