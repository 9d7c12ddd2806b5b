package dev.weir.format;

import static dev.weir.format.Imports.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.format.units.Amounts;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Source;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
  @ParameterizedTest
  @CsvSource({
    "10G, 1e10",
    "10g, 1e10",
    "2.5 Gbit/s, 2.5e9",
    "100 Mbps, 1e8",
    "100mbps, 1e8",
    "64k, 64e3",
    "1.1Tb/s, 1.1e12",
    "9600 bps, 9600",
    "1 MB/s, 8e6",
    "1 Mb/s, 1e6",
    "1e3 kbit/s, 1e6"
  })
  void readsATypedRateInBits(String typed, double bits) {
    for (String text :
        List.of(
            "id,capacity\na," + typed,
            json("{'links': [{'id': 'a', 'capacity': '" + typed + "'}]}"))) {
      Network network = new Imports().read(text);
      assertThat(network.links()).containsExactly(new Link("a", bits));
      assertThat(network.settings().unit()).isEqualTo("bit/s");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"10 GB", "10 Gibit/s", "G", "10GG", "10%", "0x10", "10d", "Infinity", "1e999"})
  void refusesWhatIsNoRate(String typed) {
    assertThat(new Imports().refusal("id,capacity\na," + typed))
        .startsWith("net:2: capacity must be a number, or a rate");
  }

  @Test
  void convertsDemandsToTheUnitOfTheLinks() {
    Network network =
        new Imports()
            .scale(2)
            .read(
                "id,Capacity (Mbps)\na,100\nb,1.1G\n",
                "id,route,demand [kbit/s],maxRate,offset\ns,a,500,0.1G,1M\n");

    assertThat(network.settings().unit()).isEqualTo("Mbit/s");
    assertThat(network.links()).containsExactly(new Link("a", 100), new Link("b", 1100));
    assertThat(network.sources())
        .containsExactly(Source.of("s", "a").withDemand(1).withMaxRate(100).withOffset(1));
  }

  @Test
  void convertsBetweenTheUnitsThatFormatsState() {
    String matrix = Sample.SNDLIB_NATIVE.text.replace("granularity = 6month", "unit = MBITPERSEC");
    Network network = new Imports().read(Sample.REPETITA.text, matrix);

    assertThat(network.settings().unit()).isEqualTo("kbit/s");
    assertThat(network.sources().get(0).demand()).isEqualTo(4000);
  }

  @Test
  void refusesPlainNumbersBesideUnits() {
    String problem = "are mixed with numbers that have units";
    assertThat(new Imports().refusal("id,capacity\na,10G\nb,100\n"))
        .startsWith("net:3: ")
        .contains(problem);
    assertThat(new Imports().refusal("id,capacity\na,100\nb,10G\n"))
        .startsWith("net:3: ")
        .contains(problem);
    assertThat(new Imports().refusal("id,capacity\na,10G\n", "route,demand\na,5\n"))
        .startsWith("demands:2: ")
        .contains(problem);
    assertThat(new Imports().refusal("id,capacity\na,10\n", "route,demand\na,5M\n"))
        .startsWith("net:2: ")
        .contains(problem);
    assertThat(new Imports().defaultCapacity("1G").refusal("id,capacity\na,10\nb,\n"))
        .contains(problem, "--default-capacity");
    assertThat(new Imports().defaultCapacity("5").refusal("id,capacity\na,1G\nb,\n"))
        .contains(problem, "--default-capacity");
  }

  @Test
  void aPlainNumberTakesNoUnitFromAnotherColumn() {
    assertThat(
            new Imports().refusal("id,capacity\na,10G\n", "route,demand (Mbps),maxRate\na,5,9\n"))
        .startsWith("demands:2: ")
        .contains("are mixed with numbers that have units");
  }

  @Test
  void zeroNeedsNoUnit() {
    assertThat(new Imports().read("id,capacity\na,10G\nb,0\n", "route,demand\na,0\n").links())
        .containsExactly(new Link("a", 1e10), new Link("b", 0));
  }

  @Test
  void theUnitFlagGivesPlainNumbersAMeaning() {
    assertThat(new Imports().unit("Mbit/s").read("id,capacity\na,10G\n", "route,demand\na,5\n"))
        .satisfies(network -> assertThat(network.links().get(0).capacity()).isEqualTo(10_000))
        .satisfies(network -> assertThat(network.sources().get(0).demand()).isEqualTo(5));
  }

  @Test
  void theUnitOfANetworkFileExplainsItsPlainNumbers() {
    String mixed =
        "{'unit': 'Mbit/s', 'links': [{'id': 'a', 'capacity': '1G'}, {'id': 'b', 'capacity': 5}]}";
    String last = "{'links': [{'id': 'a', 'capacity': 5}], 'unit': 'Mbit/s'}";

    assertThat(new Imports().read(json(mixed)).links())
        .containsExactly(new Link("a", 1000), new Link("b", 5));
    assertThat(new Imports().read(json(last), "route,demand\na,1G\n").sources().get(0).demand())
        .isEqualTo(1000);
  }

  @ParameterizedTest
  @CsvSource({
    "2500, Mbit/s, 2.5 Gbit/s",
    "0.5, Gbps, 500 Mbit/s",
    "999999, bit/s, 1 Mbit/s",
    "0, kbit/s, 0 kbit/s",
    "0.25, bit/s, 0.25 bit/s",
    "2000, MB/s, 2 GB/s",
    "3, trucks, 3 trucks",
    "0.333333333, , 0.33333",
    "1234567.8, , 1234568",
    "2.5e12, , 2.5e12",
    "1e-7, , 1e-7"
  })
  void printsReadableAmounts(double value, @Nullable String unit, String shown) {
    assertThat(Amounts.rate(value, unit)).isEqualTo(shown);
  }

  @Test
  void readsNumbersAsLocalesWriteThem() {
    Random random = new Random(11);
    for (String tag : List.of("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE", "pt-BR")) {
      double[] values =
          random
              .longs(100, 1, 1_000_000_000_000L)
              .mapToDouble(n -> (n >> random.nextInt(40)) / 100.0)
              .toArray();
      StringBuilder table = new StringBuilder("id;capacity\n");
      for (int i = 0; i < values.length; i++) {
        table.append(String.format(Locale.forLanguageTag(tag), "l%d;%,.2f\n", i, values[i]));
      }
      assertThat(
              new Imports()
                  .read(table.toString()).links().stream().mapToDouble(Link::capacity).toArray())
          .as(tag)
          .containsExactly(values);
    }
  }
}
