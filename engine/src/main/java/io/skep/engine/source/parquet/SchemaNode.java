package io.skep.engine.source.parquet;

import static io.skep.engine.source.parquet.ThriftFields.required;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * A group or a leaf in a file's schema.
 *
 * @param type null for a group
 * @param byteWidth the size of a PLAIN value, or 0 if it is not a fixed number of bytes
 * @param definitionLevel how many of the nodes from the root to this one, inclusive, are not required
 * @param repetitionLevel how many of them are repeated
 * @param leafIndex a leaf's place among the chunks of a row group
 */
record SchemaNode(
        String name,
        @Nullable Type type,
        int byteWidth,
        Annotation annotation,
        boolean repeated,
        int definitionLevel,
        int repetitionLevel,
        int leafIndex,
        List<SchemaNode> children) {
    private static final int MAX_DEPTH = 200;

    /** Builds the tree from a footer's list, which is in depth-first order. */
    static SchemaNode parse(List<SchemaElement> elements) throws IOException {
        Parser parser = new Parser(elements);
        SchemaNode root = parser.next(0, 0, 0);
        if (parser.position != elements.size() || root.isLeaf()) {
            throw malformed();
        }
        return root;
    }

    boolean isLeaf() {
        return type != null;
    }

    Type physicalType() {
        return Objects.requireNonNull(type);
    }

    List<SchemaNode> leaves() {
        return isLeaf()
                ? List.of(this)
                : children.stream().flatMap(child -> child.leaves().stream()).toList();
    }

    /** The stored type, for messages. */
    String describe() {
        String stored = type == null ? "a group" : type.name();
        return switch (annotation) {
            case Annotation.Plain plain -> plain == Annotation.Plain.NONE ? stored : stored + " (" + plain + ")";
            case Annotation.Integral(int bits, boolean signed) -> stored + (signed ? " (INT_" : " (UINT_") + bits + ")";
            case Annotation.Decimal(int precision, int scale) -> stored + " (DECIMAL(" + precision + "," + scale + "))";
            case Annotation.Timestamp timestamp -> stored + " (TIMESTAMP in " + timestamp.unit() + ")";
            case Annotation.Time time -> stored + " (TIME in " + time.unit() + ")";
            case Annotation.Other(String other) -> stored + " (" + other + ")";
        };
    }

    private static IOException malformed() {
        return new IOException("its schema is corrupt");
    }

    private static final class Parser {
        private final List<SchemaElement> elements;
        private int position;
        private int leaves;

        Parser(List<SchemaElement> elements) {
            this.elements = elements;
        }

        SchemaNode next(int depth, int parentDefinition, int parentRepetition) throws IOException {
            if (position == elements.size() || depth > MAX_DEPTH) {
                throw malformed();
            }
            SchemaElement element = elements.get(position++);
            FieldRepetitionType kind = depth == 0 ? FieldRepetitionType.REQUIRED : element.getRepetition_type();
            if (kind == null) {
                throw malformed();
            }
            boolean repeated = kind == FieldRepetitionType.REPEATED;
            int definition = parentDefinition + (kind == FieldRepetitionType.REQUIRED ? 0 : 1);
            int repetition = parentRepetition + (repeated ? 1 : 0);
            List<SchemaNode> children = new ArrayList<>();
            for (int i = 0; i < element.getNum_children(); i++) {
                children.add(next(depth + 1, definition, repetition));
            }
            Type type = children.isEmpty() ? element.getType() : null;
            return new SchemaNode(
                    required(element.getName()),
                    type,
                    type == null ? 0 : byteWidth(element),
                    Annotation.of(element),
                    repeated,
                    definition,
                    repetition,
                    type == null ? -1 : leaves++,
                    children);
        }

        private static int byteWidth(SchemaElement leaf) throws IOException {
            if (leaf.getType() == Type.FIXED_LEN_BYTE_ARRAY && leaf.getType_length() <= 0) {
                throw malformed();
            }
            return switch (required(leaf.getType())) {
                case BOOLEAN, BYTE_ARRAY -> 0;
                case INT32, FLOAT -> 4;
                case INT64, DOUBLE -> 8;
                case INT96 -> 12;
                case FIXED_LEN_BYTE_ARRAY -> leaf.getType_length();
            };
        }
    }
}
