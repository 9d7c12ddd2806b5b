package dev.weir.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.testing.Weir;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  private static final Object[][] LINKS = {
    {"from", "to", "Capacity\n(Mbps)"}, {1, 2, 1.234}, {2, 3, "2 Gbps"}
  };
  private static final Object[][] DEMANDS = {{"from", "to", "demand (Mbps)"}, {1, 3, 0.5}};
  private static final Object[][] MATRIX = {{"src", 2, 3}, {1, 7, ""}};
  private static final Object[][] COVER = {{"Network plan"}};

  private final Imports imports = new Imports();

  private static byte[] book(Consumer<Workbook> fill) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      fill.accept(book);
    }
    return bytes.toByteArray();
  }

  /** The table starts at C3, and its numbers are shown rounded. */
  private static Worksheet sheet(Workbook book, String name, Object[][] rows) {
    Worksheet sheet = book.newWorksheet(name);
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < rows[row].length; column++) {
        if (rows[row][column] instanceof Number number) {
          sheet.value(row + 2, column + 2, number);
          sheet.style(row + 2, column + 2).format("#,##0").set();
        } else {
          sheet.value(row + 2, column + 2, rows[row][column].toString());
        }
      }
    }
    return sheet;
  }

  private static byte[] plan() throws IOException {
    return book(
        book -> {
          sheet(book, "Cover", COVER);
          sheet(book, "Demands", DEMANDS);
          sheet(book, "March", MATRIX);
          sheet(book, "LINKS", LINKS);
        });
  }

  private static List<String> demands(Network network) {
    return network.sources().stream().map(one -> one.id() + " " + one.demand()).toList();
  }

  @Test
  void findsLinksAndDemandsByTheNamesOfTheirSheets() throws IOException {
    Network network = imports.read(plan(), null);
    assertThat(network.links())
        .containsExactly(new Link("1->2", 1.234, "1", "2"), new Link("2->3", 2000, "2", "3"));
    assertThat(network.sources())
        .containsExactly(Source.of("1->3", "1->2", "2->3").withDemand(0.5));
    assertThat(imports.decimalMark("comma").read(plan(), null)).isEqualTo(network);
  }

  @Test
  void groupsComeFromTheSheetOfThatName(@TempDir Path folder) throws IOException {
    byte[] tenants =
        book(
            book -> {
              sheet(book, "links", LINKS);
              sheet(book, "Groups", new Object[][] {{"id", "guarantee (Gbps)"}, {"lab", 0.25}});
            });
    String file = Files.write(folder.resolve("plan.xlsx"), tenants).toString();

    assertThat(Weir.run("import", file, "--groups", file).out())
        .contains("{\"id\":\"lab\",\"guarantee\":250}");
  }

  @Test
  void aNamedSheetServesForWhatItHolds() throws IOException {
    imports.unit("Mbit/s");
    assertThat(demands(imports.sheets("march").read(plan(), null))).containsExactly("1->2 7.0");
    byte[] two =
        book(
            book -> {
              sheet(book, "Jan", MATRIX);
              sheet(book, "Net", LINKS);
            });
    assertThat(demands(imports.sheets("Net").read(two, null))).isEmpty();
    assertThat(demands(imports.sheets("Net", "Jan").read(two, null))).containsExactly("1->2 7.0");
    assertThat(demands(imports.sheets("Net").read(two, plan()))).containsExactly("1->3 0.5");
    assertThat(imports.sheets("April").refusal(plan()))
        .contains("\"April\"", "\"Cover\", \"Demands\", \"March\"");
  }

  @Test
  void otherwiseTakesTheFirstSheetThatIsNotHidden() throws IOException {
    byte[] bytes =
        book(
            book -> {
              sheet(book, "Old", COVER).setVisibilityState(VisibilityState.HIDDEN);
              sheet(book, "Sheet1", LINKS).value(3, 9, "a remark");
            });
    assertThat(imports.read(bytes, null).links()).hasSize(2);
    assertThat(imports.notes)
        .anyMatch(note -> note.startsWith("net[Sheet1]: read this sheet alone; --sheet"));
  }

  @Test
  void anErrorNamesTheSheetAndTheRow() throws IOException {
    assertThat(imports.refusal(book(book -> sheet(book, "Net", LINKS).formula(3, 4, "A1*2"))))
        .startsWith("net[Net]:4: capacity must be a number")
        .contains("=A1*2");
    assertThat(imports.refusal(book(book -> sheet(book, "Net", LINKS).value(4, 4, "2,5"))))
        .contains("mixed with decimal commas");
    assertThat(imports.refusal(book(book -> book.newWorksheet("Net"))))
        .isEqualTo("net[Net]:1: the sheet is empty");
  }

  @Test
  void refusesWhatIsPastALimit() throws IOException {
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bomb)) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
      for (int megabyte = 0; megabyte < 129; megabyte++) {
        zip.write(new byte[1 << 20]);
      }
    }
    assertThat(imports.refusal(bomb.toByteArray()))
        .isEqualTo("net: the workbook unpacks to more than the limit of 128 MiB");
    byte[] sparse =
        book(
            book -> {
              Worksheet sheet = book.newWorksheet("Net");
              sheet.value(0, 16_000, "far");
              for (int row = 1; row < 1500; row++) {
                sheet.value(row, 0, row);
              }
            });
    assertThat(imports.refusal(sparse)).contains("limit of 20,000,000 cells");
  }

  @Test
  void aDamagedFileIsReadRightOrRefused() throws IOException {
    byte[] whole = plan();
    Network right = imports.read(whole, null);
    Random random = new Random(29);
    for (int trial = 0; trial < 300; trial++) {
      byte[] bytes =
          Arrays.copyOf(whole, trial % 4 == 0 ? random.nextInt(5, whole.length) : whole.length);
      bytes[random.nextInt(4, bytes.length)] ^= (byte) (1 << random.nextInt(8));
      Throwable fault =
          catchThrowable(() -> assertThat(imports.read(bytes, null)).isEqualTo(right));
      if (fault != null) {
        assertThat(fault).as("trial " + trial).isInstanceOf(InvalidInputException.class);
      }
    }
  }
}
