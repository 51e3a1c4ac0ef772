package io.skep.integration;

import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** The oldest driver and the newest, on a port each. {@link JdbcMatrixIT} has every pair. */
@ParameterizedClass
@CsvSource({"HIVE_2, SASL", "HIVE_4, HTTP"})
class JdbcIT extends JdbcContract {}
