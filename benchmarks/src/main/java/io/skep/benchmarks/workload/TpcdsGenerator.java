package io.skep.benchmarks.workload;

import io.trino.tpcds.Results;
import io.trino.tpcds.Session;
import io.trino.tpcds.Table;
import io.trino.tpcds.column.Column;
import io.trino.tpcds.column.ColumnType;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A program that has Spark write the TPC-DS tables. Its arguments are the scale factor and the folder. */
public final class TpcdsGenerator {
    private TpcdsGenerator() {}

    public static void main(String[] args) {
        double scale = Double.parseDouble(args[0]);
        Path folder = Path.of(args[1]);
        try (ParquetOutput output = new ParquetOutput()) {
            for (String name : tableNames()) {
                Table table = Table.getTable(name);
                int files = isFact(table) ? ParquetOutput.fileCount(scale) : 1;
                output.write(folder.resolve(name), schema(table), files, part -> rows(table, scale, part, files));
            }
        }
    }

    static List<String> tableNames() {
        return Table.getBaseTables().stream()
                .filter(table -> table != Table.DBGEN_VERSION)
                .map(Table::getName)
                .toList();
    }

    private static boolean isFact(Table table) {
        return table.hasChild() || table.isChild() || table == Table.INVENTORY;
    }

    private static StructType schema(Table table) {
        StructType schema = new StructType();
        for (Column column : table.getColumns()) {
            schema = schema.add(column.getName(), type(column.getType()));
        }
        return schema;
    }

    private static DataType type(ColumnType type) {
        return switch (type.getBase()) {
            case IDENTIFIER -> DataTypes.LongType;
            case INTEGER -> DataTypes.IntegerType;
            case DATE -> DataTypes.DateType;
            case DECIMAL ->
                DataTypes.createDecimalType(
                        type.getPrecision().orElseThrow(), type.getScale().orElseThrow());
            case CHAR, VARCHAR, TIME -> DataTypes.StringType;
        };
    }

    /** The library counts sales and returns in orders, each of which makes several rows. */
    private static Iterator<Row> rows(Table table, double scale, int part, int parts) {
        Session session = Session.getDefaultSession().withScale(scale).withTable(table);
        long count = session.getScaling().getRowCount(table);
        Results results =
                Results.constructResults(table, count * (part - 1) / parts + 1, count * part / parts, session);
        return StreamSupport.stream(results.spliterator(), false)
                .map(made -> row(table, made.getFirst()))
                .iterator();
    }

    private static Row row(Table table, List<String> texts) {
        Column[] columns = table.getColumns();
        Object[] values = new Object[columns.length];
        for (int i = 0; i < values.length; i++) {
            String text = texts.get(columns[i].getPosition());
            if (text != null) {
                values[i] = value(columns[i].getType(), text);
            }
        }
        return RowFactory.create(values);
    }

    private static Object value(ColumnType type, String text) {
        return switch (type.getBase()) {
            case IDENTIFIER -> Long.valueOf(text);
            case INTEGER -> Integer.valueOf(text);
            case DATE -> LocalDate.parse(text);
            case DECIMAL -> new BigDecimal(text);
            case CHAR, VARCHAR, TIME -> text;
        };
    }
}
