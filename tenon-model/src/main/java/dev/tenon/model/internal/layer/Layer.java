package dev.tenon.model.internal.layer;

import dev.tenon.model.Model;
import dev.tenon.model.Profile;

/** A model that passes its requests on to another. */
abstract class Layer implements Model {
    final Model inner;

    Layer(Model inner) {
        this.inner = inner;
    }

    @Override
    public final Profile profile() {
        return inner.profile();
    }
}
