package dev.weir.format.csv;

import java.util.List;

/** The trimmed cells of a row that is not empty, and the line on which it starts. */
public record Row(List<String> cells, int line) {
  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  /** Returns the place of the first cell that is not empty. */
  int start() {
    int place = 0;
    while (place < cells.size() && cells.get(place).isEmpty()) {
      place++;
    }
    return place;
  }

  List<String> filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).toList();
  }
}
