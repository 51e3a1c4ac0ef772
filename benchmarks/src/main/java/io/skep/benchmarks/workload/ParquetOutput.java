package io.skep.benchmarks.workload;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Has an embedded Spark write generated rows as Snappy Parquet. */
final class ParquetOutput implements AutoCloseable {
    private static final int FILES_PER_SCALE_UNIT = 4;

    private final SparkSession spark = SparkSession.builder()
            .master("local[*]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.datetime.java8API.enabled", true)
            .getOrCreate();

    /** For a table that grows with the scale. It follows from that alone, so every machine gets the same files. */
    static int fileCount(double scale) {
        return Math.max(2, (int) Math.ceil(scale * FILES_PER_SCALE_UNIT));
    }

    /** {@code rowsOfFile} is given the number of a file, from 1. */
    void write(Path folder, StructType schema, int files, FlatMapFunction<Integer, Row> rowsOfFile) {
        List<Integer> numbers = IntStream.rangeClosed(1, files).boxed().toList();
        JavaRDD<Row> rows = JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(numbers, files)
                .flatMap(rowsOfFile);
        spark.createDataFrame(rows, schema)
                .write()
                .option("compression", "snappy")
                .parquet(folder.toString());
    }

    /** Copies a table that is written already into one CSV file with a header. */
    void copyAsCsv(Path parquet, Path folder) {
        spark.read()
                .parquet(parquet.toString())
                .coalesce(1)
                .write()
                .option("header", true)
                .csv(folder.toString());
    }

    @Override
    public void close() {
        spark.stop();
    }
}
