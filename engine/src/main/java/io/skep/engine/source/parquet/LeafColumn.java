package io.skep.engine.source.parquet;

import io.skep.engine.type.DataType;

/** A stored column of a simple type, and how its values become those of {@code type}. */
record LeafColumn(SchemaNode node, DataType type, Conversion conversion) implements BoundColumn {}
