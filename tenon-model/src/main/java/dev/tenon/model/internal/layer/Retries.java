package dev.tenon.model.internal.layer;

import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** Sends a request again after a failure that may pass, with pauses that double. */
public final class Retries extends ModelWrapper {
    /** With the usual first pause, these outlast half a minute of trouble. */
    public static final int DEFAULT = 6;

    private static final Duration MAX_OWN_PAUSE_LENGTH = Duration.ofSeconds(30);

    /** Quotas by the minute are worth waiting for, and those by the day are not. */
    private static final Duration MAX_ASKED_PAUSE_LENGTH = Duration.ofMinutes(2);

    private final int retries;
    private final Duration firstPause;

    public Retries(Model inner, int retries, Duration firstPause) {
        super(inner);
        this.retries = retries;
        this.firstPause = firstPause;
    }

    @Override
    public Reply send(Request request, Consumer<Delta> listener) throws ModelException, InterruptedException {
        for (int failed = 0; ; failed++) {
            try {
                return inner.send(request, listener);
            } catch (ModelException e) {
                Duration pause = pauseAfter(e, failed);
                listener.accept(new Delta.Retry(e.getMessage(), pause));
                Thread.sleep(pause.toMillis());
            }
        }
    }

    private Duration pauseAfter(ModelException e, int failed) throws ModelException {
        if (e.kind() != ModelException.Kind.PASSING) {
            throw e;
        }
        Duration asked = e.pause().orElse(Duration.ZERO);
        if (asked.compareTo(MAX_ASKED_PAUSE_LENGTH) > 0) {
            throw e.withMessage(e.getMessage() + " The provider asks to wait " + asked.toMinutes()
                    + " minutes. Go on then, or use another model.");
        }
        if (failed >= retries) {
            throw e.withMessage(e.getMessage() + (retries == 0 ? "" : " It was tried " + (retries + 1) + " times.")
                    + " Try again later.");
        }
        // Clients that failed together should not all come back together.
        double own = Math.min(MAX_OWN_PAUSE_LENGTH.toMillis(), firstPause.toMillis() << Math.min(failed, 20))
                * ThreadLocalRandom.current().nextDouble(0.75, 1);
        return Duration.ofMillis(Math.max(asked.toMillis(), (long) own));
    }
}
