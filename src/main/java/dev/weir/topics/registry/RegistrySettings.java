package dev.weir.topics.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.model.InvalidInputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLSocketFactory;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/** The registry's part of a client's properties, under the names that Confluent's clients use. */
public final class RegistrySettings {
  /** The property that holds the registry's addresses, with commas between them. */
  public static final String URL = "schema.registry.url";

  private static final String PREFIX = "schema.registry.";
  private static final String USER = "basic.auth.user.info";

  private final Map<String, String> properties;
  private final List<URI> addresses;

  private RegistrySettings(Map<String, String> properties, String urls) {
    this.properties = properties;
    addresses = addresses(urls);
  }

  /** Returns the settings if the properties name a registry, or refuses them. */
  public static Optional<RegistrySettings> in(Map<String, String> properties) {
    return Optional.ofNullable(properties.get(URL))
        .map(urls -> new RegistrySettings(properties, urls));
  }

  /** Refuses properties with a malformed URL. */
  public static void check(Map<String, String> properties) {
    if (properties.containsKey(URL)) {
      addresses(properties.get(URL));
    }
  }

  private static List<URI> addresses(String urls) {
    return Arrays.stream(urls.split(",", -1)).map(RegistrySettings::address).toList();
  }

  /** Tells whether a property is the registry's, and so none of Kafka's business. */
  public static boolean owns(String property) {
    return property.startsWith(PREFIX) || property.startsWith("basic.auth.");
  }

  private static URI address(String text) {
    try {
      URI address = new URI(text.strip());
      if (List.of("http", "https").contains(String.valueOf(address.getScheme()))
          && address.getPort() <= 65_535
          && address.getRawAuthority() != null
          // Java finds no host in a name with an underscore, which Compose gives its services.
          && hostOf(address).matches("([\\w.-]+|\\[[\\p{XDigit}:.]+])(:\\d{1,5})?")
          && !address.getRawPath().contains("@")
          && address.getRawQuery() == null
          && address.getRawFragment() == null) {
        return address;
      }
    } catch (URISyntaxException e) {
      throw malformed();
    }
    throw malformed();
  }

  /** It does not quote the text, which may hold a password. */
  private static InvalidInputException malformed() {
    return new InvalidInputException(
        "a schema registry's URL must be like http://HOST:PORT or https://HOST:PORT/PATH");
  }

  private static String hostOf(URI address) {
    return address.getRawAuthority().replaceFirst(".*@", "");
  }

  /** Returns the addresses without their users and passwords, and with no slash at the end. */
  List<String> urls() {
    return addresses.stream()
        .map(one -> one.getScheme() + "://" + hostOf(one) + one.getRawPath().replaceAll("/+$", ""))
        .toList();
  }

  /** Returns the Authorization header for one of the addresses, if there is a user. */
  @Nullable String authorization(int address) {
    String authority = addresses.get(address).getAuthority();
    String user =
        authority.contains("@")
            ? authority.substring(0, authority.lastIndexOf('@'))
            : properties.getOrDefault(PREFIX + USER, properties.get(USER));
    return user == null
        ? null
        : "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8));
  }

  /** Loads the trust store and the key store as Kafka does its own. Null stands for Java's. */
  @Nullable SSLSocketFactory sockets() throws RegistryException {
    Map<String, String> ssl = new HashMap<>();
    properties.forEach(
        (key, value) -> {
          if (key.startsWith(PREFIX + "ssl.")) {
            ssl.put(key.substring(PREFIX.length()), value);
          }
        });
    if (ssl.isEmpty()) {
      return null;
    }
    try (DefaultSslEngineFactory stores = new DefaultSslEngineFactory()) {
      stores.configure(
          new AbstractConfig(new ConfigDef().withClientSslSupport(), ssl, false).values());
      return stores.sslContext().getSocketFactory();
    } catch (KafkaException e) {
      throw new RegistryException(
          "the schema registry's TLS settings are wrong: " + e.getMessage(), true);
    }
  }
}
