package dev.tenon.web.internal.fetch;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.settings.Permissions;
import dev.tenon.tools.toolbox.Toolbox;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A web in which each name that ends in {@code .test} is the test's own server, and no other name exists. */
public abstract class StubbedWeb {
    @TempDir
    Path root;

    @TempDir
    Path home;

    protected final List<String> lookedUp = new CopyOnWriteArrayList<>();
    protected Site site;
    protected Toolbox toolbox;

    @BeforeEach
    void serve() throws IOException {
        site = new Site();
    }

    @AfterEach
    void stop() {
        site.close();
        Optional.ofNullable(toolbox).ifPresent(Toolbox::close);
    }

    /** Opens the toolbox. A rule that starts with {@code !} denies. */
    protected HostPolicy open(Mode mode, String... rules) throws IOException {
        Optional.ofNullable(toolbox).ifPresent(Toolbox::close);
        toolbox = new ToolboxSetup(root, home)
                .permissions(new Permissions(
                        mode,
                        Stream.of(rules)
                                .filter(rule -> !rule.startsWith("!"))
                                .map(Rule::new)
                                .toList(),
                        Stream.of(rules)
                                .filter(rule -> rule.startsWith("!"))
                                .map(rule -> new Rule(rule.substring(1)))
                                .toList()))
                .open();
        return new HostPolicy(toolbox::permits, host -> {
            lookedUp.add(host);
            if (!host.matches(".*\\.test|localhost")) {
                throw new UnknownHostException(host);
            }
            return new InetAddress[] {InetAddress.getLoopbackAddress()};
        });
    }

    /** Calls a tool with JSON that is written with single quotes. */
    protected String call(Tool<?> tool, String arguments) throws IOException, InterruptedException {
        return toolbox.prepare(tool, new ObjectMapper().readTree(arguments.replace('\'', '"')))
                .run()
                .text();
    }
}
