package dev.weir.topics.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.model.Link;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Topology records that must be refused, each with words that its reason must hold. */
public final class BadRecords {
  /** One such record. */
  public record Bad(byte @Nullable [] key, byte[] value, String reason) {
    @Override
    public String toString() {
      return reason;
    }
  }

  private BadRecords() {}

  /** Returns them. Their keys name the link {@code a} and the source {@code s}. */
  public static List<Bad> all() throws IOException {
    byte[] link = EntryType.LINK.encode(new Link("a", 1));
    byte[] foreign = link.clone();
    foreign[5]++;
    AvroHeader source = AvroHeader.of("Source");
    return List.of(
        bad("link/a", new byte[] {(byte) 0xFF, 0x13, 0x07, (byte) 0x80}, "JSON"),
        bad("link/a", new byte[0], "empty"),
        bad("link/a", foreign, "unknown schema fingerprint"),
        bad("source/s", link, "unknown schema fingerprint"),
        bad("link/a", Arrays.copyOf(link, 12), "cut short"),
        bad("link/a", Arrays.copyOf(link, link.length + 2), "2 bytes follow"),
        new Bad(null, link, "no key"),
        new Bad(new byte[] {'l', 'i', 'n', 'k', '/', (byte) 0xE9}, link, "not UTF-8"),
        bad("lnk/a", link, "unknown key"),
        bad("link/", link, "1 to 256"),
        bad("link/" + "x".repeat(257), link, "1 to 256"),
        json("link/a", "{\"id\": \"b\", \"capacity\": 1}", "key"),
        bad("link/a", avroLink("b", 1), "differs"),
        json("link/a", "{\"capacity\": -1}", "negative"),
        json("link/a", "{\"capacity\": NaN}", "finite"),
        bad("link/a", avroLink("a", Double.NaN), "finite"),
        json("link/a", "{\"capacity\": 1} {}", "more follows"),
        json("link/a", "{}", "capacity"),
        json("source/s", "{\"route\": [\"a\"], \"demnd\": 1}", "demnd"),
        json("source/s", "{\"route\": [\"a\", \"a\"]}", "repeats"),
        json("source/s", "{\"route\": " + "[".repeat(100_000), "nesting"),
        json("settings", "{\"alpha\": 9}", "alpha"),
        bad(
            "source/s",
            new AvroOutput(source, 1).present(false).whole(1L << 40).end(),
            "more than 1024"),
        bad(
            "source/s",
            new AvroOutput(source, 1).present(false).whole(Long.MIN_VALUE).whole(1).end(),
            "more than 1024"),
        bad(
            "source/s",
            new AvroOutput(source, 1).present(true).whole(Integer.MAX_VALUE).end(),
            "cut short"));
  }

  private static byte[] avroLink(String id, double capacity) throws IOException {
    return AvroCompatibilityTest.bytes(
        new dev.weir.avro.Link(id, capacity, null, null).toByteBuffer());
  }

  private static Bad json(String key, String value, String reason) {
    return bad(key, value.getBytes(UTF_8), reason);
  }

  private static Bad bad(String key, byte[] value, String reason) {
    return new Bad(key.getBytes(UTF_8), value, reason);
  }
}
