package dev.weir.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.internal.IdOrder;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class IdOrderTest {
  private static final String LETTERS = "\0ab\u00fe\u00ff\u0100\u4e2d";

  @Test
  void sortsAsStringsCompare() {
    for (int seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      String beginning = "tenant/".repeat(random.nextInt(3));
      int letters = 2 + random.nextInt(LETTERS.length() - 1);
      String[] ids = new String[random.nextInt(seed % 10 == 0 ? 3000 : 30)];
      for (int i = 0; i < ids.length; i++) {
        StringBuilder id = new StringBuilder(beginning);
        random.ints(random.nextInt(14), 0, letters).forEach(at -> id.append(LETTERS.charAt(at)));
        ids[i] = id.toString();
      }
      assertThat(IdOrder.sorted(ids, id -> id))
          .as("seed %d", seed)
          .isEqualTo(Arrays.stream(ids).sorted().toList());
    }
  }
}
