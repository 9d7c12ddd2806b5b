package dev.weir.model.text;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.json.Json;

/** The bounds on input files, all far above real use. docs/reference/network-file.md lists them. */
public final class Limits {
  /** Bytes of a network file, which is streamed, and of an archive; after decompression. */
  public static final long STREAMED_BYTES = 4L << 30;

  /** Characters of a file in any other format, which is held in memory. */
  static final int HELD_CHARACTERS = 128 << 20;

  /** Bytes of all parts of a workbook, unpacked. */
  public static final int WORKBOOK_BYTES = 128 << 20;

  /** A sheet's rows times its columns, since a few cells far apart span many. */
  public static final int SHEET_CELLS = 20_000_000;

  /** Levels of nesting in JSON, XML, GML and DOT. */
  public static final int DEPTH = Json.MAX_DEPTH;

  /** Sources that {@code --all-pairs} may make. */
  public static final int ALL_PAIRS = 5_000_000;

  /** Edges of a DOT file, where a short statement can make very many. */
  public static final int DOT_EDGES = 1_000_000;

  private Limits() {}

  public static InvalidInputException tooDeep() {
    return new InvalidInputException("nested deeper than the limit of " + DEPTH + " levels");
  }

  public static InvalidInputException tooLargeToStream() {
    return new InvalidInputException("larger than the limit of " + (STREAMED_BYTES >> 30) + " GiB");
  }

  static InvalidInputException tooLargeToHold() {
    return new InvalidInputException(
        "larger than the limit of "
            + (HELD_CHARACTERS >> 20)
            + " MiB for formats other than Weir JSON");
  }

  public static InvalidInputException tooLargeAWorkbook() {
    return new InvalidInputException(
        "the workbook unpacks to more than the limit of " + (WORKBOOK_BYTES >> 20) + " MiB");
  }

  public static InvalidInputException tooManyCells() {
    return new InvalidInputException(
        "the sheet spans more than the limit of " + Text.count(SHEET_CELLS, "cell"));
  }
}
