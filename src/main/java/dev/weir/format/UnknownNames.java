package dev.weir.format;

import dev.weir.format.draft.Draft;
import dev.weir.format.fields.ColumnChoice;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.util.List;
import java.util.stream.Collectors;

/** Refuses a {@code --column} or {@code --sheet} that names what no file has. */
final class UnknownNames {
  private UnknownNames() {}

  static void refuse(List<Draft> files) {
    ImportOptions options = files.get(0).options;
    for (String sheet : options.sheets()) {
      if (files.stream().flatMap(file -> file.sheets.stream()).noneMatch(sheet::equalsIgnoreCase)) {
        List<String> all = files.stream().flatMap(file -> file.sheets.stream()).distinct().toList();
        throw new InvalidInputException(
            "--sheet names "
                + Text.quote(sheet)
                + ", but "
                + (all.isEmpty()
                    ? "no file is a workbook"
                    : "the sheets are " + Draft.quotedAll(all)));
      }
    }
    for (ColumnChoice choice : ColumnChoice.parseAll(options.columns())) {
      if (files.stream()
          .allMatch(file -> choice.places(file.headings, file.purpose.isDemands()).length == 0)) {
        String seen =
            files.stream()
                .distinct()
                .map(
                    file ->
                        file.file
                            + " has "
                            + (file.headings.isEmpty()
                                ? "no headings"
                                : Draft.quotedAll(file.headings)))
                .collect(Collectors.joining(", and "));
        throw new InvalidInputException(
            "--column %s=HEADING names %s, which is in no table that has that field; %s"
                .formatted(choice.field(), Text.quote(choice.heading()), seen));
      }
    }
  }
}
