package dev.weir.topics.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The key of a topology record.
 *
 * @param id empty for the settings
 */
public record Key(EntryType<?> type, String id) {
  /** Reads a key, or refuses it. */
  public static Key parse(byte @Nullable [] bytes) {
    if (bytes == null) {
      throw unknown("the record has no key");
    }
    return parse(Utf8.decode(bytes, 0, bytes.length, "the key"));
  }

  /** Reads a key, or refuses it. */
  public static Key parse(String text) {
    if (text.equals(EntryType.SETTINGS.prefix())) {
      return new Key(EntryType.SETTINGS, "");
    }
    for (EntryType<?> type : EntryType.WITH_IDS) {
      if (text.startsWith(type.prefix())) {
        String id = text.substring(type.prefix().length());
        if (id.isEmpty() || id.codePointCount(0, id.length()) > 256) {
          throw new InvalidInputException("the id in a key must have 1 to 256 characters");
        }
        return new Key(type, id);
      }
    }
    throw unknown("unknown key " + Text.quote(text));
  }

  /** Reads a key, unless the job would refuse it. */
  public static Optional<Key> tryParse(byte @Nullable [] bytes) {
    try {
      return Optional.of(parse(bytes));
    } catch (InvalidInputException e) {
      return Optional.empty();
    }
  }

  private static InvalidInputException unknown(String problem) {
    return new InvalidInputException(
        problem
            + "; a key is link/ID, source/ID, demand/SOURCE, state/LINK, group/ID, node/ID or settings");
  }

  public String text() {
    return type.prefix() + id;
  }

  public byte[] bytes() {
    return text().getBytes(UTF_8);
  }
}
