package dev.tenon.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Timeout;

/** The tests of the command line once more, with each command that the daemon takes going through it. */
@Timeout(180)
class BothWaysIT {
    private static InProcess.Result throughDaemon(
            InProcess test, byte[] input, String[] args, Supplier<InProcess.Result> otherwise) {
        List<String> words = List.of(args);
        if (words.stream()
                        .skip(words.indexOf("-C") == 0 ? 2 : 0)
                        .limit(1)
                        .noneMatch(verb -> verb.matches("apply|search|grep|references|rename|undo"))
                || words.stream().anyMatch(word -> word.contains("\0"))) {
            return otherwise.get();
        }
        try {
            Daemons daemons = new Daemons(test.environment, test.root);
            daemons.await();
            return daemons.tenon(input, args);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Nested
    class Commands extends CommandLineTest {
        @Override
        Result tenon(byte[] input, String... args) {
            return throughDaemon(this, input, args, () -> super.tenon(input, args));
        }

        @AfterEach
        void stop() throws Exception {
            new Daemons(environment, root).stop();
        }
    }

    @Nested
    class Searches extends SearchCommandsTest {
        @Override
        Result tenon(byte[] input, String... args) {
            return throughDaemon(this, input, args, () -> super.tenon(input, args));
        }

        @AfterEach
        void stop() throws Exception {
            new Daemons(environment, root).stop();
        }
    }
}
