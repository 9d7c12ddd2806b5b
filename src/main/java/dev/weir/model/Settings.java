package dev.weir.model;

import org.jspecify.annotations.Nullable;

/**
 * The choices that hold for a whole network.
 *
 * @param shortfall how a shortage is divided
 * @param alpha the fairness of sharing: 1 is proportional, and higher is nearer to max-min
 * @param unit the unit of all rates, such as {@code Mbit/s}; only for display
 * @param sharing how what is left is shared; only {@link Sharing#ALPHA} reads {@code alpha}
 * @param targetLoad the utilisation, from 0 to 1, that demands may pass and sharing may not
 */
public record Settings(
    Shortfall shortfall, double alpha, @Nullable String unit, Sharing sharing, double targetLoad) {
  /** Relative shortfall and proportional fairness. */
  public static final Settings DEFAULT = new Settings(Shortfall.RELATIVE, 1);

  public Settings {
    if (!(alpha >= 0.25 && alpha <= 8)) {
      throw new InvalidInputException("settings: alpha must be from 0.25 to 8, but is " + alpha);
    }
    if (!(targetLoad >= 0 && targetLoad <= 1)) {
      throw new InvalidInputException(
          "settings: targetLoad must be from 0 to 1, but is " + targetLoad);
    }
    targetLoad += 0.0;
    String problem = unit == null ? null : Checks.nameProblem(unit);
    if (problem != null) {
      throw new InvalidInputException("settings: unit " + problem);
    }
  }

  public Settings(Shortfall shortfall, double alpha, @Nullable String unit, Sharing sharing) {
    this(shortfall, alpha, unit, sharing, 1);
  }

  public Settings(Shortfall shortfall, double alpha, @Nullable String unit) {
    this(shortfall, alpha, unit, Sharing.ALPHA);
  }

  public Settings(Shortfall shortfall, double alpha) {
    this(shortfall, alpha, null);
  }

  public Settings withShortfall(Shortfall value) {
    return new Settings(value, alpha, unit, sharing, targetLoad);
  }

  public Settings withAlpha(double value) {
    return new Settings(shortfall, value, unit, sharing, targetLoad);
  }

  public Settings withUnit(@Nullable String value) {
    return new Settings(shortfall, alpha, value, sharing, targetLoad);
  }

  public Settings withSharing(Sharing value) {
    return new Settings(shortfall, alpha, unit, value, targetLoad);
  }

  public Settings withTargetLoad(double value) {
    return new Settings(shortfall, alpha, unit, sharing, value);
  }
}
