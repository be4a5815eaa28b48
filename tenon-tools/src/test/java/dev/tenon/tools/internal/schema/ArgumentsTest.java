package dev.tenon.tools.internal.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArgumentsTest {
    enum Size {
        SMALL,
        LARGE
    }

    record Order(long id, int count, double ratio, Size size) {}

    record Odd(Map<String, String> extra) {}

    @Test
    void aProgramsOwnRecordTakesAnyNumberAndAnEnum() throws Exception {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("id", 1L << 40)
                .put("count", 0)
                .put("ratio", 0.5)
                .put("size", "LARGE");

        assertThat(Arguments.bind("order", Order.class, json)).isEqualTo(new Order(1L << 40, 0, 0.5, Size.LARGE));
        assertThat(Schema.of(Order.class).at("/properties/size/enum")).hasToString("[\"SMALL\",\"LARGE\"]");
        assertThatThrownBy(() -> Arguments.bind("order", Order.class, json.put("size", "big")))
                .hasMessageContaining("[SMALL, LARGE]");
        assertThatThrownBy(() -> Schema.of(Odd.class)).hasMessageContainingAll("Map", "has no schema");
    }
}
