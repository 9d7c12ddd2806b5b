package dev.weir.allocation.internal.levels;

import dev.weir.allocation.internal.proximal.Program;
import dev.weir.allocation.internal.round.ProximalReply;

/** Fits the links with few sources split. Any such answer will do, so it needs no exact end. */
final class RoundingProgram extends Program {
  private final int mostSplits;

  RoundingProgram(Constraints links, double[] room, double[] scale, int mostSplits) {
    super(room, scale, links.full, links.sides());
    this.mostSplits = mostSplits;
  }

  @Override
  protected boolean isGoodEnough(ProximalReply.Centred centred) {
    return centred.splits() <= mostSplits;
  }
}
