package dev.tenon.apply.internal.rank;

import dev.tenon.apply.internal.lattice.Edge;
import dev.tenon.apply.internal.snippet.Snippet;
import java.util.HashMap;
import java.util.Map;

/** Describes edges to the ranker. An instance serves one lattice, and remembers what its edges share. */
public final class EdgeFeatures {
    private final Features out = new Features();
    private final Map<Snippet, Describers> describers = new HashMap<>();

    private record Describers(AnchorFeatures anchors, ReplaceFeatures replacements, KeepFeatures kept) {}

    /** Returns the features of an edge, which hold until the next call. */
    public Features of(Edge edge) {
        Describers of = describers.computeIfAbsent(edge.input().snippet(), key -> {
            EditFeatures edit = new EditFeatures(edge.input());
            RangeFeatures ranges = new RangeFeatures(edge.input());
            return new Describers(
                    new AnchorFeatures(edge.input(), edit),
                    new ReplaceFeatures(edge.input(), edit, ranges),
                    new KeepFeatures(edge.input(), edit, ranges));
        });
        out.clear();
        switch (edge.kind()) {
            case MATCH -> of.anchors().match(edge, out);
            case CHANGE -> of.anchors().change(edge, out);
            case REPLACE -> of.replacements().describe(edge, out);
            case MARKER -> of.kept().marker(edge, out);
            case OMISSION -> of.kept().omission(edge, out);
        }
        return out;
    }
}
