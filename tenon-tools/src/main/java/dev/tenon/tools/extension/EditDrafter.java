package dev.tenon.tools.extension;

import dev.tenon.tools.api.ToolException;
import java.io.IOException;
import java.util.Optional;

/** Writes the edit for one file or region of {@code edit_many}. It is called from several threads at once. */
public interface EditDrafter {
    /**
     * Returns a lazy edit; nothing if the plan has no bearing on the code.
     *
     * @param note what holds for this code alone; may be empty
     * @param name the file, with the numbers of the lines if the code is only a region of it
     */
    Optional<String> draft(String plan, String note, String name, String code)
            throws ToolException, IOException, InterruptedException;
}
