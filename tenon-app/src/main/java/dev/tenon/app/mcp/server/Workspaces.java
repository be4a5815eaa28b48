package dev.tenon.app.mcp.server;

import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The toolboxes of the folders that are served, each opened when it is first needed. */
public final class Workspaces implements AutoCloseable {
    private final Console console;
    private final PermissionOptions permissions;
    private final Map<Path, Toolbox> open = new HashMap<>();

    public Workspaces(Console console, PermissionOptions permissions) {
        this.console = console;
        this.permissions = permissions;
    }

    /** The caller may have read files by its own means, so no read is demanded before an edit. */
    public synchronized Toolbox of(Path root) throws IOException {
        Path real = root.toRealPath();
        Toolbox toolbox = open.get(real);
        if (toolbox == null) {
            toolbox = permissions.addTo(console.setup(real), Mode.EDIT).open();
            open.put(real, toolbox);
        }
        return toolbox;
    }

    @Override
    public synchronized void close() {
        open.values().forEach(Toolbox::close);
    }
}
