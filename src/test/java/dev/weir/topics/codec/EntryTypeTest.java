package dev.weir.topics.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EntryTypeTest {
  private static Object decode(byte @Nullable [] key, byte[] value) {
    Key parsed = Key.parse(key);
    return parsed.type().decode(parsed.id(), value);
  }

  @ParameterizedTest
  @MethodSource("dev.weir.topics.codec.BadRecords#all")
  void refusesWithAReason(BadRecords.Bad record) {
    assertThatThrownBy(() -> decode(record.key(), record.value()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(record.reason());
  }

  @Test
  void jsonMayLeaveOutTheIdWhichMayHoldSlashes() {
    assertThat(decode("source/a/b ü".getBytes(UTF_8), "{\"route\":[\"x\"]}".getBytes(UTF_8)))
        .isEqualTo(Source.of("a/b ü", "x"));
  }

  @Test
  void routesThatBeginAlikeAreNotTakenForEachOther() {
    SplittableRandom random = new SplittableRandom(1);
    for (int run = 0; run < 2_000; run++) {
      List<String> route =
          List.of("a long first link", "b" + random.nextInt(3), "c" + random.nextInt(3));
      Source source = Source.of("s", route.subList(0, 1 + random.nextInt(3))).withDemand(run);
      byte[] value = EntryType.SOURCE.encode(source);
      assertThat(EntryType.SOURCE.decode("s", value)).isEqualTo(source);
      byte[] cut = Arrays.copyOf(value, random.nextInt(2, value.length));
      assertThatThrownBy(() -> EntryType.SOURCE.decode("s", cut)).hasMessageContaining("cut short");
    }
  }

  @Test
  void aMangledRecordIsReadOrRefusedButNeverCrashesTheDecoder() {
    Source source = new Source("s", List.of("a", "b", "ü"), 8, 2, 3, 0.5, 9, 1);
    fuzz(EntryType.SOURCE, EntryType.SOURCE.encode(source));
    fuzz(EntryType.LINK, EntryType.LINK.encode(new Link("s", 1, "here", "there")));
    fuzz(EntryType.NODE, EntryType.NODE.encode(new Node("s", 1, 2)));
    fuzz(EntryType.SETTINGS, EntryType.SETTINGS.encode(new Settings(Shortfall.ABSOLUTE, 2, "u")));
    fuzz(
        EntryType.SOURCE,
        "{\"id\":\"s\",\"route\":[\"a\",\"\\u00fc\"],\"demand\":1.5e3,\"maxRate\":null,\"priority\":2}"
            .getBytes(UTF_8));
    fuzz(EntryType.LINK, "{\"capacity\":10,\"from\":\"a\",\"to\":null}".getBytes(UTF_8));
    fuzz(EntryType.SETTINGS, "{\"shortfall\":\"absolute\",\"alpha\":2}".getBytes(UTF_8));
  }

  private static <T> void fuzz(EntryType<T> type, byte[] good) {
    SplittableRandom random = new SplittableRandom(good.length);
    int read = 0;
    for (int run = 0; run < 10_000; run++) {
      byte[] value = mangle(good, random);
      T entry;
      try {
        entry = type.decode("s", value);
      } catch (InvalidInputException e) {
        assertThat(e.getMessage()).isNotBlank().hasSizeLessThan(1000);
        continue;
      }
      // What decode lets through is stored and decoded again by a later stage.
      assertThat(type.decode("s", type.asAvro(value, entry))).isEqualTo(entry);
      read++;
    }
    assertThat(read).isBetween(1, 9_999);
  }

  private static byte[] mangle(byte[] good, SplittableRandom random) {
    byte[] value =
        random.nextInt(8) == 0
            ? Arrays.copyOf(good, random.nextInt(1, good.length + 4))
            : good.clone();
    for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
      int at = random.nextInt(value.length);
      value[at] =
          switch (random.nextInt(4)) {
            case 0 -> (byte) random.nextInt(256);
            case 1 -> (byte) (value[at] ^ 1 << random.nextInt(8));
            case 2 -> (byte) (random.nextBoolean() ? 0 : 0xFF);
            default -> good[random.nextInt(good.length)];
          };
    }
    return value;
  }
}
