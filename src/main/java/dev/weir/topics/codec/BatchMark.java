package dev.weir.topics.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * The header on a batch's first and last record in each partition. Kafka shows a transaction to
 * readers only once it is committed, but does not tell them where it begins and ends.
 *
 * @param batch a random number that names the batch
 * @param partitions how many partitions the batch has records in
 */
public record BatchMark(long batch, int partitions, boolean first, boolean last) {
  public static final String HEADER = "weir.batch";

  private static final Pattern TEXT =
      Pattern.compile("([0-9a-f]{16}) ([1-9][0-9]{0,5}) (first|last|only)");

  /** Returns a record's mark, or null if it has none that is well formed. */
  public static @Nullable BatchMark of(Headers headers) {
    Header header = headers.lastHeader(HEADER);
    if (header == null || header.value() == null) {
      return null;
    }
    Matcher parts = TEXT.matcher(new String(header.value(), UTF_8));
    return parts.matches()
        ? new BatchMark(
            HexFormat.fromHexDigitsToLong(parts.group(1)),
            Integer.parseInt(parts.group(2)),
            !parts.group(3).equals("last"),
            !parts.group(3).equals("first"))
        : null;
  }

  public void addTo(Headers headers) {
    String place = first && last ? "only" : first ? "first" : "last";
    String text = HexFormat.of().toHexDigits(batch) + " " + partitions + " " + place;
    headers.add(HEADER, text.getBytes(UTF_8));
  }
}
