package dev.weir.format;

import dev.weir.format.csv.CsvReader;
import dev.weir.format.csv.GroupTable;
import dev.weir.format.draft.Directions;
import dev.weir.format.draft.Draft;
import dev.weir.format.draft.FileFormat;
import dev.weir.format.draft.Purpose;
import dev.weir.format.graph.DotReader;
import dev.weir.format.graph.Element;
import dev.weir.format.graph.GmlReader;
import dev.weir.format.graph.GraphmlReader;
import dev.weir.format.graph.NodeLinkReader;
import dev.weir.format.graph.RepetitaReader;
import dev.weir.format.graph.SndlibNativeReader;
import dev.weir.format.graph.SndlibXmlReader;
import dev.weir.format.graph.XmlTree;
import dev.weir.format.json.WeirJsonReader;
import dev.weir.format.units.Notation;
import dev.weir.format.xlsx.Sheets;
import dev.weir.format.xlsx.Workbook;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.text.Fences;
import dev.weir.model.text.InputText;
import dev.weir.model.text.Words;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Path;

/** Recognises a file by its content and hands it to the reader of its format. */
final class DraftReader {
  private DraftReader() {}

  static Draft read(Path file, ImportOptions options, Purpose purpose) throws IOException {
    try (InputStream bytes = InputText.open(file)) {
      return read(bytes, InputText.nameOf(file), options, purpose);
    }
  }

  static Draft read(InputStream bytes, String name, ImportOptions options, Purpose purpose)
      throws IOException {
    BufferedInputStream in = new BufferedInputStream(bytes);
    Draft draft =
        InputText.isZip(in)
            ? sheets(in, name, options).read(purpose)
            : readText(in, name, options, purpose);
    if (!purpose.isDemands() && draft.hasLinks) {
      Directions.settle(draft);
    }
    if (!purpose.isDemands() && options.groups() != null) {
      draft.takeGroups(readGroups(options.groups(), draft));
    }
    draft.settings = options.over(draft.settings);
    if (options.sharing() != null) {
      draft.statedSettings.add("sharing");
    }
    if (options.targetLoad() != null) {
      draft.statedSettings.add("targetLoad");
    }
    return draft;
  }

  private static Draft readGroups(Path file, Draft network) throws IOException {
    String name = InputText.nameOf(file);
    try (BufferedInputStream in = new BufferedInputStream(InputText.open(file))) {
      if (InputText.isZip(in)) {
        return sheets(in, name, network.options).readGroups(network);
      }
      Draft table = new Draft(name, FileFormat.CSV, network.options, network.purpose);
      GroupTable.read(Fences.strip(new InputText(in, name).all()), table, network.rates);
      return table;
    }
  }

  private static Sheets sheets(InputStream bytes, String name, ImportOptions options)
      throws IOException {
    Workbook book;
    try {
      book = Workbook.read(bytes, options.notation() == Notation.COMMA ? ',' : '.');
    } catch (InvalidInputException e) {
      throw e.at(name);
    }
    return new Sheets(book, name, options);
  }

  private static Draft readText(
      InputStream bytes, String name, ImportOptions options, Purpose purpose) throws IOException {
    InputText text = new InputText(bytes, name);
    String head = Fences.strip(text.head());
    Draft draft = new Draft(name, FileFormat.of(head), options, purpose);
    if (Words.trim(head).isEmpty()) {
      throw draft.refuse(1, "the file is empty");
    }
    if (draft.format == FileFormat.WEIR && head.equals(text.head())) {
      WeirJsonReader.read(text.stream(), draft);
    } else {
      readHeld(Fences.strip(text.all()), draft);
    }
    draft.noteGaps();
    if (text.guessedEncoding()) {
      draft.note("not UTF-8, so read as Windows-1252");
    }
    return draft;
  }

  private static void readHeld(String text, Draft draft) throws IOException {
    switch (draft.format) {
      case WEIR -> WeirJsonReader.read(new StringReader(text), draft);
      case NODE_LINK -> NodeLinkReader.read(text, draft);
      case XML -> readXml(text, draft);
      case GML -> GmlReader.read(text, draft);
      case DOT -> DotReader.read(text, draft);
      case SNDLIB -> SndlibNativeReader.read(text, draft);
      case REPETITA -> RepetitaReader.read(text, draft);
      case CSV -> CsvReader.read(text, draft);
    }
  }

  private static void readXml(String text, Draft draft) {
    Element root = XmlTree.parse(text, draft);
    switch (root.name()) {
      case "graphml" -> GraphmlReader.read(root, draft);
      case "network" -> SndlibXmlReader.read(root, draft);
      default ->
          throw draft.refuse(
              root.line(),
              "not a format that Weir reads: this XML is neither GraphML nor an SNDlib network; its root is "
                  + Text.quote(root.name()));
    }
  }
}
