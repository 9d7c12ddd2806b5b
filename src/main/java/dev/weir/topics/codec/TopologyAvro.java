package dev.weir.topics.codec;

import dev.weir.model.Ends;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Links, sources, nodes and settings in the layout of their schemas. Ids are left to the key. */
final class TopologyAvro {
  private static final AvroHeader LINK = AvroHeader.of(dev.weir.avro.Link.getClassSchema());
  private static final AvroHeader SOURCE = AvroHeader.of(dev.weir.avro.Source.getClassSchema());
  private static final AvroHeader NODE = AvroHeader.of(dev.weir.avro.Node.getClassSchema());
  private static final AvroHeader SETTINGS = AvroHeader.of(dev.weir.avro.Settings.getClassSchema());

  private TopologyAvro() {}

  static Link link(String id, byte[] value) {
    AvroInput in = open(id, value, LINK);
    return in.end(
        new Link(
            id,
            in.number(),
            in.optionalText(),
            in.optionalText(),
            in.isExtended() ? in.number() : 1));
  }

  static Source source(String id, byte[] value) {
    AvroInput in = open(id, value, SOURCE);
    List<String> route = in.route();
    double demand = in.number();
    double demandWeight = in.number();
    double weight = in.number();
    double offset = in.number();
    double maxRate = limit(in, id, "maxRate must be finite, or null for no ceiling");
    int priority = in.small();
    if (!in.isExtended()) {
      return in.end(new Source(id, route, demand, demandWeight, weight, offset, maxRate, priority));
    }
    List<List<String>> routes = in.isPresent() ? in.routes() : List.of();
    Ends ends = ends(in, id);
    double ttl = limit(in, id, "ttl must be finite, or null for no lease");
    return in.end(
        new Source(
            id, route, demand, demandWeight, weight, offset, maxRate, priority, routes, ends, ttl));
  }

  /** Reads a number that is null where there is no limit. */
  private static double limit(AvroInput in, String id, String rule) {
    if (!in.isPresent()) {
      return Double.POSITIVE_INFINITY;
    }
    double limit = in.number();
    if (limit == Double.POSITIVE_INFINITY) {
      throw refuse(id, rule);
    }
    return limit;
  }

  private static @Nullable Ends ends(AvroInput in, String id) {
    String from = in.optionalText();
    String to = in.optionalText();
    boolean hasPaths = in.isPresent();
    int paths = hasPaths ? in.small() : 1;
    if (from != null && to != null) {
      return Source.between(id, from, to, paths).ends();
    }
    if (from != null || to != null || hasPaths) {
      throw refuse(id, hasPaths ? "paths needs from and to" : "give both from and to");
    }
    return null;
  }

  private static InvalidInputException refuse(String id, String problem) {
    return new InvalidInputException("source " + Text.quote(id) + ": " + problem);
  }

  static Node node(String id, byte[] value) {
    AvroInput in = open(id, value, NODE);
    return in.end(new Node(id, in.number(), in.number()));
  }

  static Settings settings(byte[] value) {
    AvroInput in = new AvroInput(value, SETTINGS);
    Shortfall shortfall = Labels.parse(Shortfall.class, "shortfall", in.text());
    Settings first = new Settings(shortfall, in.number(), in.optionalText());
    return in.end(
        in.isExtended()
            ? first.withSharing(Labels.parse(Sharing.class, "sharing", in.text()))
            : first);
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
    boolean extended = link.cost() != 1;
    AvroOutput out = new AvroOutput(LINK, extended).present(false).number(link.capacity());
    out.optionalText(link.from()).optionalText(link.to());
    return (extended ? out.number(link.cost()) : out).end();
  }

  static byte[] write(Source source) {
    Ends ends = source.ends();
    boolean several = !source.routes().isEmpty();
    boolean leased = source.ttl() != Source.NO_LEASE;
    boolean extended = several || ends != null || leased || source.weight() == 0;
    AvroOutput out = new AvroOutput(SOURCE, extended).present(false);
    out.route(several ? List.of() : source.route());
    out.number(source.demand()).number(source.demandWeight());
    out.number(source.weight()).number(source.offset());
    out.optionalNumber(source.maxRate() != Source.NO_CEILING, source.maxRate());
    out.whole(source.priority());
    if (extended) {
      out.optionalRoutes(several ? source.routes() : null);
      if (ends == null) {
        out.present(false).present(false).present(false);
      } else {
        out.optionalText(ends.from()).optionalText(ends.to()).present(true).whole(ends.paths());
      }
      out.optionalNumber(leased, source.ttl());
    }
    return out.end();
  }

  static byte[] write(Node node) {
    return new AvroOutput(NODE, false).present(false).number(node.x()).number(node.y()).end();
  }

  static byte[] write(Settings settings) {
    boolean extended =
        settings.shortfall() == Shortfall.MAX_MIN || settings.sharing() != Sharing.ALPHA;
    AvroOutput out = new AvroOutput(SETTINGS, extended).text(Labels.of(settings.shortfall()));
    out.number(settings.alpha()).optionalText(settings.unit());
    return (extended ? out.text(Labels.of(settings.sharing())) : out).end();
  }
}
