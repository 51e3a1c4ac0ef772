package io.skep.integration;

import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("services")
@ParameterizedClass
@MethodSource("everyPair")
class JdbcMatrixIT extends JdbcContract {
    static Stream<Arguments> everyPair() {
        return Stream.of(HiveDriver.values())
                .flatMap(driver -> Stream.of(HiveTransport.values()).map(transport -> Arguments.of(driver, transport)));
    }
}
