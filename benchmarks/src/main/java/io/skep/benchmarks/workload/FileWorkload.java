package io.skep.benchmarks.workload;

import java.nio.file.Path;
import java.util.List;

/**
 * An aggregate over TPC-H's {@code lineitem} as CSV, and a copy of it into a new Parquet table. As a program it writes
 * the two tables, and its arguments are the scale factor and the folder.
 */
public final class FileWorkload {
    private static final String PARQUET_TABLE = "lineitem";
    static final String CSV_TABLE = "lineitem_csv";
    static final List<String> TABLES = List.of(PARQUET_TABLE, CSV_TABLE);

    private static final String CSV_AGGREGATE = """
            SELECT l_returnflag, l_shipmode, count(*), sum(l_quantity), sum(l_extendedprice), max(l_shipdate)
            FROM lineitem_csv GROUP BY l_returnflag, l_shipmode""";

    private static final String EVERY_COLUMN_OF_THE_COPY = """
            SELECT l_returnflag, l_linestatus, l_shipinstruct, l_shipmode, count(*), sum(l_orderkey), sum(l_partkey),
                sum(l_suppkey), sum(l_linenumber), sum(l_quantity), sum(l_extendedprice), sum(l_discount), sum(l_tax),
                min(l_shipdate), max(l_commitdate), max(l_receiptdate), sum(length(l_comment)), max(l_comment)
            FROM lineitem_copy GROUP BY l_returnflag, l_linestatus, l_shipinstruct, l_shipmode""";

    public static final List<Query> QUERIES = List.of(
            new Query("csv", CSV_AGGREGATE),
            new Query("ctas", EVERY_COLUMN_OF_THE_COPY, new Query.Write("lineitem_copy", "SELECT * FROM lineitem")));

    private FileWorkload() {}

    public static void main(String[] args) {
        Path folder = Path.of(args[1]);
        try (ParquetOutput output = new ParquetOutput()) {
            TpchGenerator.write(PARQUET_TABLE, Double.parseDouble(args[0]), folder, output);
            output.copyAsCsv(folder.resolve(PARQUET_TABLE), folder.resolve(CSV_TABLE));
        }
    }

    /** Spelled out, since the workers that ask have neither Spark nor the generator on their class path. */
    static List<Table.Column> csvColumns() {
        return List.of(
                new Table.Column("l_orderkey", "BIGINT"),
                new Table.Column("l_partkey", "BIGINT"),
                new Table.Column("l_suppkey", "BIGINT"),
                new Table.Column("l_linenumber", "INT"),
                new Table.Column("l_quantity", "DECIMAL(12,2)"),
                new Table.Column("l_extendedprice", "DECIMAL(12,2)"),
                new Table.Column("l_discount", "DECIMAL(12,2)"),
                new Table.Column("l_tax", "DECIMAL(12,2)"),
                new Table.Column("l_returnflag", "STRING"),
                new Table.Column("l_linestatus", "STRING"),
                new Table.Column("l_shipdate", "DATE"),
                new Table.Column("l_commitdate", "DATE"),
                new Table.Column("l_receiptdate", "DATE"),
                new Table.Column("l_shipinstruct", "STRING"),
                new Table.Column("l_shipmode", "STRING"),
                new Table.Column("l_comment", "STRING"));
    }
}
