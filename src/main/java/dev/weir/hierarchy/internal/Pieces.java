package dev.weir.hierarchy.internal;

import dev.weir.hierarchy.FixedPointMap;
import dev.weir.hierarchy.Problem;
import dev.weir.hierarchy.vectors.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The step that each kind of piece takes, and the order in which each method takes them. */
public final class Pieces {
  private Pieces() {}

  /**
   * The objectives get the step that vanishes faster, as in the paper's Algorithms 2 and 3. Its
   * printed Algorithm 1 swaps the two steps, and then ignores the middle level.
   */
  public static List<Participant> incremental(Problem problem) {
    List<Participant> ring = new ArrayList<>();
    objectives(problem).forEach(piece -> ring.add(new Descent(List.of(piece), false)));
    operators(problem).forEach(piece -> ring.add(new Descent(List.of(piece), true)));
    ring.addAll(constraints(problem));
    return ring;
  }

  /** Each level of gradients is one participant, which sums its terms at one point. */
  public static List<Participant> centralized(Problem problem) {
    List<Participant> ring = new ArrayList<>();
    ring.add(new Descent(operators(problem), true));
    ring.addAll(constraints(problem));
    ring.add(new Descent(objectives(problem), false));
    return ring;
  }

  private static List<Piece> objectives(Problem problem) {
    return numbered(
        problem.objectives(), (i, f) -> new Piece("objectives[" + i + "]", f::gradient));
  }

  private static List<Piece> operators(Problem problem) {
    return numbered(problem.operators(), (i, a) -> new Piece("operators[" + i + "]", a::apply));
  }

  private static List<Participant> constraints(Problem problem) {
    return numbered(
        problem.maps(),
        (i, given) -> {
          FixedPointMap map = given.forRun();
          return new Constraint(new Piece("maps[" + i + "]", map::apply), map);
        });
  }

  private static <T, R> List<R> numbered(List<T> items, BiFunction<Integer, T, R> wrap) {
    return IntStream.range(0, items.size()).mapToObj(i -> wrap.apply(i, items.get(i))).toList();
  }

  private interface Formula extends UnaryOperator<double[]>, Serializable {}

  /** A caller's function, with the name that its faults are reported under. */
  private record Piece(String name, Formula formula) implements Serializable {
    double[] at(Token token) {
      try {
        // The copies let a caller's function work in place, or reuse a buffer.
        double[] value = formula.apply(token.point().clone()).clone();
        Vectors.requireLength(value, token.point().length);
        return finite(value, token);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
      }
    }

    double[] finite(double[] values, Token token) {
      for (double value : values) {
        if (!Double.isFinite(value)) {
          throw new ArithmeticException(
              name
                  + " gave "
                  + value
                  + " in round "
                  + token.round()
                  + "; smaller step scales may help");
        }
      }
      return values;
    }
  }

  /** A step against the sum of some pieces, all taken at the point that arrives. */
  private record Descent(List<Piece> pieces, boolean middleLevel) implements Participant {
    @Override
    public Token pass(Token token) {
      if (token.measuring()) {
        return token;
      }
      double step = middleLevel ? token.operatorStep() : token.objectiveStep();
      double[] point = token.point();
      for (Piece piece : pieces) {
        point = piece.finite(Vectors.addScaled(point, -step, piece.at(token)), token);
      }
      return token.movedTo(point);
    }
  }

  private record Constraint(Piece piece, FixedPointMap map) implements Participant {
    @Override
    public Token pass(Token token) {
      double[] image = piece.at(token);
      return token.measuring()
          ? token.measured(Vectors.distance(image, token.point()), map.inexactCalls())
          : token.movedTo(image);
    }
  }
}
