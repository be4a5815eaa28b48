package dev.tenon.model.internal.layer;

import dev.tenon.model.Model;
import dev.tenon.model.Profile;
import dev.tenon.model.internal.http.SecretHolder;
import java.util.List;

/** A model that passes its requests on to another. */
abstract class ModelWrapper implements Model, SecretHolder {
    final Model inner;

    ModelWrapper(Model inner) {
        this.inner = inner;
    }

    @Override
    public final Profile profile() {
        return inner.profile();
    }

    @Override
    public final List<String> secrets() {
        return inner instanceof SecretHolder holder ? holder.secrets() : List.of();
    }
}
