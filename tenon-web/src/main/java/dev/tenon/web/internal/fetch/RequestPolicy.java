package dev.tenon.web.internal.fetch;

import dev.tenon.base.http.Hosts;
import dev.tenon.tools.api.Effect;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides on each request that a page makes, whoever caused it. */
public final class RequestPolicy {
    private static final Set<String> ONLY_READING = Set.of("GET", "HEAD", "OPTIONS");
    private static final Pattern HOST = Pattern.compile("(?:http|ws)s?://(?:[^/@]*@)?(\\[[^]]+]|[^/:?#]+)");

    private final HostPolicy hostPolicy;
    private final Set<Effect> granted = ConcurrentHashMap.newKeySet();
    private final Set<String> admitted = ConcurrentHashMap.newKeySet();

    public RequestPolicy(HostPolicy hostPolicy) {
        this.hostPolicy = hostPolicy;
    }

    /** Returns the host of a URL as the browser writes it; nothing if it is not on the web. */
    public static Optional<String> hostOf(String url) {
        Matcher host = HOST.matcher(url);
        return host.lookingAt() ? Optional.of(Hosts.name(host.group(1))) : Optional.empty();
    }

    /** Returns what it takes to load from a host. The app on this machine is what the browser is for. */
    public static Effect visiting(String host) {
        return new Effect.Connect(
                host, Hosts.isPrivate(host) && !host.equals(Hosts.LOCAL) ? Effect.Access.PRIVATE : Effect.Access.VISIT);
    }

    /** Returns what it takes to send to a host. */
    public static List<Effect> submitting(String host) {
        return host.equals(Hosts.LOCAL) ? List.of() : List.of(new Effect.Connect(host, Effect.Access.SUBMIT));
    }

    /** Lets through what a call was permitted, and returns what is new in that. */
    public List<Effect> grant(List<Effect> effects) {
        return effects.stream().filter(granted::add).toList();
    }

    public void revoke(List<Effect> effects) {
        effects.forEach(granted::remove);
    }

    /** Returns why a request may not be made, if it may not. Its origin is empty if that is not known. */
    public Optional<String> objection(String method, String url, String origin) {
        Optional<String> named = hostOf(url);
        if (named.isEmpty()) {
            return Optional.of("only http and https pages can be opened");
        }
        String host = named.get();
        if (!allows(visiting(host))) {
            return Optional.of(host + " needs permission; ask with action=allow");
        }
        // The app on this machine may send to itself, and a page from elsewhere may not send to it.
        boolean fromHere =
                origin.isEmpty() || hostOf(origin).filter(Hosts.LOCAL::equals).isPresent();
        if (!ONLY_READING.contains(method)
                && !(fromHere && host.equals(Hosts.LOCAL))
                && !allows(new Effect.Connect(host, Effect.Access.SUBMIT))) {
            return Optional.of("sending to " + host + " needs permission; ask with action=allow and submit=true");
        }
        admitted.add(host);
        return Optional.empty();
    }

    /** Tells whether a page has been let through to a host. */
    public boolean hasAdmitted(String host) {
        return admitted.contains(Hosts.name(host));
    }

    public InetAddress[] addresses(String host) throws IOException {
        return hostPolicy.addresses(host);
    }

    private boolean allows(Effect effect) {
        return granted.contains(effect) || hostPolicy.permits().test(effect);
    }
}
