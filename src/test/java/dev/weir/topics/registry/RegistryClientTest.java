package dev.weir.topics.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.InvalidInputException;
import dev.weir.testing.Child;
import dev.weir.testing.LoopbackRegistry;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Logging in, TLS, and several addresses. */
class RegistryClientTest {
  private static final Schema SCHEMA = LoopbackRegistry.record("{'name': 'x', 'type': 'int'}");
  private static final String PASSWORD = "hush-hush";

  private static RegistryClient client(String url, String... properties) {
    Map<String, String> all = new HashMap<>(Map.of(RegistrySettings.URL, url));
    for (int i = 0; i < properties.length; i += 2) {
      all.put(properties[i], properties[i + 1]);
    }
    return new RegistryClient(RegistrySettings.in(all).orElseThrow());
  }

  @Test
  void theUserComesFromThePropertiesOrTheUrlAndIsNeverShown() throws IOException {
    try (LoopbackRegistry registry = new LoopbackRegistry()) {
      registry.requireUser("weir:p@ss/1");
      String inUrl = registry.url().replace("//", "//weir:p%40ss%2F1@") + "/";
      int id = client(registry.url(), "basic.auth.user.info", "weir:p@ss/1").register("s", SCHEMA);

      assertThat(registry.versions("s")).containsExactly(id);
      assertThat(client(inUrl).schema(id)).isEqualTo(SCHEMA);
      assertThatThrownBy(client(registry.url().replace("//", "//weir:" + PASSWORD + "@"))::check)
          .isInstanceOfSatisfying(RegistryException.class, e -> assertThat(e.isRefusal()).isTrue())
          .hasMessageContainingAll(registry.url(), "401", "basic.auth.user.info")
          .hasMessageNotContaining(PASSWORD);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {403, 401})
  void aUserWhoMayOnlyReadUsesARegisteredSchema(int denial) throws IOException {
    try (LoopbackRegistry registry = new LoopbackRegistry()) {
      RegistryClient client = client(registry.url());
      int id = client.register("s", SCHEMA);
      registry.forbidNewSchemas(denial);

      assertThat(client.register("s", SCHEMA)).isEqualTo(id);
      assertThatThrownBy(() -> client.register("other", SCHEMA))
          .hasMessageContaining("answered " + denial);
    }
  }

  @Test
  void theNextAddressStandsInForOneThatIsDown() throws IOException {
    try (LoopbackRegistry down = new LoopbackRegistry();
        LoopbackRegistry up = new LoopbackRegistry()) {
      down.close();
      int id = client(down.url() + ", " + up.url()).register("s", SCHEMA);

      assertThat(up.versions("s")).containsExactly(id);
      assertThatThrownBy(client(down.url())::check)
          .isInstanceOfSatisfying(
              RegistryException.class, e -> assertThat(e.isRefusal()).isFalse());
    }
  }

  @Test
  void aCertificateMustBeTrusted(@TempDir Path folder) throws Exception {
    Path store = folder.resolve("store.p12");
    List<String> keytool =
        new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/keytool"));
    keytool.addAll(
        List.of("-genkeypair -keyalg EC -dname CN=r -ext san=ip:127.0.0.1 -alias r".split(" ")));
    keytool.addAll(List.of("-keystore", store.toString(), "-storepass", PASSWORD));
    assertThat(new Child(new ProcessBuilder(keytool), folder.resolve("log")).exit()).isZero();
    KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
    KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(keys, PASSWORD.toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(managers.getKeyManagers(), null, null);
    Path pem =
        Files.writeString(
            folder.resolve("ca.pem"),
            "-----BEGIN CERTIFICATE-----\n%s\n-----END CERTIFICATE-----\n"
                .formatted(
                    Base64.getMimeEncoder().encodeToString(keys.getCertificate("r").getEncoded())));
    String trust = "schema.registry.ssl.truststore.";

    try (LoopbackRegistry registry = new LoopbackRegistry(tls)) {
      String url = registry.url();
      int id =
          client(url, trust + "location", store.toString(), trust + "password", PASSWORD)
              .register("s", SCHEMA);

      assertThat(client(url, trust + "location", pem.toString(), trust + "type", "PEM").schema(id))
          .isEqualTo(SCHEMA);
      assertThatThrownBy(client(url)::check).hasMessageContaining("not trusted");
      assertThatThrownBy(
              client(url, trust + "location", store.toString(), trust + "password", "guess")::check)
          .hasMessageContaining("TLS settings are wrong")
          .hasMessageNotContaining("guess");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "registry:8081",
        "ftp://r",
        "http://",
        "http://r:99999",
        "http://u:hush/x@r",
        "http://u:hush x@r"
      })
  void aMalformedUrlIsRefusedAndNotQuoted(String url) {
    assertThatThrownBy(() -> Connection.DEFAULT.withSchemaRegistry(url))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("http://HOST:PORT")
        .hasMessageNotContaining("hush");
  }

  @Test
  void kafkasClientsGetNoneOfItsProperties() {
    Connection connection =
        Connection.DEFAULT
            .withSchemaRegistry("http://schema_registry:8081")
            .withProperties(Map.of("basic.auth.user.info", "weir:" + PASSWORD, "acks", "all"));

    assertThat(connection.properties()).containsKey(RegistrySettings.URL);
    assertThat(Clients.producing(connection).toString())
        .contains("acks")
        .doesNotContain(PASSWORD, "8081");
  }
}
