package io.skep.engine.execution.aggregate;

import io.skep.engine.codegen.GroupStates;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.AggregateState;
import io.skep.engine.function.PackableState;
import io.skep.engine.vector.BytesVector;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Serializes rows of objects, so that the rows can be read back in any order. A class is written as its number in this
 * codec. That is short, finds a class of any loader again, and lets the bytes name no other class. Thread-safe.
 */
final class ObjectCodec {
    private final List<ObjectStreamClass> classes = new CopyOnWriteArrayList<>();

    /** Writes {@code rows} rows of {@code width} objects each, starting at {@code from}. */
    BytesVector write(Object[] objects, int from, int rows, int width) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int[] starts = new int[rows];
        int[] lengths = new int[rows];
        try (ObjectOutputStream out = new Output(bytes)) {
            for (int row = 0; row < rows; row++) {
                starts[row] = bytes.size();
                out.reset();
                for (int i = 0; i < width; i++) {
                    write(objects[from + row * width + i], out);
                }
                out.flush();
                lengths[row] = bytes.size() - starts[row];
            }
        } catch (IOException failure) {
            throw unserializable(failure);
        }
        return new BytesVector(rows, null, bytes.toByteArray(), starts, lengths);
    }

    private static void write(Object state, ObjectOutputStream out) throws IOException {
        if (state instanceof PackableState packable) {
            packable.pack(out);
        } else {
            out.writeObject(state);
        }
    }

    /** Makes the rows the states of the first groups, which are new. The rows have no gaps, as in a loaded block. */
    void read(BytesVector rows, GroupStates states) {
        long grown = 0;
        Object[] objects = states.objects();
        try (ObjectInputStream in = new Input(new ByteArrayInputStream(rows.data()))) {
            for (int at = 0; at < rows.size() * states.objectsPerGroup(); at++) {
                grown -= ((AggregateState) objects[at]).retainedBytes();
                if (objects[at] instanceof PackableState packable) {
                    packable.unpack(in);
                } else {
                    objects[at] = in.readObject();
                }
                grown += ((AggregateState) objects[at]).retainedBytes();
            }
        } catch (IOException | ClassNotFoundException failure) {
            throw unserializable(failure);
        }
        states.account(grown);
    }

    private static SkepException unserializable(Exception cause) {
        return new SkepException(
                        ErrorClass.SPILL_FAILED,
                        ("The groups do not fit in memory, and the state of an aggregate function cannot go to disk:"
                                        + " %s. Make all of that state serializable, or raise SKEP_HEAP.")
                                .formatted(cause))
                .causedBy(cause);
    }

    private synchronized int numberOf(ObjectStreamClass type) {
        for (int number = 0; number < classes.size(); number++) {
            if (classes.get(number).forClass() == type.forClass()) {
                return number;
            }
        }
        classes.add(type);
        return classes.size() - 1;
    }

    private final class Output extends ObjectOutputStream {
        Output(OutputStream bytes) throws IOException {
            super(bytes);
        }

        @Override
        protected void writeStreamHeader() {}

        @Override
        protected void writeClassDescriptor(ObjectStreamClass type) throws IOException {
            writeShort(numberOf(type));
        }
    }

    private final class Input extends ObjectInputStream {
        Input(InputStream bytes) throws IOException {
            super(bytes);
        }

        @Override
        protected void readStreamHeader() {}

        @Override
        protected ObjectStreamClass readClassDescriptor() throws IOException {
            return classes.get(readUnsignedShort());
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass type) {
            return type.forClass();
        }
    }
}
