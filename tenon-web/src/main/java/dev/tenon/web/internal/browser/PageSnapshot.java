package dev.tenon.web.internal.browser;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.base.text.Truncation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;

/** A page as its accessibility tree has it: one line for each thing that can be read or used. */
final class PageSnapshot {
    private static final Set<String> USABLE = Set.of(
            "link",
            "button",
            "textbox",
            "searchbox",
            "checkbox",
            "radio",
            "combobox",
            "listbox",
            "option",
            "slider",
            "spinbutton",
            "switch",
            "tab",
            "menuitem",
            "menuitemcheckbox",
            "menuitemradio",
            "treeitem",
            "Date",
            "DateTime",
            "InputTime",
            "ColorWell",
            "DisclosureTriangle");
    /** Their children are indented. Other containers only cost tokens. */
    private static final Set<String> GROUPS = Set.of(
            "form",
            "dialog",
            "alertdialog",
            "alert",
            "navigation",
            "list",
            "table",
            "row",
            "heading",
            "image",
            "Iframe");

    private static final Set<String> STATES =
            Set.of("checked", "disabled", "expanded", "selected", "required", "invalid");
    private static final int MAX_NAME_LENGTH = 1000;
    private static final int MAX_INDENT_DEPTH = 12;

    private final Map<String, Integer> elements = new HashMap<>();
    private final StringBuilder text = new StringBuilder();
    private final Set<Integer> clickable;
    private final IntSupplier ids;
    private final String title;

    /** {@code said} is the name of the line above it, which need not be said again. */
    private record Visit(JsonNode node, int depth, String said) {}

    PageSnapshot(JsonNode nodes, Set<Integer> clickable, IntSupplier ids) {
        this.clickable = clickable;
        this.ids = ids;
        Map<String, JsonNode> byId = new HashMap<>();
        nodes.forEach(node -> byId.put(node.path("nodeId").asText(), node));
        title = nameOf(nodes.path(0));
        Deque<Visit> open = new ArrayDeque<>(List.of(new Visit(nodes.path(0), 0, "")));
        while (!open.isEmpty()) {
            Visit visit = open.pop();
            boolean shown = write(visit);
            JsonNode children = visit.node().path("childIds");
            String said = shown
                    ? nameOf(visit.node()) + " "
                            + visit.node().at("/value/value").asText()
                    : visit.said();
            for (int at = children.size() - 1; at >= 0; at--) {
                Optional.ofNullable(byId.remove(children.get(at).asText()))
                        .ifPresent(child -> open.push(new Visit(child, visit.depth() + (shown ? 1 : 0), said)));
            }
        }
    }

    String title() {
        return title;
    }

    String text() {
        return text.toString().stripTrailing();
    }

    /** Returns the browser's own number for each id. */
    Map<String, Integer> elements() {
        return elements;
    }

    private boolean write(Visit visit) {
        JsonNode node = visit.node();
        String role =
                node.path("ignored").asBoolean() ? "" : node.at("/role/value").asText();
        String name = nameOf(node);
        String indent = " ".repeat(Math.min(visit.depth(), MAX_INDENT_DEPTH));
        if (role.equals("StaticText")) {
            text.append(name.isEmpty() || visit.said().contains(name) ? "" : indent + name + "\n");
            return false;
        }
        boolean usable = USABLE.contains(role)
                || (role.equals("generic") && has(node, "focusable"))
                || (role.matches("generic|listitem|row|cell|image|paragraph|heading|article")
                        && clickable.contains(node.path("backendDOMNodeId").asInt()));
        if (!usable && !GROUPS.contains(role)) {
            return false;
        }
        text.append(indent);
        if (usable) {
            String id = "e" + ids.getAsInt();
            elements.put(id, node.path("backendDOMNodeId").asInt());
            text.append('[').append(id).append("] ");
        }
        String value = node.at("/value/value").asText();
        text.append(role.toLowerCase(Locale.ROOT))
                .append(name.isEmpty() ? "" : " \"" + name + "\"")
                .append(value.isEmpty() ? "" : " = " + Truncation.firstLine(value, MAX_NAME_LENGTH))
                .append(STATES.stream()
                        .filter(state -> has(node, state))
                        .sorted()
                        .map(state -> " " + state)
                        .collect(joining()))
                .append('\n');
        return true;
    }

    private static boolean has(JsonNode node, String property) {
        return node.path("properties")
                .valueStream()
                .anyMatch(each -> each.path("name").asText().equals(property)
                        && each.at("/value/value").asBoolean());
    }

    private static String nameOf(JsonNode node) {
        return Truncation.withEllipsis(
                node.at("/name/value").asText().strip().replaceAll("\\s+", " "), MAX_NAME_LENGTH);
    }
}
