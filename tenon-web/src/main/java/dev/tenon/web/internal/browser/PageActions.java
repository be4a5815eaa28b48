package dev.tenon.web.internal.browser;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.time.Duration;
import java.util.List;

/** What a person would do on a page, with real events of the mouse and the keyboard. */
record PageActions(Tab tab) {
    private static final String FORM_TARGET = """
            function (byEnter) {
              const sends = byEnter || this.type === 'submit' || this.type === 'image';
              if (!this.form || !sends) return '';
              return new URL(this.getAttribute('formaction') || this.form.getAttribute('action') || '', this.baseURI).href;
            }""";
    /** Chooses in a list and answers whether that worked, or else selects a field's text for the keys to replace. */
    private static final String PREPARE = """
            function (text) {
              if (this.options) {
                const option = [...this.options].find(each => each.label === text || each.value === text);
                if (!option) return 'missing';
                option.selected = true;
                ['input', 'change'].forEach(type => this.dispatchEvent(new Event(type, {bubbles: true})));
                return 'chosen';
              }
              if (/^(range|color|date.*|time|month|week)$/.test(this.type)) {
                // A framework notices only a value that is set past its own setter.
                Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(this, text);
                if (this.value !== text) return 'unfit';
                ['input', 'change'].forEach(type => this.dispatchEvent(new Event(type, {bubbles: true})));
                return 'chosen';
              }
              if (!this.matches(':read-write')) return 'unfit';
              this.select ? this.select() : getSelection().selectAllChildren(this);
              return 'selected';
            }""";

    /** Names what would take a click in the element's place. */
    private static final String COVER = """
            function () {
              const box = this.getClientRects()[0];
              const top = box && this.getRootNode().elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
              if (!top || this.contains(top) || top.contains(this) || top.closest('label')?.control === this) return '';
              return top.localName;
            }""";

    /** Returns the URL that a click on an element, or Enter in it, would submit a form to; empty for none. */
    String formTarget(String id, boolean byEnter) throws ToolException, InterruptedException {
        return callOn(id, FORM_TARGET, DevTools.object().put("value", byEnter));
    }

    void click(String id) throws ToolException, InterruptedException {
        scrollTo(id);
        JsonNode corners = tab.call("DOM.getContentQuads", element(id)).at("/quads/0");
        if (corners.isEmpty()) {
            throw new ToolException(
                    ErrorCode.FAILED, id + " is not on the screen. To choose in a list, type the option into it.");
        }
        String cover = callOn(id, COVER, DevTools.object());
        if (!cover.isEmpty()) {
            throw new ToolException(
                    ErrorCode.FAILED,
                    id + " lies under a <" + Truncation.firstLine(cover, 20) + ">. Close what covers it first.");
        }
        for (String type : List.of("mouseMoved", "mousePressed", "mouseReleased")) {
            tab.call(
                    "Input.dispatchMouseEvent",
                    DevTools.object()
                            .put("type", type)
                            .put(
                                    "x",
                                    (corners.get(0).asDouble() + corners.get(4).asDouble()) / 2)
                            .put(
                                    "y",
                                    (corners.get(1).asDouble() + corners.get(5).asDouble()) / 2)
                            .put("button", type.equals("mouseMoved") ? "none" : "left")
                            .put("clickCount", 1));
        }
    }

    /** Replaces the text of a field. */
    void type(String id, String text, boolean enter) throws ToolException, InterruptedException {
        tab.call("DOM.focus", element(id));
        String state = callOn(id, PREPARE, DevTools.object().put("value", text));
        if (state.equals("missing")) {
            throw new ToolException(ErrorCode.NOT_FOUND, id + " has no such option.");
        }
        if (state.equals("unfit")) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT, id + " takes no text, or not that one. A date is like 2030-12-31.");
        }
        if (state.equals("selected")) {
            tab.call("Input.insertText", DevTools.object().put("text", text));
            // Some pages look at a field only when a key is let go.
            tab.call("Input.dispatchKeyEvent", DevTools.object().put("type", "keyUp"));
        }
        for (String type : enter ? List.of("keyDown", "keyUp") : List.<String>of()) {
            tab.call(
                    "Input.dispatchKeyEvent",
                    DevTools.object()
                            .put("type", type)
                            .put("key", "Enter")
                            .put("code", "Enter")
                            .put("text", "\r")
                            .put("windowsVirtualKeyCode", 13));
        }
    }

    void scrollTo(String id) throws ToolException, InterruptedException {
        tab.call("DOM.scrollIntoViewIfNeeded", element(id));
    }

    /** Turns the wheel in the middle of the window, which also scrolls a pane that is there. */
    void scrollBy(int pixels) throws ToolException, InterruptedException {
        tab.call(
                "Input.dispatchMouseEvent",
                DevTools.object()
                        .put("type", "mouseWheel")
                        .put("x", 640)
                        .put("y", 350)
                        .put("deltaX", 0)
                        .put("deltaY", pixels));
    }

    /** Waits for a text to show on the page, and tells whether it did. For no text, just waits. */
    boolean waitFor(String text, Duration time) throws InterruptedException {
        String test = "document.body.innerText.includes(" + JsonNodeFactory.instance.textNode(text) + ")";
        return Tab.until(time, () -> !text.isEmpty() && holds(test)) || text.isEmpty();
    }

    private boolean holds(String expression) {
        try {
            return tab.call("Runtime.evaluate", DevTools.object().put("expression", expression))
                    .at("/result/value")
                    .asBoolean();
        } catch (ToolException betweenPages) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private String callOn(String id, String function, JsonNode argument) throws ToolException, InterruptedException {
        ObjectNode call = DevTools.object()
                .put("functionDeclaration", function)
                .set("objectId", tab.call("DOM.resolveNode", element(id)).at("/object/objectId"));
        call.putArray("arguments").add(argument);
        return tab.call("Runtime.callFunctionOn", call).at("/result/value").asText();
    }

    private ObjectNode element(String id) throws ToolException {
        return DevTools.object().put("backendNodeId", tab.node(id));
    }
}
