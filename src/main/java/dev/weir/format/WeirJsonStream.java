package dev.weir.format;

import dev.weir.format.draft.Draft;
import dev.weir.format.draft.FileFormat;
import dev.weir.format.draft.Purpose;
import dev.weir.format.json.WeirJsonReader;
import dev.weir.model.Network;
import dev.weir.model.text.InputText;
import java.io.IOException;
import java.io.InputStream;

/** Reads a network file that is not on disk, such as a resource. */
public final class WeirJsonStream {
  private WeirJsonStream() {}

  /** Reads a whole file, and closes it. The name is for messages. */
  public static Network read(InputStream bytes, String name) throws IOException {
    Draft draft = new Draft(name, FileFormat.WEIR, ImportOptions.DEFAULT, Purpose.LINKS);
    try (bytes) {
      WeirJsonReader.read(new InputText(bytes, name).stream(), draft);
    }
    return new Importer(draft, draft, ImportOptions.DEFAULT).with(draft);
  }
}
