package dev.weir.topics;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.topics.registry.RegistrySettings;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a job's topics are.
 *
 * @param bootstrap brokers, as {@code HOST:PORT} with commas between them
 * @param topicPrefix with {@code weir}, the topics are {@code weir.topology} and so on
 * @param properties further Kafka client properties, such as those for SASL and TLS, and those of a
 *     schema registry
 */
public record Connection(String bootstrap, String topicPrefix, Map<String, String> properties)
    implements Serializable {
  /** The broker of {@code weir up}, and the prefix {@code weir}. */
  public static final Connection DEFAULT = new Connection("127.0.0.1:9092", "weir", Map.of());

  public Connection {
    for (String address : bootstrap.split(",", -1)) {
      Matcher parts = Pattern.compile(".+:(\\d{1,5})").matcher(address.strip());
      if (!parts.matches() || Integer.parseInt(parts.group(1)) > 65_535) {
        throw new InvalidInputException(
            "a broker address must be HOST:PORT, but is " + Text.quote(address));
      }
    }
    if (topicPrefix.endsWith(".")) {
      topicPrefix = topicPrefix.substring(0, topicPrefix.length() - 1);
    }
    if (!topicPrefix.matches("[A-Za-z0-9._-]{1,200}")) {
      throw new InvalidInputException(
          "a topic prefix must be 1 to 200 letters, digits, dots, hyphens or underscores, but is "
              + Text.quote(topicPrefix));
    }
    properties = Map.copyOf(properties);
    RegistrySettings.check(properties);
  }

  /** Returns a connection to these brokers, with the prefix {@code weir}. */
  public static Connection to(String bootstrap) {
    return new Connection(bootstrap, DEFAULT.topicPrefix, Map.of());
  }

  public Connection withTopicPrefix(String value) {
    return new Connection(bootstrap, value, properties);
  }

  /** Replaces the properties. A schema registry's URL stays, unless they name another. */
  public Connection withProperties(Map<String, String> value) {
    Map<String, String> all = new HashMap<>(value);
    all.computeIfAbsent(RegistrySettings.URL, properties::get);
    return new Connection(bootstrap, topicPrefix, all);
  }

  /** Names the schema registry for topology records in its framing. Outputs are read without. */
  public Connection withSchemaRegistry(String url) {
    Map<String, String> all = new HashMap<>(properties);
    all.put(RegistrySettings.URL, url);
    return new Connection(bootstrap, topicPrefix, all);
  }

  /** Leaves out the properties, which may hold secrets. */
  @Override
  public String toString() {
    return topicPrefix + ".* at " + bootstrap;
  }
}
