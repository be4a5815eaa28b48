package dev.tenon.tools.internal.workspace;

import dev.tenon.source.SourceText;
import dev.tenon.tools.api.Buffers;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Shows files with the changes that the user has not yet saved, if an editor is there to ask. */
public record Unsaved(Optional<Buffers> buffers) {
    /** Returns a file as it would be once saved. Editors leave out a BOM and even out line ends, which is no change. */
    public FileState read(Workspace.Location location) throws ToolException, IOException {
        FileState saved = FileState.read(location);
        Optional<SourceText> source = buffers.isPresent() && saved.exists() ? saved.source() : Optional.empty();
        Optional<String> text = source.flatMap(unused -> buffers.orElseThrow().textOf(location.file()))
                .map(Unsaved::plain);
        if (text.isEmpty() || text.get().equals(plain(source.orElseThrow().text()))) {
            return saved;
        }
        try {
            return saved.withBytes(source.orElseThrow()
                    .encode(
                            source.orElseThrow().text().contains("\r\n")
                                    ? text.get().replace("\n", "\r\n")
                                    : text.get()));
        } catch (SourceText.UnencodableException e) {
            throw new ToolException(
                    ErrorCode.CONFLICT,
                    location.path() + " has unsaved text that its encoding cannot hold. Ask the user to save it.");
        }
    }

    /** Returns the changes that would save what some edits start from. */
    public List<FileChange> savingFor(List<FileChange> edits) throws ToolException, IOException {
        List<FileChange> saving = new ArrayList<>();
        for (FileChange edit : edits) {
            FileState saved = FileState.read(edit.location());
            if (!saved.sameAs(edit.before())) {
                saving.add(new FileChange(edit.location(), saved, edit.before()));
            }
        }
        return saving;
    }

    public void tell(FileChange change) {
        if (change.after().exists()) {
            buffers.ifPresent(editor -> change.after()
                    .source()
                    .ifPresent(source -> editor.changed(change.location().file(), source.text())));
        }
    }

    private static String plain(String text) {
        return (text.startsWith("\uFEFF") ? text.substring(1) : text).replace("\r\n", "\n");
    }
}
