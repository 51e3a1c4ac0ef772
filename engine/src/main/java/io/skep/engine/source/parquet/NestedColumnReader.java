package io.skep.engine.source.parquet;

import io.skep.engine.filesystem.InputFile;
import io.skep.engine.memory.Reservation;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.ArrayVector;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.ConstantVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Nulls;
import io.skep.engine.vector.StructVector;
import io.skep.engine.vector.Vector;
import io.skep.engine.vector.VectorBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an array, a map or a struct: collects its leaves, and rebuilds the nesting from their levels. */
final class NestedColumnReader implements ColumnReader {
    private final boolean verifiesChecksums;
    private final Reservation memory;
    private final List<NestedLeaf> leaves = new ArrayList<>();
    private final Assembler root;
    private long batchStart;

    /** Builds the vector of one node from what the leaves hold now. */
    private interface Assembler {
        /** {@code size} is how many slots the node's parent gives it. */
        FlatVector assemble(int size) throws IOException;
    }

    /** Which entries of a leaf start a slot in the vectors inside one list, or at the top. */
    private record Slots(int repetitionLevel, int definitionLevel) {
        boolean startAt(NestedLeaf leaf, int entry) {
            return leaf.repetitions()[entry] <= repetitionLevel && leaf.definitions()[entry] >= definitionLevel;
        }
    }

    NestedColumnReader(BoundColumn column, boolean verifiesChecksums, Reservation memory) {
        this.verifiesChecksums = verifiesChecksums;
        this.memory = memory;
        this.root = assemblerFor(column, new Slots(0, 0));
    }

    @Override
    public void open(InputFile file, Footer.Group group) {
        for (NestedLeaf leaf : leaves) {
            leaf.open(file, group);
        }
    }

    @Override
    public int seek(long row) {
        batchStart = row;
        return Batch.CAPACITY;
    }

    @Override
    public Vector read(int size, int @Nullable [] rows, int count) throws IOException {
        for (NestedLeaf leaf : leaves) {
            leaf.collect(batchStart, rows, count);
        }
        return root.assemble(count);
    }

    private Assembler assemblerFor(BoundColumn column, Slots slots) {
        int firstLeaf = leaves.size();
        return switch (column) {
            case BoundColumn.Missing(DataType type) -> size -> allNull(type, size);
            case LeafColumn leafColumn -> {
                NestedLeaf leaf = new NestedLeaf(leafColumn, slots.definitionLevel(), verifiesChecksums, memory);
                leaves.add(leaf);
                yield size -> requireSize(leaf.values(), size);
            }
            case BoundColumn.Array(int level, SchemaNode repeated, BoundColumn element) -> {
                Slots inner = new Slots(repeated.repetitionLevel(), repeated.definitionLevel());
                Assembler elements = assemblerFor(element, inner);
                NestedLeaf guide = leaves.get(firstLeaf);
                yield size -> {
                    long[] nulls = findNulls(guide, slots, level, size);
                    int[] offsets = findOffsets(guide, slots, inner, size);
                    return new ArrayVector(size, nulls, offsets, elements.assemble(offsets[size]));
                };
            }
            case BoundColumn.Struct(int level, List<BoundColumn> fields, @Nullable BoundColumn witness) -> {
                List<Assembler> members = new ArrayList<>();
                for (BoundColumn field : fields) {
                    members.add(assemblerFor(field, slots));
                }
                if (witness != null) {
                    assemblerFor(witness, slots);
                }
                NestedLeaf guide = leaves.get(firstLeaf);
                yield size -> new StructVector(size, findNulls(guide, slots, level, size), assembleAll(members, size));
            }
        };
    }

    private static List<FlatVector> assembleAll(List<Assembler> members, int size) throws IOException {
        List<FlatVector> vectors = new ArrayList<>(members.size());
        for (Assembler member : members) {
            vectors.add(member.assemble(size));
        }
        return vectors;
    }

    private static long @Nullable [] findNulls(NestedLeaf guide, Slots slots, int level, int size) throws IOException {
        long[] nulls = null;
        int slot = 0;
        for (int entry = 0; entry < guide.entries(); entry++) {
            if (!slots.startAt(guide, entry)) {
                continue;
            }
            if (slot < size && guide.definitions()[entry] < level) {
                nulls = nulls == null ? new long[Nulls.wordsFor(size)] : nulls;
                Nulls.set(nulls, slot);
            }
            slot++;
        }
        if (slot != size) {
            throw disagreement();
        }
        return nulls;
    }

    private static int[] findOffsets(NestedLeaf guide, Slots lists, Slots elements, int size) {
        int[] offsets = new int[size + 1];
        int list = 0;
        int element = 0;
        for (int entry = 0; entry < guide.entries(); entry++) {
            if (lists.startAt(guide, entry)) {
                offsets[list++] = element;
            }
            if (elements.startAt(guide, entry)) {
                element++;
            }
        }
        offsets[size] = element;
        return offsets;
    }

    private static FlatVector allNull(DataType type, int size) {
        VectorBuilder builder = VectorBuilder.of(type);
        builder.appendAll(ConstantVector.of(type, null, size));
        return builder.build();
    }

    private static FlatVector requireSize(FlatVector vector, int size) throws IOException {
        if (vector.size() != size) {
            throw disagreement();
        }
        return vector;
    }

    private static IOException disagreement() {
        return new IOException("the parts of a nested column disagree on its shape");
    }
}
