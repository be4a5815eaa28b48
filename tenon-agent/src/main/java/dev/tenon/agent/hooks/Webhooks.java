package dev.tenon.agent.hooks;

import dev.tenon.agent.internal.hook.Webhook;
import dev.tenon.tools.settings.WebhookSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Checks the webhooks that the user has set. */
public final class Webhooks {
    private Webhooks() {}

    /** Sends an event that says that it is a test, and waits for the answer. */
    public static void sendTestEvent(WebhookSettings webhook, Path workspace, Map<String, String> environment)
            throws IOException, InterruptedException {
        new Webhook(webhook, environment, warning -> {}).test(workspace);
    }
}
