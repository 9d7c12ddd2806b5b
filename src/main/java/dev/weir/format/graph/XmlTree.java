package dev.weir.format.graph;

import dev.weir.format.draft.Draft;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.text.Limits;
import dev.weir.model.text.Words;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Parses XML into elements that know their lines. It opens nothing that the text refers to. */
public final class XmlTree {
  private static final Pattern HTML =
      Pattern.compile("(?i)<(!doctype\\s++html|html[\\s>]|head>|body[\\s>]|h1>|title>)");
  private static final Pattern GRAPH = Pattern.compile("<(\\w++:)?(graphml|network)[\\s>]");
  private static final Pattern DECLARATIONS =
      Pattern.compile("<!DOCTYPE(?:[^>\\[\"']++|\"[^\"]*+\"|'[^']*+'){0,8}+\\[");

  private final XMLStreamReader in;
  private final int linesBefore;

  private XmlTree(XMLStreamReader in, int linesBefore) {
    this.in = in;
    this.linesBefore = linesBefore;
  }

  public static Element parse(String text, Draft draft) {
    refuseProlog(text, draft);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // XML allows nothing before its declaration, but pasted files start with a blank line.
    int start = text.indexOf('<');
    int linesBefore = Words.lineAt(text, start) - 1;
    try {
      XMLStreamReader in = factory.createXMLStreamReader(new StringReader(text.substring(start)));
      return new XmlTree(in, linesBefore).document(draft);
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? -1 : e.getLocation().getLineNumber();
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
      throw draft.refuse(
          line < 1 ? Words.lineAt(text, text.length()) : linesBefore + line,
          "the XML is cut short or malformed: " + Text.brief(cause));
    }
  }

  private static void refuseProlog(String text, Draft draft) {
    Matcher root = GRAPH.matcher(text);
    String prolog = root.find() ? text.substring(0, root.start()) : text;
    Matcher html = HTML.matcher(prolog);
    if (html.find()) {
      throw draft.refuse(
          Words.lineAt(text, html.start()),
          "this is an HTML page, not a network; a download may have saved an error page");
    }
    int doctype = afterComments(text);
    if (DECLARATIONS.matcher(text).region(doctype, text.length()).lookingAt()) {
      throw draft.refuse(
          Words.lineAt(text, doctype),
          "a DOCTYPE with declarations, such as entities, is not read; remove it");
    }
  }

  /** Returns where the first markup starts that is neither a comment nor an instruction. */
  private static int afterComments(String text) {
    int start = text.indexOf('<');
    while (text.startsWith("<!--", start) || text.startsWith("<?", start)) {
      int end =
          text.startsWith("<?", start)
              ? text.indexOf("?>", start + 2)
              : text.indexOf("-->", start + 4);
      start = end < 0 ? -1 : text.indexOf('<', end);
    }
    return start < 0 ? text.length() : start;
  }

  private Element document(Draft draft) throws XMLStreamException {
    while (!in.isStartElement()) {
      in.next();
    }
    Element root;
    try {
      root = element(1);
    } catch (InvalidInputException e) {
      throw e.at(draft.place(line()));
    }
    while (in.hasNext()) {
      in.next();
    }
    return root;
  }

  private Element element(int depth) throws XMLStreamException {
    if (depth > Limits.DEPTH) {
      throw Limits.tooDeep();
    }
    String name = in.getLocalName();
    int line = line();
    List<Element> children = new ArrayList<>();
    for (int i = 0; i < in.getAttributeCount(); i++) {
      children.add(Element.leaf(in.getAttributeLocalName(i), in.getAttributeValue(i), line));
    }
    StringBuilder text = new StringBuilder();
    while (in.next() != XMLStreamConstants.END_ELEMENT) {
      if (in.isStartElement()) {
        children.add(element(depth + 1));
      } else if (in.isCharacters()) {
        text.append(in.getTextCharacters(), in.getTextStart(), in.getTextLength());
      } else if (in.getEventType() == XMLStreamConstants.ENTITY_REFERENCE) {
        throw new InvalidInputException("entity " + Text.quote(in.getLocalName()) + " is not read");
      }
    }
    return new Element(name, Words.trim(text.toString()), List.copyOf(children), line);
  }

  private int line() {
    return linesBefore + in.getLocation().getLineNumber();
  }
}
