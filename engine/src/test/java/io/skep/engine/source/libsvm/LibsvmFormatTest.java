package io.skep.engine.source.libsvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.source.text.TextFilesTest;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LibsvmFormatTest extends TextFilesTest {
    private static final String TEXT = "# a comment\n1 1:0.5 3:2\n0\n";

    @Test
    void readsSparseAndDenseVectors() throws IOException {
        assertThat(files.read("libsvm", TEXT, "", ""))
                .containsExactly("1.0|{0, 3, [0, 2], [0.5, 2.0]}", "0.0|{0, 3, [], []}");
        assertThat(files.read("libsvm", TEXT, "", "vectorType 'dense', numFeatures 4")
                        .getFirst())
                .isEqualTo("1.0|{1, null, null, [0.5, 0.0, 2.0, 0.0]}");
    }

    @Test
    void writesWhatItRead() throws IOException {
        files.read("libsvm", TEXT, "", "");
        assertThat(files.write(new LibsvmFormat(), Map.of(), "SELECT * FROM t")).hasContent("1.0 1:0.5 3:2.0\n0.0\n");
    }

    @Test
    void aMalformedLineIsNamed() {
        assertThatThrownBy(() -> files.read("libsvm", "1 1:1\n1 2:1 2:1", "", ""))
                .hasMessageContainingAll("line 2", "indices");
    }
}
