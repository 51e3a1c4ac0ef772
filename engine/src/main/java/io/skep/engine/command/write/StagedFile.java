package io.skep.engine.command.write;

import java.util.List;

/**
 * A finished file that no reader sees yet.
 *
 * @param name what it will be called
 * @param partition the values of its partition, as the catalog spells them; none if the table has no partitions
 */
record StagedFile(String path, String name, List<String> partition) {}
