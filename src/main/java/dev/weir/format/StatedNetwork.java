package dev.weir.format;

import dev.weir.format.draft.Draft;
import dev.weir.format.draft.Purpose;
import dev.weir.format.units.RateUnit;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Text;
import dev.weir.model.schema.Entries;
import dev.weir.model.schema.EntrySchema;
import dev.weir.model.text.InputText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A network, and which of its settings the file states. The others are only defaults, and yield to
 * the settings of a topology that the network is added to.
 *
 * @param stated the names of the fields, other than the unit
 * @param statesDemand tells, by a source's place, whether the file gives it a demand, even of 0
 */
public record StatedNetwork(Network network, Set<String> stated, IntPredicate statesDemand) {
  /** Describes a network in which every source states its demand. */
  public StatedNetwork(Network network, Set<String> stated) {
    this(network, stated, source -> true);
  }

  /** Reads a network as {@link NetworkFiles#read} does. */
  public static StatedNetwork read(
      Path file, @Nullable Path demands, ImportOptions options, Consumer<String> notes)
      throws IOException {
    refuseTwoFromStandardInput(file, demands);
    StatedNetwork plain = demands == null ? PlainNetwork.read(file, options, notes) : null;
    if (plain != null) {
      return plain;
    }
    Draft links = DraftReader.read(file, options, Purpose.LINKS);
    Draft traffic =
        demands == null
            ? links.ownDemands()
            : DraftReader.read(demands, options, Purpose.demandsFor(links));
    return new StatedNetwork(
        NetworkFiles.join(links, traffic, options, notes),
        links.statedSettings,
        traffic.statedDemands::get);
  }

  static void refuseTwoFromStandardInput(Path file, @Nullable Path demands) {
    if (demands != null && InputText.isStandardInput(file) && InputText.isStandardInput(demands)) {
      throw new InvalidInputException("only one of the two files can be standard input");
    }
  }

  /** Returns the network under a topology's settings and in its unit, with what the file states. */
  public Network over(Settings current, Consumer<String> notes) {
    Settings own = network.settings();
    EntrySchema<Settings>.Values values = Entries.SETTINGS.valuesOf(current);
    stated.forEach(name -> values.set(name, Entries.SETTINGS.valuesOf(own).find(name)));
    Settings settings = values.make().withUnit((current.unit() == null ? own : current).unit());
    String from = own.unit();
    String to = current.unit();
    if (from != null && to == null) {
      notes.accept("the topology had no unit, so all its rates now count as " + from);
    }
    if (from == null || to == null || from.equals(to)) {
      return network.with(settings, network.links(), network.sources());
    }
    RateUnit given = RateUnit.named(from);
    RateUnit target = RateUnit.named(to);
    if (given == null || target == null) {
      throw new InvalidInputException(
          "the file's rates are in %s, which cannot be converted to the topology's %s; use its unit, or --replace"
              .formatted(Text.quote(from), Text.quote(to)));
    }
    if (given != target) {
      notes.accept("converted the rates from %s to the topology's %s".formatted(from, to));
    }
    DoubleUnaryOperator convert = rate -> given.convert(rate, target);
    return new Network(
        settings,
        network.links().stream().map(link -> Entries.LINK.convert(link, convert)).toList(),
        network.sources().stream().map(source -> Entries.SOURCE.convert(source, convert)).toList(),
        network.nodes(),
        network.groups().stream().map(group -> Entries.GROUP.convert(group, convert)).toList());
  }
}
