package dev.tenon.tools.internal.workspace;

import dev.tenon.source.text.SourceText;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.extension.EditorBuffers;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Shows files with the changes that the user has not yet saved, if an editor is there to ask. */
public record UnsavedText(Optional<EditorBuffers> buffers) {
    /** Returns a file as it would be once saved. */
    public FileState read(Workspace.Location location) throws ToolException, IOException {
        return saving(location).after();
    }

    /** Returns what saving a file would do. Editors leave out a BOM and even out line ends, which is no change. */
    public FileChange saving(Workspace.Location location) throws ToolException, IOException {
        FileState saved = FileState.read(location);
        Optional<SourceText> source = buffers.flatMap(editor -> saved.source());
        Optional<String> text = source.flatMap(unused -> buffers.orElseThrow().textOf(location.file()))
                .map(UnsavedText::plain);
        if (text.isEmpty() || text.get().equals(plain(source.orElseThrow().text()))) {
            return new FileChange(location, saved, saved);
        }
        try {
            String asSaved =
                    source.orElseThrow().text().contains("\r\n") ? text.get().replace("\n", "\r\n") : text.get();
            return new FileChange(
                    location, saved, saved.withBytes(source.orElseThrow().encode(asSaved)));
        } catch (SourceText.UnencodableException e) {
            throw new ToolException(
                    ErrorCode.CONFLICT,
                    location.path() + " has unsaved text that its encoding cannot hold. Ask the user to save it.");
        }
    }

    /** Refuses changes that were worked out from the disk alone, if one of their files has unsaved text. */
    public void requireSaved(List<FileChange> changes) throws ToolException, IOException {
        for (FileChange change : changes) {
            if (buffers.isPresent()
                    && change.before().exists()
                    && !read(change.location()).sameAs(change.before())) {
                throw new ToolException(
                        ErrorCode.CONFLICT,
                        "Nothing was changed: " + change.location().path() + " has unsaved text in the editor.");
            }
        }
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
