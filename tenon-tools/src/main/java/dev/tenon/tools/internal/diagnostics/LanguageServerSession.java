package dev.tenon.tools.internal.diagnostics;

import dev.tenon.base.concurrent.Threads;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.SourceText;
import dev.tenon.tools.internal.process.Jobs;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.ToolData;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsCapabilities;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** A language server, started when it is first needed. After a failure it is left alone, so that it delays only one edit. */
public final class LanguageServerSession implements ErrorChecker {
    private static final String THREAD = "tenon-language-server";

    private static final Duration TIMEOUT = Duration.ofSeconds(20);
    private static final int MAX_OPENED = 500;
    private static final int MAX_DEFINITIONS = 20;

    /** The library would log each dropped message to the terminal. */
    private static final Logger LIBRARY_LOG = Logger.getLogger("org.eclipse.lsp4j");

    private final List<String> command;
    private final Path root;
    private final Jobs jobs;
    private final LanguageServerClient client = new LanguageServerClient();
    private final Map<Path, TextDocumentItem> open = new ConcurrentHashMap<>();
    private final CompletableFuture<LanguageServer> started = new CompletableFuture<>();
    private final AtomicBoolean listening = new AtomicBoolean();
    private @Nullable IOException failure;

    /** A place in a file. Its line and its column count from 0, the column in UTF-16 units. */
    public record Place(Path file, int line, int column) {}

    LanguageServerSession(List<String> command, Path root, Jobs jobs) {
        this.command = command;
        this.root = root;
        this.jobs = jobs;
    }

    @Override
    public String name() {
        return command.get(0);
    }

    @Override
    public List<ToolData.FileError> inspect(Workspace.Location file, String text)
            throws IOException, InterruptedException {
        return inTime(() -> ask(file, text));
    }

    /** Returns the places that refer to what some places declare. Some servers know only open files, so those that may have a use are opened. */
    public Set<Place> references(List<Place> definitions, List<Path> files) throws IOException, InterruptedException {
        return inTime(() -> {
            TextDocumentService documents = documents();
            List<Path> added = Stream.concat(definitions.stream().map(Place::file), files.stream())
                    .distinct()
                    .filter(file -> !open.containsKey(file))
                    .limit(MAX_OPENED)
                    .toList();
            for (Path file : added) {
                refresh(documents, file);
            }
            Set<Place> places = new HashSet<>();
            for (Place at : definitions.subList(0, Math.min(definitions.size(), MAX_DEFINITIONS))) {
                ReferenceParams question = new ReferenceParams(
                        new TextDocumentIdentifier(at.file().toUri().toString()),
                        new Position(at.line(), at.column()),
                        new ReferenceContext(true));
                // A server that does not offer this still finds errors.
                Stream.ofNullable(documents
                                .references(question)
                                .exceptionally(refusal -> List.of())
                                .get())
                        .flatMap(List::stream)
                        .filter(found -> found.getUri().startsWith("file:"))
                        .forEach(found -> places.add(new Place(
                                Path.of(URI.create(found.getUri())),
                                found.getRange().getStart().getLine(),
                                found.getRange().getStart().getCharacter())));
            }
            added.forEach(file -> close(documents, file));
            return places;
        });
    }

    private synchronized <T> T inTime(Callable<T> question) throws IOException, InterruptedException {
        if (failure == null) {
            // Writing to a server that has stopped reading blocks, and only another thread can be left behind.
            FutureTask<T> asking = new FutureTask<>(question);
            Threads.startDaemon(THREAD, asking);
            try {
                return asking.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
            } catch (ExecutionException e) {
                failure = new IOException("it did not start, or has ended. Check its command in the settings.", e);
            } catch (TimeoutException e) {
                failure = new IOException("it did not answer in time.", e);
            } finally {
                asking.cancel(true);
            }
        }
        throw failure;
    }

