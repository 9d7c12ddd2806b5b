package dev.weir.format.units;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.explain.WhatIf;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineSpeedsTest {
  @ParameterizedTest
  @CsvSource({
    "10GE, 1e10",
    "100GbE, 1e11",
    "2.5 GbE, 2.5e9",
    "GigE, 1e9",
    "10 Gigabit Ethernet, 1e10",
    "400GBASE-DR4, 4e11",
    "1000BASE-T, 1e9",
    "Fast Ethernet, 1e8",
    "OC-192, 9953280000",
    "OC-192/STM-64, 9953280000",
    "oc3c, 155520000",
    "STM-16, 2488320000",
    "STM 64, 9953280000",
    "T1, 1544000",
    "DS-3, 44736000",
    "4x10G, 4e10",
    "2 x OC-48, 4976640000"
  })
  void readsASpeedByItsName(String text, double bits) {
    assertThat(Rate.parse("capacity", text, Notation.PLAIN).in("bit/s")).isEqualTo(bits);
  }

  @ParameterizedTest
  @CsvSource({
    "Leased OC-48 (2.5 Gbps), 2488320000",
    "core 2 x 10 Gbit/s, 2e10",
    "'fibre, 10G', 1e10",
    "A->B 100GE, 1e11",
    "< 10 Gbps,",
    "100-155 Mbps,",
    "1G or 10G,",
    "E1,",
    "300 m,",
    "10GE1/0/1,",
    "Dark fibre,",
    "40,"
  })
  void findsOnlyASureSpeedInALabel(String label, @Nullable Double bits) {
    Rate rate = LineSpeeds.inLabel(label);
    assertThat(rate == null ? null : (Double) rate.in("bit/s")).isEqualTo(bits);
  }

  @Test
  void aSettingIsConvertedToTheUnitOfTheNetwork() {
    Network network =
        new Network(Settings.DEFAULT.withUnit("Mbit/s"), List.of(new Link("a", 1)), List.of());
    assertThat(new WhatIf(network, List.of("link/a=10GE")).changed().links())
        .containsExactly(new Link("a", 10_000));
  }
}
