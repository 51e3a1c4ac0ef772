package io.skep.engine.codegen;

import io.skep.engine.function.AggregateState;
import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.Capacity;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The aggregate states of some groups, a row for each. One thread adds groups, or changes one, at a time. */
public final class GroupStates {
    private final StateLayout layout;
    private final Reservation memory;
    private final List<Constructor<?>> constructors = new ArrayList<>();
    private long[] words = new long[0];
    private Object[] objects = new Object[0];
    private int capacity;
    private int groups;

    GroupStates(StateLayout layout, Reservation memory) {
        this.layout = layout;
        this.memory = memory;
        for (StateLayout.Member member : layout.members()) {
            if (member.isObject()) {
                constructors.add(constructorOf(member.stateClass()));
            }
        }
    }

    public long[] words() {
        return words;
    }

    public Object[] objects() {
        return objects;
    }

    /** The words that each group has. */
    public int wordsPerGroup() {
        return layout.words();
    }

    public int objectsPerGroup() {
        return layout.objects();
    }

    /** What the arrays would reserve for {@code count} more groups. */
    public long bytesToAdd(int count) {
        long needed = (long) groups + count;
        return needed <= capacity
                ? 0
                : Math.max(needed, 2L * capacity) * (layout.words() + layout.objects()) * Long.BYTES;
    }

    /** Gives the groups up to {@code count} a state, if they have none yet. */
    public void growTo(int count) {
        if (count > capacity) {
            int newCapacity = Capacity.grown(capacity, count);
            memory.grow((long) (newCapacity - capacity) * (layout.words() + layout.objects()) * Long.BYTES);
            words = Arrays.copyOf(words, Capacity.grown(0, (long) newCapacity * layout.words()));
            objects = Arrays.copyOf(objects, Capacity.grown(0, (long) newCapacity * layout.objects()));
            capacity = newCapacity;
        }
        long created = 0;
        for (int at = groups * layout.objects(); at < count * layout.objects(); at++) {
            AggregateState state = newState(constructors.get(at % layout.objects()));
            created += state.retainedBytes();
            objects[at] = state;
        }
        groups = Math.max(groups, count);
        account(created);
    }

    /** Gives the groups from {@code from} up to {@code to} their first state again. */
    public void clear(int from, int to) {
        Arrays.fill(words, from * layout.words(), to * layout.words(), 0);
        long change = 0;
        for (int at = from * layout.objects(); at < to * layout.objects(); at++) {
            AggregateState state = newState(constructors.get(at % layout.objects()));
            change += state.retainedBytes() - ((AggregateState) objects[at]).retainedBytes();
            objects[at] = state;
        }
        account(change);
    }

    /** Notes that object states have grown or shrunk. */
    public void account(long bytes) {
        if (bytes != 0) {
            memory.grow(bytes);
        }
    }

    private static Constructor<?> constructorOf(Class<?> stateClass) {
        try {
            return stateClass.getConstructor();
        } catch (NoSuchMethodException missing) {
            throw new IllegalStateException(stateClass + " has no public constructor", missing);
        }
    }

    private static AggregateState newState(Constructor<?> constructor) {
        try {
            return (AggregateState) constructor.newInstance();
        } catch (ReflectiveOperationException failed) {
            throw new IllegalStateException(constructor + " failed", failed);
        }
    }
}