    /** Starts the server if need be, and tells it what has become of the files that it has open. */
    private TextDocumentService documents() throws IOException, InterruptedException, ExecutionException {
        if (!listening.getAndSet(true)) {
            Threads.startDaemon(THREAD, this::listen);
        }
        TextDocumentService documents = started.get().getTextDocumentService();
        for (Path other : List.copyOf(open.keySet())) {
            refresh(documents, other);
        }
        return documents;
    }

    private List<ToolData.FileError> ask(Workspace.Location file, String text)
            throws IOException, InterruptedException, ExecutionException {
        TextDocumentService documents = documents();
        return client.await(file.file(), show(documents, file.file(), text)).getDiagnostics().stream()
                .filter(found -> found.getSeverity() == null || found.getSeverity() == DiagnosticSeverity.Error)
                .map(found -> new ToolData.FileError(
                        file.path(),
                        found.getRange().getStart().getLine() + 1,
                        found.getMessage().map(plain -> plain, marked -> marked.getValue())))
                .toList();
    }

    /** A server goes by the text that it was shown, whatever has become of the file. */
    private void refresh(TextDocumentService server, Path file) throws IOException {
        if (Files.isRegularFile(file)) {
            show(server, file, SourceText.textOf(Files.readAllBytes(file)).orElse(""));
        } else {
            close(server, file);
        }
    }

    private void close(TextDocumentService server, Path file) {
        Optional.ofNullable(open.remove(file))
                .ifPresent(item ->
                        server.didClose(new DidCloseTextDocumentParams(new TextDocumentIdentifier(item.getUri()))));
    }

    /** Returns the version that the text has on the server. */
    private int show(TextDocumentService server, Path file, String text) {
        TextDocumentItem known = open.get(file);
        if (known != null && known.getText().equals(text)) {
            return known.getVersion();
        }
        TextDocumentItem item = new TextDocumentItem(
                file.toUri().toString(),
                Language.of(file.toString()).languageServerId(),
                known == null ? 1 : known.getVersion() + 1,
                text);
        open.put(file, item);
        client.expect(file);
        if (known == null) {
            server.didOpen(new DidOpenTextDocumentParams(item));
        } else {
            server.didChange(new DidChangeTextDocumentParams(
                    new VersionedTextDocumentIdentifier(item.getUri(), item.getVersion()),
                    List.of(new TextDocumentContentChangeEvent(text))));
        }
        return item.getVersion();
    }

    /** Runs for as long as the server does. */
    private void listen() {
        LIBRARY_LOG.setLevel(Level.OFF);
        ExecutorService reading = Executors.newSingleThreadExecutor();
        try {
            Process process = jobs.serve(command);
            Launcher<LanguageServer> link = LSPLauncher.createClientLauncher(
                    client, process.getInputStream(), process.getOutputStream(), reading, messages -> messages);
            Future<Void> ended = link.startListening();
            LanguageServer server = link.getRemoteProxy();
            CompletableFuture.anyOf(server.initialize(initializeParams()), process.onExit())
                    .join();
            if (process.isAlive()) {
                server.initialized(new InitializedParams());
                started.complete(server);
            }
            ended.get();
        } catch (IOException | ExecutionException | InterruptedException | RuntimeException e) {
            started.completeExceptionally(e);
        } finally {
            started.completeExceptionally(new IOException("it has ended"));
            reading.shutdownNow();
        }
    }

    @SuppressWarnings("deprecation") // Many servers know only the root's URI.
    private InitializeParams initializeParams() {
        PublishDiagnosticsCapabilities diagnostics = new PublishDiagnosticsCapabilities();
        diagnostics.setVersionSupport(true);
        TextDocumentClientCapabilities ofDocuments = new TextDocumentClientCapabilities();
        ofDocuments.setPublishDiagnostics(diagnostics);
        InitializeParams initializeParams = new InitializeParams();
        initializeParams.setCapabilities(new ClientCapabilities(null, ofDocuments, null));
        initializeParams.setRootUri(root.toUri().toString());
        initializeParams.setWorkspaceFolders(
                List.of(new WorkspaceFolder(root.toUri().toString(), "workspace")));
        return initializeParams;
    }
}
