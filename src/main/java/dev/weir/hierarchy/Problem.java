package dev.weir.hierarchy;

import dev.weir.hierarchy.vectors.Vectors;
import java.util.List;

/**
 * Among the common fixed points of the maps, take the solutions of the variational inequality for
 * the sum of the operators; among those, minimise the sum of the objectives.
 *
 * @param maps the hard constraints, applied in this order
 * @param operators the middle level, which may be empty
 * @param objectives at least one term
 */
public record Problem(
    List<FixedPointMap> maps, List<MonotoneOperator> operators, List<Objective> objectives) {
  /** Copies the lists, and refuses a problem without an objective. */
  public Problem {
    maps = List.copyOf(maps);
    operators = List.copyOf(operators);
    objectives = List.copyOf(objectives);
    Vectors.require(!objectives.isEmpty(), "a problem needs at least one objective");
  }
}
