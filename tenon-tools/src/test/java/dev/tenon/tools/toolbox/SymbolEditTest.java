package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ErrorCode;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymbolEditTest extends ToolboxTestBase {
    private static final String CART = """
        class Cart {
          items = [];

          /** The sum. */
          total() {
            open();
            count();
            return 1;
          }
        }

        class Order {
          total() {
            return 2;
          }
        }
        """;

    @BeforeEach
    void putFile() throws IOException {
        put("a.js", CART);
    }

    @Test
    void aReplacementIsIndentedAndKeepsTheComment() throws Exception {
        String text = succeeds("apply", "path: 'a.js', symbol: 'Cart.total', update: 'sum() {\n  return 3;\n}'")
                .text();

        assertThat(get("a.js"))
                .isEqualTo(
                        CART.replace("total() {\n    open();\n    count();\n    return 1;", "sum() {\n    return 3;"));
        assertThat(text).startsWith("Removed 4 lines, including `Cart.total`. Changed a.js (+2 -4).");
    }

    @Test
    void aNewCommentReplacesTheOld() throws Exception {
        succeeds("apply", "path: 'a.js', symbol: 'Cart.total', update: '/** Three. */\ntotal() {\n  return 3;\n}'");

        assertThat(get("a.js"))
                .contains("\n\n  /** Three. */\n  total() {\n    return 3;\n  }\n}")
                .doesNotContain("The sum");
    }

    @ParameterizedTest
    @ValueSource(strings = {"// ... existing code ...", "// (snip)"})
    void aMarkerInAReplacementKeepsItsLines(String marker) throws Exception {
        succeeds(
                "apply",
                "path: 'a.js', symbol: 'Cart.total', update: 'total() {\n  " + marker + "\n  return 1 + tax;\n}'");

        assertThat(get("a.js")).isEqualTo(CART.replace("return 1", "return 1 + tax"));
    }

    @Test
    void codeGoesBeforeOrAfterADefinitionAndItsComment() throws Exception {
        succeeds("apply", "path: 'a.js', symbol: 'Cart.total', where: 'before', update: 'a() {\n  go();\n}'");
        String text = succeeds("apply", "path: 'a.js', symbol: 'Cart', where: 'after', update: 'class B {}'")
                .text();

        assertThat(get("a.js"))
                .isEqualTo(CART.replace("  /**", "  a() {\n    go();\n  }\n\n  /**")
                        .replace("class Order", "class B {}\n\nclass Order"));
        assertThat(text).startsWith("Removed no lines.");
    }

    @Test
    void codeIsAppendedToAClassOrTheFile() throws Exception {
        put("a.py", "class A:\n    x = 1\n\n\nclass B:\n    pass\n");

        succeeds("apply", "path: 'a.js', symbol: 'Order', where: 'append', update: 'size() {\n  return 0;\n}'");
        succeeds("apply", "path: 'a.py', symbol: 'A', where: 'append', update: 'y = 2'");
        succeeds("apply", "path: 'a.py', where: 'append', update: 'def f():\n    return 1'");

        assertThat(get("a.js")).endsWith("    return 2;\n  }\n\n  size() {\n    return 0;\n  }\n}\n");
        assertThat(get("a.py"))
                .isEqualTo("class A:\n    x = 1\n    y = 2\n\n\nclass B:\n    pass\n\n\ndef f():\n    return 1\n");
    }

    @Test
    void anUnknownOrDoubledNameIsRefusedWithTheNearOnes() throws Exception {
        assertThat(fails(ErrorCode.NOT_FOUND, "apply", "path: 'a.js', symbol: 'Cart.totl', update: 'x() {}'"))
                .contains("Did you mean `Cart.total`?");
        assertThat(fails(ErrorCode.AMBIGUOUS, "apply", "path: 'a.js', symbol: 'total', update: 'x() {}'"))
                .contains("Cart.total (line 5), Order.total (line 13)");
        assertThat(get("a.js")).isEqualTo(CART);
    }

    @Test
    void whatWouldDamageTheFileIsRefused() throws Exception {
        fails(ErrorCode.INVALID_ARGUMENT, "apply", "path: 'a.js', symbol: 'Cart.total', update: ''");
        fails(ErrorCode.INVALID_ARGUMENT, "apply", "path: 'a.js', where: 'after', update: 'x();'");
        fails(
                ErrorCode.INVALID_ARGUMENT,
                "apply",
                "path: 'a.js', symbol: 'Cart.total', where: 'append', update: 'x();'");
        fails(
                ErrorCode.UNSOUND,
                "apply",
                "path: 'a.js', symbol: 'Order', where: 'append', update: 'total() {\n  return 0;\n}'");
        fails(ErrorCode.UNSOUND, "apply", "path: 'a.js', symbol: 'Order.total', update: 'total() {'");

        assertThat(get("a.js")).isEqualTo(CART);
    }
}
