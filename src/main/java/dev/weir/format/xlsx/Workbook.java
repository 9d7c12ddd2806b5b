package dev.weir.format.xlsx;

import dev.weir.format.csv.Row;
import dev.weir.model.InvalidInputException;
import dev.weir.model.text.InputText;
import dev.weir.model.text.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An .xlsx file, in memory. Its cells give their values, whatever their display. */
public final class Workbook {
  private final List<Sheet> sheets;
  private final char decimalMark;

  private Workbook(List<Sheet> sheets, char decimalMark) {
    this.sheets = sheets;
    this.decimalMark = decimalMark;
  }

  /** Reads a zip archive. Numbers get this mark, so that they agree with those typed as text. */
  public static Workbook read(InputStream zip, char decimalMark) throws IOException {
    byte[] bytes = zip.readNBytes(Limits.WORKBOOK_BYTES + 1);
    if (bytes.length > Limits.WORKBOOK_BYTES) {
      throw Limits.tooLargeAWorkbook();
    }
    try {
      checkArchive(bytes);
      // It holds nothing but memory, so it needs no closing.
      List<Sheet> sheets =
          new ReadableWorkbook(new ByteArrayInputStream(bytes)).getSheets().toList();
      if (sheets.isEmpty()) {
        throw damaged();
      }
      return new Workbook(sheets, decimalMark);
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged();
    }
  }

  /**
   * The sizes that an archive states may be false, so it is unpacked once to count. That also finds
   * damage, which the library would not.
   */
  private static void checkArchive(byte[] bytes) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
        throw InputText.otherArchive();
      }
      byte[] buffer = new byte[1 << 16];
      long left = Limits.WORKBOOK_BYTES;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        CRC32 sum = new CRC32();
        try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), sum)) {
          for (int count = 0; count >= 0; count = in.read(buffer)) {
            left -= count;
            if (left < 0) {
              throw Limits.tooLargeAWorkbook();
            }
          }
        }
        if (sum.getValue() != entry.getCrc()) {
          throw damaged();
        }
      }
    }
  }

  private static InvalidInputException damaged() {
    return new InvalidInputException(
        "the workbook is cut short or damaged; save it again as .xlsx, or save the sheet as CSV");
  }

  /** Returns the names of the sheets, with the hidden ones last. */
  List<String> names() {
    return sheets.stream()
        .sorted(Comparator.comparing(sheet -> sheet.getVisibility() != SheetVisibility.VISIBLE))
        .map(Sheet::getName)
        .toList();
  }

  /** Returns the first rows of a sheet that are not empty, each with its number as its line. */
  List<Row> rows(String name, int most) {
    Sheet sheet =
        sheets.stream().filter(one -> one.getName().equals(name)).findFirst().orElseThrow();
    try {
      return SheetRows.read(sheet, most, decimalMark);
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged();
    }
  }
}
