package dev.tenon.app.daemon;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A command line, with all that a process of its own would have been given. */
record Request(
        long process,
        Path folder,
        boolean typed,
        boolean watched,
        List<String> arguments,
        Map<String, String> environment) {
    private static final int FIXED_FIELDS = 5;

    /** Decodes the fields as Java does its own arguments. */
    static Request parse(byte[] frame) {
        List<String> fields = List.of(
                new String(frame, Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"))).split("\0", -1));
        int end = FIXED_FIELDS + Integer.parseInt(fields.get(4));
        Map<String, String> environment = new HashMap<>();
        for (String variable : fields.subList(end, fields.size())) {
            environment.put(
                    variable.substring(0, variable.indexOf('=')), variable.substring(variable.indexOf('=') + 1));
        }
        return new Request(
                Long.parseLong(fields.get(0)),
                Path.of(fields.get(1)),
                fields.get(2).equals("1"),
                fields.get(3).equals("1"),
                fields.subList(FIXED_FIELDS, end),
                environment);
    }

    /** A batch answers while it reads, and a path such as {@code /dev/stdin} means something else in each process. */
    boolean suitsDaemon() {
        int verb = arguments.get(0).equals("-C") ? 2 : 0;
        return arguments.get(verb).matches("apply|search|grep|references|rename|undo")
                && arguments.stream()
                        .noneMatch(word -> word.equals("--batch") || word.contains("/dev/") || word.contains("/proc/"));
    }
}
