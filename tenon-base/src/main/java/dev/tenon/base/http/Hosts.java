package dev.tenon.base.http;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of hosts as rules know them, and which addresses are not on the internet. */
public final class Hosts {
    /** What every name and address of this machine's loopback is called. */
    public static final String LOCAL = "localhost";

    private static final Pattern LOOPBACK =
            Pattern.compile("(?:.+\\.)?localhost|127(?:\\.\\d{1,3}){3}|0\\.0\\.0\\.0|::1|(?:0:){7}[01]");
    private static final Pattern LITERAL =
            Pattern.compile("(?:(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)(?:\\.|$)){4}|[0-9a-f]*:[0-9a-f:.]+");

    private Hosts() {}

    /** Returns the one spelling of a host's name or address. */
    public static String name(String host) {
        String plain = host.toLowerCase(Locale.ROOT).replaceAll("^\\[|[].]$", "");
        String usual = literal(plain).map(InetAddress::getHostAddress).orElse(plain);
        return LOOPBACK.matcher(usual).matches() ? LOCAL : usual;
    }

    /** Tells whether a host is known to be private without looking it up. */
    public static boolean isPrivate(String name) {
        return name.equals(LOCAL) || literal(name).filter(Hosts::isPrivate).isPresent();
    }

    public static boolean isPrivate(InetAddress address) {
        return address.isAnyLocalAddress()
                || address.isLoopbackAddress()
                || address.isLinkLocalAddress()
                || address.isSiteLocalAddress()
                || address.isMulticastAddress()
                || isReserved(address.getAddress());
    }

    /** Knows the ranges that Java does not, and the forms in which IPv6 carries an IPv4 address. */
    private static boolean isReserved(byte[] bytes) {
        String hex = HexFormat.of().formatHex(bytes);
        if (bytes.length == 4) {
            // 0/8, 100.64/10, 192.0.0/24 and 240/4
            return hex.matches("(?:00|64[4-7]|c00000|f).*");
        }
        Matcher carried =
                Pattern.compile("(?:0{24}|0064ff9b0{16}|2002)(.{8}).*").matcher(hex);
        try {
            return carried.matches()
                    ? isPrivate(InetAddress.getByAddress(HexFormat.of().parseHex(carried.group(1))))
                    : hex.matches("(?:f[cd]|0064ff9b0001).*");
        } catch (UnknownHostException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Optional<InetAddress> literal(String host) {
        try {
            // In brackets, what is no valid IPv6 address is not looked up either.
            return LITERAL.matcher(host).matches()
                    ? Optional.of(InetAddress.getByName(host.contains(":") ? "[" + host + "]" : host))
                    : Optional.empty();
        } catch (UnknownHostException malformed) {
            return Optional.empty();
        }
    }
}
