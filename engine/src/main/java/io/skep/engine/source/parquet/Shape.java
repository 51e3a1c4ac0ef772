package io.skep.engine.source.parquet;

import java.util.List;

/** What a node of a file's schema stands for, once the many ways of writing a list or a map are told apart. */
sealed interface Shape {
    record Leaf(SchemaNode node) implements Shape {}

    record Struct(SchemaNode node) implements Shape {}

    record ListOf(SchemaNode repeated, Shape element) implements Shape {}

    record MapOf(SchemaNode repeated, Shape key, Shape value) implements Shape {}

    /** The shape of a column or of a struct's member. One that is repeated is a list, with no annotation needed. */
    static Shape ofField(SchemaNode node) {
        return node.repeated() ? new ListOf(node, ofValue(node)) : ofValue(node);
    }

    /** The shape of one occurrence of a node. */
    private static Shape ofValue(SchemaNode node) {
        if (node.isLeaf()) {
            return new Leaf(node);
        }
        if (node.children().size() != 1 || !node.children().getFirst().repeated()) {
            return new Struct(node);
        }
        SchemaNode repeated = node.children().getFirst();
        List<SchemaNode> members = repeated.children();
        if (node.annotation() == Annotation.Plain.MAP && members.size() == 2) {
            return new MapOf(repeated, ofField(members.get(0)), ofField(members.get(1)));
        }
        // The format lets a map have keys alone, which makes it a list of them.
        if (node.annotation() == Annotation.Plain.LIST || node.annotation() == Annotation.Plain.MAP) {
            return new ListOf(repeated, isElement(repeated, node) ? ofValue(repeated) : ofField(members.getFirst()));
        }
        return new Struct(node);
    }

    /** Whether the repeated node is the element itself, as in the old two-level lists, and not a wrapper of it. */
    private static boolean isElement(SchemaNode repeated, SchemaNode list) {
        return repeated.children().size() != 1
                || repeated.children().getFirst().repeated()
                || repeated.name().equals("array")
                || repeated.name().equals(list.name() + "_tuple");
    }
}
