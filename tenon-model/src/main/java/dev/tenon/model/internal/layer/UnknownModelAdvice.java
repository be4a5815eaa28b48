package dev.tenon.model.internal.layer;

import static java.util.stream.Collectors.joining;

import dev.tenon.base.text.Truncation;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Adds to the error about a model that the provider does not have what it does have. */
public final class UnknownModelAdvice extends ModelWrapper {
    private static final int MAX_LISTED = 30;
    private static final Pattern UNKNOWN = Pattern.compile(
            "(?is)HTTP 404.*\\bmodels?\\b[ :/'\"`].*|.*\\bmodel.{0,120}(?:not found|not exist|decommissioned|deprecated|retired).*|.*(?:unknown|invalid|not a valid) model.*");

    private final Names names;
    private final String shutdown;

    /** Finds out which models there are. */
    public interface Names {
        List<String> get() throws InterruptedException;
    }

    /** Takes the day of the model's shutdown, if one was announced. */
    public UnknownModelAdvice(Model inner, Names names, String shutdown) {
        super(inner);
        this.names = names;
        this.shutdown = shutdown;
    }

    @Override
    public Reply send(Request request, Consumer<Delta> listener) throws ModelException, InterruptedException {
        try {
            return inner.send(request, listener);
        } catch (ModelException e) {
            if (e.kind() != ModelException.Kind.OTHER
                    || !UNKNOWN.matcher(e.getMessage().substring(e.getMessage().indexOf(": ") + 2))
                            .matches()) {
                throw e;
            }
            String own = profile().name().substring(profile().name().indexOf('/') + 1);
            List<String> all = names.get().stream()
                    .sorted(Comparator.comparingInt(
                            name -> -Arrays.mismatch(name.toCharArray(), (own + " ").toCharArray())))
                    .toList();
            throw e.withMessage(e.getMessage()
                    + (shutdown.matches("[\\d-]+") ? " Its shutdown was announced for " + shutdown + "." : "")
                    + (all.isEmpty()
                            ? ""
                            : " The provider has: "
                                    + Truncation.withEllipsis(
                                            all.stream().limit(MAX_LISTED).collect(joining(", ")), 1500)
                                    + (all.size() > MAX_LISTED
                                            ? " and " + (all.size() - MAX_LISTED) + " more."
                                            : ".")));
        }
    }
}
