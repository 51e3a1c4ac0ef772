package io.skep.engine.function.decimal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.function.Argument;
import io.skep.engine.function.BoundFunction;
import io.skep.engine.function.Calls;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds decimal arithmetic to {@code BigDecimal}, over all precisions and scales. */
class DecimalArithmeticTest {
    private static final int ROUNDS = 4_000;

    private final Random random = new Random(38);

    @Test
    void sumsDifferencesAndProducts() {
        checkOperator("+", BigDecimal::add);
        checkOperator("-", BigDecimal::subtract);
        checkOperator("*", BigDecimal::multiply);
    }

    @Test
    void quotientsAndRemainders() {
        checkOperator("/", (left, right) -> left.divide(right, 40, RoundingMode.DOWN));
        checkOperator("%", BigDecimal::remainder);
    }

    @Test
    void signs() {
        for (int i = 0; i < ROUNDS; i++) {
            Argument value = value(type());
            assertThat(number(Calls.call("negative", value)))
                    .isEqualTo(number(value).negate());
            assertThat(number(Calls.call("abs", value))).isEqualTo(number(value).abs());
        }
    }

    @Test
    void casts() {
        for (int i = 0; i < 4 * ROUNDS; i++) {
            Argument value = value(type());
            DecimalType target = type();
            check(number(value), target, () -> Calls.cast(value, target), value + " to " + target);
            assertThat(Calls.cast(value, SimpleType.DOUBLE).value())
                    .isEqualTo(number(value).doubleValue());
        }
    }

    @Test
    void aggregates() {
        for (int i = 0; i < ROUNDS; i++) {
            // Twenty values of 36 digits cannot overflow 128 bits on the way to a total that fits.
            int precision = 1 + random.nextInt(36);
            DecimalType type = new DecimalType(precision, random.nextInt(precision + 1));
            List<Object> values = Stream.generate(() -> value(type).value())
                    .limit(1 + random.nextInt(20))
                    .toList();
            List<BigDecimal> numbers = values.stream().map(type::toBigDecimal).toList();
            BigDecimal total = numbers.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
            DecimalType meanType = new DecimalType(Math.min(38, precision + 4), Math.min(38, type.scale() + 4));

            assertThat(number(Calls.aggregate("sum", type, values))).isEqualTo(total);
            assertThat(number(Calls.aggregate("min", type, values))).isEqualTo(Collections.min(numbers));
            assertThat(number(Calls.aggregate("max", type, values))).isEqualTo(Collections.max(numbers));
            BigDecimal mean = total.divide(BigDecimal.valueOf(values.size()), 40, RoundingMode.DOWN);
            check(mean, meanType, () -> Calls.aggregate("avg", type, values), "avg of " + numbers);
        }
    }

    @Test
    void aSumBeyond128BitsIsAnErrorAndNeverWrapsBack() {
        DecimalType type = new DecimalType(38, 0);
        for (int count = 2; count < 20; count++) {
            List<Object> values = Collections.nCopies(count, type.box(new BigDecimal("9".repeat(38))));
            assertThatThrownBy(() -> Calls.aggregate("sum", type, values)).hasMessageContaining("ARITHMETIC_OVERFLOW");
        }
    }

    @Test
    void moneyTakesTheFastPaths() {
        Argument price = Argument.varying(new DecimalType(15, 2), false);
        BoundFunction rebate = Calls.bind("-", Argument.constant(SimpleType.INT, 1), price);
        BoundFunction net = Calls.bind("*", price, Argument.varying(rebate.resultType(), false));

        assertThat(rebate.resultType()).isEqualTo(new DecimalType(16, 2));
        assertThat(rebate.method().result().javaType()).isEqualTo(long.class);
        assertThat(net.resultType()).isEqualTo(new DecimalType(32, 4));
        assertThat(net.method().method().getParameterTypes()).containsExactly(long.class, long.class);
    }

    private void checkOperator(String operator, BinaryOperator<BigDecimal> exact) {
        for (int i = 0; i < 2 * ROUNDS; i++) {
            Argument left = value(type());
            Argument right = value(type());
            if (number(right).signum() != 0) {
                DecimalType type =
                        (DecimalType) Calls.bind(operator, left, right).resultType();
                check(
                        exact.apply(number(left), number(right)),
                        type,
                        () -> Calls.call(operator, left, right),
                        left + operator + right);
            }
        }
    }

    private static void check(BigDecimal exact, DecimalType type, Supplier<Argument> actual, String description) {
        BigDecimal expected = exact.setScale(type.scale(), RoundingMode.HALF_UP);
        if (expected.precision() > type.precision()) {
            assertThatThrownBy(actual::get, description).hasMessageContaining("NUMERIC_VALUE_OUT_OF_RANGE");
        } else {
            assertThat(number(actual.get())).as(description).isEqualTo(expected);
        }
    }

    private DecimalType type() {
        int precision = random.nextInt(4) == 0 ? 38 : 1 + random.nextInt(38);
        return new DecimalType(precision, random.nextInt(precision + 1));
    }

    /** Favours the values at which words carry and digits round. */
    private Argument value(DecimalType type) {
        BigInteger limit = BigInteger.TEN.pow(type.precision());
        BigInteger nudge = BigInteger.valueOf(random.nextInt(3) - 1);
        BigInteger unscaled = switch (random.nextInt(5)) {
            case 0 -> BigInteger.TEN.pow(random.nextInt(39)).add(nudge);
            case 1 ->
                BigInteger.TEN
                        .pow(random.nextInt(38))
                        .multiply(BigInteger.valueOf(5))
                        .add(nudge);
            case 2 ->
                BigInteger.ONE
                        .shiftLeft(31 + random.nextInt(3) * 32 + random.nextInt(2))
                        .add(nudge);
            default -> new BigInteger(1 + random.nextInt(127), random);
        };
        BigDecimal number = new BigDecimal(unscaled.mod(limit), type.scale());
        return Argument.constant(type, type.box(random.nextBoolean() ? number : number.negate()));
    }

    private static BigDecimal number(Argument value) {
        return ((DecimalType) value.type()).toBigDecimal(value.value());
    }
}
