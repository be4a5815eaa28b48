package dev.tenon.model.internal.layer;

import dev.tenon.model.Model;
import dev.tenon.model.Profile;

/** A model that passes its requests on to another. */
abstract class ModelWrapper implements Model {
    final Model inner;

    ModelWrapper(Model inner) {
        this.inner = inner;
    }

    @Override
    public final Profile profile() {
        return inner.profile();
    }
}
