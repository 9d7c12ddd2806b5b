package dev.weir.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.format.ImportOptions.Rule;
import dev.weir.format.draft.Draft;
import dev.weir.format.draft.Purpose;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Reads networks from text, as the files "net" and "demands", and keeps the notes. */
final class Imports {
  final List<String> notes = new ArrayList<>();
  private @Nullable String capacity;
  private @Nullable String unit;
  private @Nullable String mark;
  private double scale = 1;
  private @Nullable Integer paths;
  private @Nullable String routeBy;
  private List<String> columns = List.of();
  private List<String> sheets = List.of();
  private final Set<Rule> rules;

  Imports(Rule... rules) {
    this.rules = Set.of(rules);
  }

  Imports defaultCapacity(String value) {
    capacity = value;
    return this;
  }

  Imports unit(String value) {
    unit = value;
    return this;
  }

  Imports decimalMark(String value) {
    mark = value;
    return this;
  }

  Imports paths(int value) {
    paths = value;
    return this;
  }

  Imports routeBy(String value) {
    routeBy = value;
    return this;
  }

  Imports columns(String... values) {
    columns = List.of(values);
    return this;
  }

  Imports sheets(String... values) {
    sheets = List.of(values);
    return this;
  }

  Imports scale(double value) {
    scale = value;
    return this;
  }

  Network read(String text) {
    return read(text.getBytes(UTF_8), null);
  }

  Network read(String text, String demands) {
    return read(text.getBytes(UTF_8), demands.getBytes(UTF_8));
  }

  Network read(byte[] text, byte @Nullable [] demands) {
    ImportOptions options =
        new ImportOptions(capacity, scale, unit, mark, rules, paths, routeBy)
            .withNames(columns, sheets);
    try {
      Draft links = DraftReader.read(new ByteArrayInputStream(text), "net", options, Purpose.LINKS);
      Draft traffic =
          demands == null
              ? links.ownDemands()
              : DraftReader.read(
                  new ByteArrayInputStream(demands), "demands", options, Purpose.demandsFor(links));
      return NetworkFiles.join(links, traffic, options, notes::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String refusal(String text) {
    return refusalOf(() -> read(text));
  }

  String refusal(String text, String demands) {
    return refusalOf(() -> read(text, demands));
  }

  String refusal(byte[] text) {
    return refusalOf(() -> read(text, null));
  }

  private static String refusalOf(Supplier<Network> read) {
    try {
      throw new AssertionError("not refused: " + read.get());
    } catch (InvalidInputException e) {
      return e.getMessage();
    }
  }

  /** Returns each source as "id: route", with its links parted by spaces. */
  static List<String> routes(Network network) {
    return network.sources().stream()
        .map(s -> s.id() + ": " + String.join(" ", s.route()))
        .toList();
  }

  /** Lets a test write JSON with single quotes. */
  static String json(String text) {
    return text.replace('\'', '"');
  }

  static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }
}
