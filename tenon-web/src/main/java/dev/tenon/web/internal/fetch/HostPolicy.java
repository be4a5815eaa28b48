package dev.tenon.web.internal.fetch;

import dev.tenon.base.http.Hosts;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Decides which hosts and addresses may be connected to while a call runs.
 *
 * @param permits tells whether the mode and the rules allow an effect without a question
 */
public record HostPolicy(Predicate<Effect> permits, Resolver resolver) {
    private static final int MAX_URL_LENGTH = 8000;

    /** Looks up the addresses of a host. */
    public interface Resolver {
        InetAddress[] resolve(String host) throws UnknownHostException;
    }

    /** Reads a URL, which must be one of the web. */
    public static URI parse(String url) throws ToolException {
        if (url.length() > MAX_URL_LENGTH) {
            throw new ToolException(ErrorCode.TOO_LARGE, "A URL can have at most " + MAX_URL_LENGTH + " characters.");
        }
        if (!url.strip().matches("(?is)https?://.*")) {
            throw new ToolException(ErrorCode.DENIED, "Only URLs that start with http:// or https:// can be opened.");
        }
        try {
            URI uri = URI.create(new URI(escaped(url.strip())).toASCIIString());
            if (uri.getHost() != null && uri.getUserInfo() == null && uri.getPort() <= 0xffff) {
                return uri;
            }
        } catch (URISyntaxException malformed) {
            // The message below says what a URL must be like.
        }
        throw new ToolException(
                ErrorCode.INVALID_ARGUMENT, "The URL is not valid. It needs a host in ASCII, and no user name.");
    }

    /** Browsers send as they are some characters that Java's parser refuses. */
    static String escaped(String url) {
        return Pattern.compile("[ \"<>^`{|}]|%(?!\\p{XDigit}{2})")
                .matcher(url)
                .replaceAll(found -> "%%%02X".formatted((int) found.group().charAt(0)));
    }

    /** Returns what it takes to open a URL. */
    public static Effect.Connect effectOf(URI uri) {
        String host = Hosts.name(uri.getHost());
        return new Effect.Connect(host, Hosts.isPrivate(host) ? Effect.Access.PRIVATE : Effect.Access.VISIT);
    }

    /**
     * Returns the addresses of a host that is itself permitted. Connect to these and look it up no more, since the next
     * answer may be another.
     *
     * @throws UnknownHostException also if a public name leads to a private address that no rule allows
     */
    public InetAddress[] addresses(String host) throws UnknownHostException {
        InetAddress[] all = resolver.resolve(host.matches("(?i).+\\.localhost") ? Hosts.LOCAL : host);
        for (InetAddress address : all) {
            String name = Hosts.name(address.getHostAddress());
            if (Hosts.isPrivate(address)
                    && !name.equals(Hosts.name(host))
                    && !permits.test(new Effect.Connect(name, Effect.Access.PRIVATE))) {
                throw new Refused(host + " is at the private address " + address.getHostAddress()
                        + ". The user can allow it with --allow 'web(" + name + ")'.");
            }
        }
        return all;
    }

    /** A host that exists and may not be reached. */
    public static final class Refused extends UnknownHostException {
        Refused(String message) {
            super(message);
        }
    }
}
