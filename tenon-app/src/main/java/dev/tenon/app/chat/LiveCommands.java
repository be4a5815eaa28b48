package dev.tenon.app.chat;

import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.terminal.Tty;
import dev.tenon.app.text.Style;
import dev.tenon.app.text.TextWrapping;
import dev.tenon.app.usage.UsageException;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.result.JobState;
import java.util.List;

/** The slash commands that also work while the agent does: {@code /mode} and {@code /ps}. */
record LiveCommands(Tty tty, ChatSession session) {
    static boolean has(String line) {
        return line.matches("/(?:mode|ps)(?: .*)?");
    }

    void runOrComplain(String line) throws InterruptedException {
        String argument = line.replaceFirst("\\S+", "").strip();
        try {
            if (line.startsWith("/ps")) {
                jobs(argument);
            } else {
                mode(argument);
            }
        } catch (UsageException | IllegalArgumentException e) {
            tty.say(Style.BAD, String.valueOf(e.getMessage()));
        }
    }

    void mode(String name) {
        if (!name.isEmpty()) {
            session.setMode(Mode.parse(name));
        }
        for (Mode mode : name.isEmpty() ? List.of(Mode.values()) : List.of(session.mode())) {
            tty.row((mode == session.mode() ? "• " : "  ") + mode, 12, PermissionOptions.describe(mode));
        }
    }

    void jobs(String argument) throws InterruptedException {
        List<JobState> jobs = session.toolbox().jobs();
        if (!argument.isEmpty()) {
            String which = argument.replaceFirst("^(?:stop|kill) +", "");
            List<JobState> chosen = which.equals("all")
                    ? jobs
                    : QuestionPrompts.chosen(which, jobs).stream().toList();
            if (which.equals(argument) || (chosen.isEmpty() && !which.equals("all"))) {
                throw new UsageException("Write /ps stop with a number that /ps lists, or with all.");
            }
            for (JobState job : chosen) {
                session.toolbox().stopJob(job.id());
            }
            jobs = session.toolbox().jobs();
        }
        for (int at = 0; at < jobs.size(); at++) {
            JobState job = jobs.get(at);
            tty.print(TextWrapping.cut(
                    Style.join(
                            Style.ACCENT.of("%3d  ".formatted(at + 1)),
                            Style.PLAIN.of("%-10s".formatted(job.status()) + Truncation.firstLine(job.command(), 200)),
                            Style.DIM.of("  " + job.tail().strip().lines().reduce("", (earlier, later) -> later))),
                    tty.width()));
        }
        tty.say(Style.DIM, jobs.isEmpty() ? "There are no jobs." : argument.isEmpty() ? "/ps stop N stops one." : "");
    }
}
