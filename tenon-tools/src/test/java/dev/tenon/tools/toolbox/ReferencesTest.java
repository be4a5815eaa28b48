package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.internal.references.ReferencesTool;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.settings.Permissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferencesTest extends ToolboxTestBase {
    private static final String CART = """
            class Cart:
                def total(self):
                    '''The total.'''
                    return 1

                def show(self):
                    return f"total: {self.total()}"  # total


            class Gift(Cart):
                def total(self):
                    return super().total() + 1


            class Invoice:
                def total(self):
                    return 2
            """;

    private List<String> places(String arguments) throws Exception {
        return ((ReferencesTool.References) succeeds("references", arguments).data())
                .references().stream()
                        .map(use -> use.path() + ":" + use.line() + (use.byName() ? "?" : ""))
                        .toList();
    }

    @Test
    void listsUsesUnderTheirDefinitionsWithoutCommentsStringsAndOtherThingsOfTheName() throws Exception {
        put("cart.py", CART);
        put(
                "pay.py",
                "from cart import Cart, Invoice\n\ndef pay(bill: Invoice, other):\n    cart = Cart()\n    total = cart.total()\n    other.total()\n    return total + bill.total()\n");

        assertThat(succeeds("references", "symbol: 'Cart.total'").text()).isEqualTo("""
                Found 2 definitions and 4 uses of total. 1 matched by name alone, marked ?.
                cart.py
                 defines Cart.total
                  2: def total(self):
                 in Cart.show
                  7: return f"total: {self.total()}"  # total
                 defines Gift.total
                  11: def total(self):
                  12: return super().total() + 1
                pay.py
                 in pay
                  5: total = cart.total()
                  6? other.total()""");
        assertThat(succeeds("references", "symbol: 'total'").text())
                .contains("Different things have this name: Cart.total in cart.py, Invoice.total in cart.py.");
        assertThat(fails(ErrorCode.NOT_FOUND, "references", "symbol: 'Shop.total'"))
                .contains("Cart.total");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '§', textBlock = """
            java ~ class A {|  int tax(int n) {|    return n;|  }|  int b(int tax) {|    return tax(tax); // tax|  }|} ~ 2 6
            go ~ package a|type Shop struct {|}|func (a *Shop) tax() int {|  return 1|}|func b(a *Shop) int {|  return a.tax() + len(`tax`)|} ~ 4 8
            rs ~ fn tax<'a>(n: &'a str) -> char {|    '"'|}|fn b() {|    tax("tax");|} ~ 1 5
            ts ~ function tax(n: number) {|  return /tax/.test(`tax ${n ? `tax` : tax(0)}`);|}|const b = (tax) => tax; ~ 1 2
            c ~ int tax(int n);|int tax(int n) {|  return n; /* tax */|}|int b(void) {|  int tax = 1;|  return tax;|} ~ 2 1
            rb ~ class A|  def tax|    1|  end|  def b|    "tax #{tax}"|  end|end ~ 2 6
            kt ~ val tax = 1|fun b(): String {|    return "tax $tax"|} ~ 1 3
            cs ~ class A|{|    int tax()|    {|        return $"tax {tax()}".Length;|    }|} ~ 3 5
            php ~ <?php|class A {|    function tax() {|        return $this->tax();|    }|} ~ 3 4
            lua ~ local function tax(n)|  return n -- tax|end|print(tax(1)) ~ 1 4
            """)
    void worksInAnyLanguageWithAnOutline(String ending, String text, String lines) throws Exception {
        put("a." + ending, text.replace('|', '\n') + "\n");

        assertThat(places("symbol: 'tax'"))
                .containsExactlyElementsOf(Stream.of(lines.split(" ", -1))
                        .map(line -> "a." + ending + ":" + line)
                        .toList());
    }

    @Test
    void importsTellFunctionsOfOneNameApart() throws Exception {
        put("lib/csv.js", "export function load() {\n}\n");
        put("lib/yaml.js", "export function load() {\n}\n");
        put("a.js", "import { load } from './lib/csv.js';\nload();\n");
        put("b.js", "import * as yaml from './lib/yaml.js';\nyaml.load();\n");
        put("c.js", "import { load } from 'cheerio';\nload();\n");

        assertThat(places("symbol: 'load', path: 'lib/csv.js'")).containsExactly("lib/csv.js:1", "a.js:1", "a.js:2");
        assertThat(places("symbol: 'yaml.load'")).containsExactly("lib/yaml.js:1", "b.js:2");
    }

    @Test
    void aRenameIsOneChangeThatNeedsNoReadAndKeepsLineEnds() throws Exception {
        open(new Permissions(Mode.FULL), Caller.AGENT);
        String user = "from cart import Cart\r\n\r\ndef pay():\r\n    return Cart().total()\r\n";
        put("cart.py", CART);
        put("pay.py", user);

        assertThat(succeeds("rename", "symbol: 'Cart.total', newName: 'amount'").text())
                .contains("Changed 2 files", "Comments and strings keep the old name: cart.py:3, cart.py:7.");
        assertThat(get("cart.py"))
                .contains(
                        "f\"total: {self.amount()}\"  # total",
                        "def amount(self):\n        return super().amount()",
                        "def total(self):\n        return 2");
        assertThat(get("pay.py")).isEqualTo(user.replace("total", "amount"));

        succeeds("undo", "");
        assertThat(List.of(get("cart.py"), get("pay.py"))).containsExactly(CART, user);
    }

    @Test
    void aJavaTypeTakesItsFileAndItsConstructorsAlong() throws Exception {
        put("shop/Cart.java", "package shop;\npublic class Cart {\n    public Cart() {\n    }\n}\n");
        put("Main.java", "import shop.Cart;\nclass Main {\n    Cart cart = new Cart();\n}\n");

        succeeds("rename", "symbol: 'Cart', newName: 'Basket'");

        assertThat(filesInWorkspace()).containsExactly("Main.java", "shop", "shop/Basket.java");
        assertThat(get("shop/Basket.java") + get("Main.java"))
                .doesNotContain("Cart")
                .contains("Basket cart = new Basket()");
    }

    @Test
    void aRenameThatCouldChangeTheMeaningChangesNothing() throws Exception {
        put("cart.py", CART);
        put(
                "store.py",
                "class Store:\n    def get(self):\n        return 1\n\ndef fetch(any):\n    rate = 2\n    return any.get() + any.total() + fee(rate)\n\ndef fee(n):\n    return n\n");
        put("Job.java", "class Job implements Runnable {\n    @Override\n    public void run() {\n    }\n}\n");

        assertThat(fails(ErrorCode.AMBIGUOUS, "rename", "symbol: 'total', newName: 'sum'"))
                .contains("Cart.total", "Invoice.total");
        assertThat(fails(ErrorCode.AMBIGUOUS, "rename", "symbol: 'Cart.total', newName: 'sum'"))
                .contains("store.py:7");
        assertThat(fails(ErrorCode.AMBIGUOUS, "rename", "symbol: 'get', newName: 'take'"))
                .contains("a library's member");
        assertThat(fails(ErrorCode.CONFLICT, "rename", "symbol: 'fee', newName: 'rate'"))
                .contains("store.py:6");
        fails(ErrorCode.CONFLICT, "rename", "symbol: 'Cart.show', newName: 'total'");
        fails(ErrorCode.UNSOUND, "rename", "symbol: 'run', newName: 'go'");
        fails(ErrorCode.UNSOUND, "rename", "symbol: 'fee', newName: 'else'");
        fails(ErrorCode.NOT_FOUND, "rename", "symbol: 'rate', newName: 'price'");
        fails(ErrorCode.INVALID_ARGUMENT, "rename", "symbol: 'fee', newName: 'a b'");
        assertThat(succeeds("history", "").text()).doesNotContain("rename");
    }

    @Test
    void aRuleAgainstOneFileStopsAllOfARename() throws Exception {
        open(new Permissions(Mode.FULL, List.of(), List.of(new Rule("write(b.py)"))), Caller.SCRIPT);
        put("a.py", "def fee():\n    return 1\n");
        put("b.py", "from a import fee\n");

        fails(ErrorCode.DENIED, "rename", "symbol: 'fee', newName: 'charge'");
        assertThat(get("a.py")).contains("fee");
    }

    @Test
    void aLanguageServerSettlesWhatNamesCannot() throws Exception {
        assumeTrue(exec("command -v pyright-langserver").text().contains("Exit code 0"), "pyright is not installed");
        put("cart.py", CART);
        put(
                "pay.py",
                "from cart import Cart, Invoice\n\nfor each in [Cart()]:\n    each.total()\nfor other in [Invoice()]:\n    other.total()\n");
        settings("{\"languageServers\": [{\"files\": \"*.py\", \"command\": [\"pyright-langserver\", \"--stdio\"]}]}");

        assertThat(succeeds("references", "symbol: 'Invoice.total'").summary())
                .isEqualTo("Found 1 definition and 1 use of total, by pyright-langserver.");
        succeeds("rename", "symbol: 'Invoice.total', newName: 'due'");
        assertThat(get("pay.py")).contains("each.total()", "other.due()");
    }
}
