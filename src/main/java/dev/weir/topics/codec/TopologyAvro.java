package dev.weir.topics.codec;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.Node;
import dev.weir.model.Route;
import dev.weir.model.Settings;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.Text;
import java.util.List;

/** Links, sources, nodes and settings in the layout of their schemas. Ids are left to the key. */
final class TopologyAvro {
  private static final AvroHeader LINK = AvroHeader.of(dev.weir.avro.Link.getClassSchema());
  private static final AvroHeader SOURCE = AvroHeader.of(dev.weir.avro.Source.getClassSchema());
  private static final AvroHeader NODE = AvroHeader.of(dev.weir.avro.Node.getClassSchema());
  private static final AvroHeader SETTINGS = AvroHeader.of(dev.weir.avro.Settings.getClassSchema());

  private TopologyAvro() {}

  static Link link(String id, byte[] value) {
    AvroInput in = open(id, value, LINK);
    return in.end(new Link(id, in.number(), in.optionalText(), in.optionalText()));
  }

  static Source source(String id, byte[] value) {
    AvroInput in = open(id, value, SOURCE);
    List<String> route = in.texts("route", Route.MAX_LINKS);
    double demand = in.number();
    double demandWeight = in.number();
    double weight = in.number();
    double offset = in.number();
    boolean capped = in.isPresent();
    double maxRate = capped ? in.number() : Source.NO_CEILING;
    if (capped && maxRate == Source.NO_CEILING) {
      throw new InvalidInputException(
          "source " + Text.quote(id) + ": maxRate must be finite, or null for no ceiling");
    }
    int priority = (int) Math.max(Integer.MIN_VALUE, Math.min(in.whole(), Integer.MAX_VALUE));
    return in.end(new Source(id, route, demand, demandWeight, weight, offset, maxRate, priority));
  }

  static Node node(String id, byte[] value) {
    AvroInput in = open(id, value, NODE);
    return in.end(new Node(id, in.number(), in.number()));
  }

  static Settings settings(byte[] value) {
    AvroInput in = new AvroInput(value, SETTINGS);
    Shortfall shortfall = Labels.parse(Shortfall.class, "shortfall", in.text());
    return in.end(new Settings(shortfall, in.number(), in.optionalText()));
  }

  private static AvroInput open(String keyId, byte[] value, AvroHeader header) {
    AvroInput in = new AvroInput(value, header);
    String id = in.optionalText();
    if (id != null && !id.equals(keyId)) {
      throw new InvalidInputException(
          "id " + Text.quote(id) + " differs from " + Text.quote(keyId) + " in the key");
    }
    return in;
  }

  static byte[] write(Link link) {
    AvroOutput out = new AvroOutput(LINK).present(false).number(link.capacity());
    return out.optionalText(link.from()).optionalText(link.to()).end();
  }

  static byte[] write(Source source) {
    AvroOutput out = new AvroOutput(SOURCE).present(false).texts(source.route());
    out.number(source.demand()).number(source.demandWeight());
    out.number(source.weight()).number(source.offset());
    if (source.maxRate() == Source.NO_CEILING) {
      out.present(false);
    } else {
      out.present(true).number(source.maxRate());
    }
    return out.whole(source.priority()).end();
  }

  static byte[] write(Node node) {
    return new AvroOutput(NODE).present(false).number(node.x()).number(node.y()).end();
  }

  static byte[] write(Settings settings) {
    AvroOutput out = new AvroOutput(SETTINGS).text(Labels.of(settings.shortfall()));
    return out.number(settings.alpha()).optionalText(settings.unit()).end();
  }
}
