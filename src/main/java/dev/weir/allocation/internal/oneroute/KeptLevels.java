package dev.weir.allocation.internal.oneroute;

import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.allocation.internal.table.Workspace;
import dev.weir.model.Settings;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hands out a task's levels, and keeps the large ones so that the next solve only patches them. */
public final class KeptLevels {
  /** A level is kept if it has one in so many of the slots. This bounds how many are. */
  private static final int LEAST_SHARE = 4;

  private final SourceTable table;
  private final boolean keeping;
  private final Workspace shared = new Workspace();
  private final Map<Integer, Kept> levels = new HashMap<>();
  private Settings settings = Settings.DEFAULT;
  private Grants grants;

  /** A table that is solved only once needs no keeping, and takes less memory without. */
  public KeptLevels(SourceTable table, boolean keeping) {
    this.table = table;
    this.keeping = keeping;
    grants = new Grants(table.tree());
  }

  /** Starts a solve, with a bound for each link. */
  @SuppressWarnings("ReferenceEquality")
  public Grants begin(Settings now, double[] linkBounds) {
    if (table.tree() != grants.routes || !now.equals(settings)) {
      clear();
      grants = new Grants(table.tree());
    }
    settings = now;
    BitSet changed = table.takeChangedRoutes();
    for (Kept kept : levels.values()) {
      changed.stream().forEach(kept.level::forget);
    }
    levels.values().removeIf(kept -> !isLarge(kept.level));
    grants.reset(shared.rates(table.size), linkBounds);
    return grants;
  }

  public void clear() {
    levels.clear();
  }

  /** Returns a level as it stands after the grants so far. */
  public Level level(int number) {
    Kept kept = levels.get(number);
    Level level = kept == null ? new Level(number, table, settings, grants) : kept.level;
    level.update();
    if (kept == null && keeping && isLarge(level)) {
      levels.put(number, new Kept(level));
    }
    return level;
  }

  /** Packs a level for rounds on these links. That holds until another level is packed. */
  public PackedLevel pack(Level level, int[] links) {
    Kept kept = levels.get(level.number());
    if (kept == null) {
      return new PackedLevel(level, links, shared);
    }
    if (kept.packed == null || !kept.packed.patch(links)) {
      kept.packed = new PackedLevel(level, links, kept.workspace);
    }
    return kept.packed;
  }

  private boolean isLarge(Level level) {
    return level.size() > table.size / LEAST_SHARE;
  }

  private static final class Kept {
    private final Level level;
    private final Workspace workspace = new Workspace();
    private @Nullable PackedLevel packed;

    Kept(Level level) {
      this.level = level;
    }
  }
}
