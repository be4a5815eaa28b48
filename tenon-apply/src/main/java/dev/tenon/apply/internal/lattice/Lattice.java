package dev.tenon.apply.internal.lattice;

import dev.tenon.apply.internal.align.MergeInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A graph without cycles, from node 0 to its last node. Each edge lies on a path between the two. */
public final class Lattice {
    private final List<Arc> arcs;
    private final int nodes;

    /** An edge between two nodes. */
    public record Arc(int from, int to, Edge edge) {}

    private Lattice(List<Arc> arcs, int nodes) {
        this.arcs = arcs;
        this.nodes = nodes;
    }

    /** Returns the readings of all the interpretations of a snippet. */
    public static Lattice of(List<MergeInput> inputs) {
        List<Arc> arcs = new ArrayList<>();
        List<Edge> finals = new ArrayList<>();
        List<Integer> finalNodes = new ArrayList<>();
        int nodes = 1;
        for (MergeInput input : inputs) {
            Map<Long, Integer> numbers = new HashMap<>(Map.of(Node.START, 0));
            long end = Node.end(input);
            for (Edge edge : connected(new EdgeBuilder(input).build(), end)) {
                // The edges are in the order of their starts, so numbering by start keeps that order.
                if (numbers.putIfAbsent(Node.before(edge), nodes) == null) {
                    nodes++;
                }
                finals.add(edge);
                finalNodes.add(numbers.get(Node.before(edge)));
            }
            for (int at = arcs.size(); at < finals.size(); at++) {
                arcs.add(new Arc(
                        finalNodes.get(at), numbers.getOrDefault(Node.after(finals.get(at)), -1), finals.get(at)));
            }
        }
        int last = nodes;
        arcs.replaceAll(arc -> arc.to() < 0 ? new Arc(arc.from(), last, arc.edge()) : arc);
        arcs.sort(Comparator.comparingInt(Arc::from));
        return new Lattice(arcs, nodes + 1);
    }

    /** Returns the arcs in the order of their starts. Each leads to a higher node. There are none if no path is whole. */
    public List<Arc> arcs() {
        return Collections.unmodifiableList(arcs);
    }

    public int nodes() {
        return nodes;
    }

    private static List<Edge> connected(List<Edge> edges, long end) {
        edges.sort(Comparator.comparingLong(Node::before));
        Set<Long> reached = new HashSet<>(Set.of(Node.START));
        List<Edge> reachable = new ArrayList<>();
        for (Edge edge : edges) {
            if (reached.contains(Node.before(edge))) {
                reached.add(Node.after(edge));
                reachable.add(edge);
            }
        }
        Set<Long> leading = new HashSet<>(Set.of(end));
        List<Edge> connected = new ArrayList<>();
        for (int at = reachable.size() - 1; at >= 0; at--) {
            Edge edge = reachable.get(at);
            if (leading.contains(Node.after(edge))) {
                leading.add(Node.before(edge));
                connected.add(edge);
            }
        }
        Collections.reverse(connected);
        return connected;
    }
}
