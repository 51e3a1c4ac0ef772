package io.skep.engine.function;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.type.DataType;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the index and the manual to the annotations. With {@code -Dregenerate} it rewrites them first. */
class FunctionCatalogTest {
    private static final Path INDEX = Path.of("src/main/resources/io/skep/engine/function", BuiltIns.INDEX);
    private static final Path MANUAL = Path.of("../docs/functions.md");

    private final FunctionRegistry registry = new FunctionRegistry();

    @BeforeAll
    static void regenerateIfAsked() throws Exception {
        if (System.getProperty("regenerate") != null) {
            Files.writeString(INDEX, FunctionIndex.render());
            Files.writeString(Path.of(BuiltIns.class.getResource(BuiltIns.INDEX).toURI()), FunctionIndex.render());
            Files.writeString(MANUAL, FunctionManual.render(new FunctionRegistry()));
        }
    }

    @Test
    void indexIsCurrent() throws Exception {
        assertThat(INDEX).as("Run this test with -Dregenerate").hasContent(FunctionIndex.render());
    }

    @Test
    void manualIsCurrent() throws IOException {
        assertThat(Files.readString(MANUAL))
                .as("Run this test with -Dregenerate")
                .isEqualTo(FunctionManual.render(registry));
    }

    @Test
    void generatedCodeCanCallEveryOverload() {
        for (String name : BuiltIns.names()) {
            assertThat(BuiltIns.overloads(name)).as(name).isNotEmpty();
            for (Overload overload : BuiltIns.overloads(name)) {
                for (JavaMethod method :
                        List.of(overload.body().input(), overload.body().output())) {
                    assertThat(method.method().getModifiers())
                            .as("%s", method)
                            .matches(Modifier::isStatic)
                            .matches(Modifier::isPublic);
                    assertThat(method.method().getDeclaringClass()).isPublic();
                    if (method.preparedClass() != null) {
                        assertThat(method.preparedClass()).isPublic();
                    }
                }
            }
        }
    }

    @Test
    void javaTypesHoldTheTypesThatSignaturesName() {
        for (String name : BuiltIns.names()) {
            for (Overload overload : BuiltIns.overloads(name)) {
                Signature signature = overload.signature();
                List<DataType> types = signature.parameters().stream()
                        .map(input -> exactType(input.pattern()))
                        .toList();
                DataType result = exactType(signature.result());
                if (result != null
                        && types.stream().allMatch(Objects::nonNull)
                        && overload.body() instanceof Overload.Scalar) {
                    assertThat(overload.holds(types, result))
                            .as(overload.describe())
                            .isTrue();
                }
            }
        }
    }

    private static @Nullable DataType exactType(TypePattern pattern) {
        return pattern instanceof TypePattern.Exact exact ? exact.type() : null;
    }

    @Test
    void describesAFunctionInAnyCase() {
        FunctionDescription year = registry.describe("YEAR");

        assertThat(year.kind()).isEqualTo(FunctionRegistry.Kind.SCALAR);
        assertThat(year.signatures()).containsExactly("year(date DATE) -> INT");
        assertThat(year.examples())
                .containsExactly(new FunctionDescription.Example("SELECT year(DATE '2024-02-29')", "2024"));
        assertThat(registry.describe("no_such_function")).isNull();
    }
}
