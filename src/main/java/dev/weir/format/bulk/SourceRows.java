package dev.weir.format.bulk;

import dev.weir.model.Source;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The sources of a block or of a whole file, with an array for each field that some of them give.
 */
final class SourceRows {
  static final int DEMAND = 0;
  static final int WEIGHT = 1;
  static final int MAX_RATE = 2;
  static final int PRIORITY = 3;
  static final int DEMAND_WEIGHT = 4;
  static final int OFFSET = 5;

  /** A demand that is not given is NaN here, to tell it from one of 0. */
  private static final double[] DEFAULTS = {Double.NaN, 1, Source.NO_CEILING, 0, 1, 0};

  int size;
  byte[] ids;
  int[] idStarts;
  int[] routes;
  int[] routeStarts;

  /** Whether a source has {@code routes}, and not a {@code route}. */
  boolean[] listsRoutes;

  boolean anyListsRoutes;
  private final double[] @Nullable [] numbers = new double[DEFAULTS.length][];

  SourceRows(int sources, int idBytes, int routeCount) {
    ids = new byte[idBytes];
    idStarts = new int[sources + 1];
    routes = new int[routeCount];
    routeStarts = new int[sources + 1];
    listsRoutes = new boolean[sources];
  }

  double number(int field, int source) {
    double[] column = numbers[field];
    return column == null ? DEFAULTS[field] : column[source];
  }

  double[] column(int field) {
    double[] column = numbers[field];
    if (column == null) {
      column = new double[listsRoutes.length];
      Arrays.fill(column, DEFAULTS[field]);
      numbers[field] = column;
    }
    return column;
  }

  void clear() {
    for (int field = 0; field < numbers.length; field++) {
      if (numbers[field] != null) {
        Arrays.fill(column(field), 0, size, DEFAULTS[field]);
      }
    }
    size = 0;
  }

  void append(SourceRows block) {
    if (size + block.size > listsRoutes.length) {
      resize(size + size / 2 + block.size);
    }
    int idBytes = idStarts[size];
    int routeCount = routeStarts[size];
    NotPlain.unless(idBytes < 1 << 30);
    ids = ByteArrays.grow(ids, idBytes + block.idStarts[block.size]);
    System.arraycopy(block.ids, 0, ids, idBytes, block.idStarts[block.size]);
    routes = IntArrays.grow(routes, routeCount + block.routeStarts[block.size]);
    System.arraycopy(block.routes, 0, routes, routeCount, block.routeStarts[block.size]);
    System.arraycopy(block.listsRoutes, 0, listsRoutes, size, block.size);
    anyListsRoutes |= block.anyListsRoutes;
    for (int field = 0; field < numbers.length; field++) {
      if (block.numbers[field] != null) {
        System.arraycopy(block.column(field), 0, column(field), size, block.size);
      }
    }
    for (int source = 1; source <= block.size; source++) {
      idStarts[size + source] = idBytes + block.idStarts[source];
      routeStarts[size + source] = routeCount + block.routeStarts[source];
    }
    size += block.size;
  }

  private void resize(int sources) {
    for (int field = 0; field < numbers.length; field++) {
      if (numbers[field] != null) {
        double[] column = Arrays.copyOf(column(field), sources);
        Arrays.fill(column, size, sources, DEFAULTS[field]);
        numbers[field] = column;
      }
    }
    idStarts = Arrays.copyOf(idStarts, sources + 1);
    routeStarts = Arrays.copyOf(routeStarts, sources + 1);
    listsRoutes = Arrays.copyOf(listsRoutes, sources);
  }
}
