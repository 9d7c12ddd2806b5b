package dev.weir.format.xlsx;

import dev.weir.format.ImportOptions;
import dev.weir.format.csv.Cells;
import dev.weir.format.csv.CsvReader;
import dev.weir.format.csv.GroupTable;
import dev.weir.format.draft.Draft;
import dev.weir.format.draft.FileFormat;
import dev.weir.format.draft.Purpose;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Chooses the sheets of a workbook that hold the links and the demands, and reads them. */
public final class Sheets {
  private static final Set<String> LINKS = Set.of("links", "link");
  private static final Set<String> DEMANDS = Set.of("demands", "demand", "sources", "traffic");
  private static final Set<String> GROUPS = Set.of("groups", "tenants");
  private static final int ROWS_FOR_A_HEADER = 60;

  private final Workbook book;
  private final String file;
  private final ImportOptions options;

  public Sheets(Workbook book, String file, ImportOptions options) {
    this.book = book;
    this.file = file;
    this.options = options;
  }

  /** Reads the sheet for this purpose. The draft of links also offers any sheet of demands. */
  public Draft read(Purpose purpose) {
    if (purpose.isDemands()) {
      List<String> others = others(purpose);
      return read(
          demands(purpose).orElse((others.isEmpty() ? book.names() : others).get(0)), purpose);
    }
    String sheet =
        asked()
            .filter(
                name -> CsvReader.headsLinks(cells(name, ROWS_FOR_A_HEADER), draft(name, purpose)))
            .findFirst()
            .or(() -> named(LINKS))
            .or(() -> asked().findFirst())
            .or(() -> book.names().stream().filter(name -> !isOneOf(name, DEMANDS)).findFirst())
            .orElse(book.names().get(0));
    Draft links = read(sheet, purpose);
    Purpose traffic = Purpose.demandsFor(links);
    Optional<String> beside = demands(traffic);
    if (beside.isPresent()) {
      links.demandsBeside = () -> read(beside.get(), traffic);
    } else if (isOneOf(sheet, LINKS) && book.names().size() > 1) {
      links.note(
          "no sheet is named demands; --sheet NAME reads them from one of "
              + Draft.quoted(others(traffic)));
    }
    return links;
  }

  /** Reads the sheet that is named for groups, or else the first. */
  public Draft readGroups(Draft network) {
    String sheet = named(GROUPS).orElse(book.names().get(0));
    Draft table = draft(sheet, network.purpose);
    GroupTable.read(cells(sheet, Integer.MAX_VALUE), table, network.rates);
    return table;
  }

  private Optional<String> demands(Purpose purpose) {
    List<String> others = others(purpose);
    return asked()
        .filter(others::contains)
        .reduce((earlier, later) -> later)
        .or(() -> named(DEMANDS).filter(others::contains));
  }

  private List<String> others(Purpose purpose) {
    return book.names().stream().filter(name -> !title(name).equals(purpose.linksFile())).toList();
  }

  private Stream<String> asked() {
    return options.sheets().stream()
        .flatMap(wanted -> book.names().stream().filter(wanted::equalsIgnoreCase));
  }

  private Optional<String> named(Set<String> usual) {
    return book.names().stream().filter(name -> isOneOf(name, usual)).findFirst();
  }

  private static boolean isOneOf(String name, Set<String> usual) {
    return usual.contains(name.strip().toLowerCase(Locale.ROOT));
  }

  private String title(String sheet) {
    return file + "[" + Text.printable(sheet) + "]";
  }

  private Draft draft(String sheet, Purpose purpose) {
    return new Draft(title(sheet), FileFormat.CSV, options, purpose);
  }

  private Cells cells(String sheet, int most) {
    try {
      return Cells.of(book.rows(sheet, most));
    } catch (InvalidInputException e) {
      throw e.at(title(sheet));
    }
  }

  private Draft read(String sheet, Purpose purpose) {
    Draft draft = draft(sheet, purpose);
    draft.sheets.addAll(book.names());
    boolean isGuess =
        asked().noneMatch(sheet::equals) && !isOneOf(sheet, LINKS) && !isOneOf(sheet, DEMANDS);
    String choice = "--sheet NAME reads another of " + Draft.quoted(book.names());
    try {
      CsvReader.read(cells(sheet, Integer.MAX_VALUE), draft);
    } catch (InvalidInputException e) {
      throw isGuess && book.names().size() > 1
          ? new InvalidInputException(e.getMessage() + "; " + choice)
          : e;
    }
    if (isGuess && book.names().size() > 1) {
      draft.note("read this sheet alone; " + choice);
    }
    return draft;
  }
}
