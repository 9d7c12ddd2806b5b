package dev.weir.format;

import org.jspecify.annotations.Nullable;

/**
 * One matrix of a series.
 *
 * @param matrix the name of its file, with its number if the file holds several
 * @param time its time as the file states it, or null
 */
public record Moment(String matrix, @Nullable String time) {
  /** Returns its time, or else its name without the folders. */
  public String label() {
    return time == null ? matrix.substring(matrix.lastIndexOf('/') + 1) : time;
  }
}
