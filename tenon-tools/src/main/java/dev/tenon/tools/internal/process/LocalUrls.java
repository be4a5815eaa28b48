package dev.tenon.tools.internal.process;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Notices the addresses at which jobs say that they serve. */
final class LocalUrls {
    private static final Pattern LOCAL =
            Pattern.compile("https?://(?:localhost|127\\.0\\.0\\.1|0\\.0\\.0\\.0|\\[::1?]):\\d{2,5}(?=\\D)");
    /** A server that logs its requests has nothing new to tell after its first addresses. */
    private static final int MAX_FOR_A_JOB = 3;

    private final Map<String, Set<String>> told = new HashMap<>();

    /** Returns a sentence for each address that is new. */
    List<String> news(List<Job> jobs) {
        List<String> news = new ArrayList<>();
        for (Job job : jobs) {
            Set<String> known = told.computeIfAbsent(job.id, id -> new HashSet<>());
            LOCAL.matcher(job.status() == Job.Status.RUNNING ? job.output.text() : "")
                    .results()
                    .map(url -> url.group().replaceFirst("0\\.0\\.0\\.0|\\[::]", "localhost"))
                    .filter(url -> known.size() < MAX_FOR_A_JOB && known.add(url))
                    .forEach(url -> news.add("Job " + job.id + " serves " + url + "/"));
        }
        return news;
    }
}
