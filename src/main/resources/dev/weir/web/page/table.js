// A table whose rows are searched, sorted and paged by whoever holds them.
import { keepingFocus } from "./focus.js";
import { button, count, element, named, printable, visible } from "./text.js";

const ROWS = 50;
const NAMES = new Intl.Collator("en", { numeric: true });

/**
 * @param cells takes a row and that row as it was last shown, and returns {bad, figures, part, word}
 * @param onQuery hears that the table wants other rows
 */
export function createTable(root, cells, onQuery, onPick) {
  const search = root.querySelector("input");
  const order = root.querySelector("select");
  const range = element("span");
  const previous = button("button", "Previous", () => turnTo(Math.max(0, offset - ROWS)));
  const next = button("button", "Next", () => turnTo(offset + ROWS));
  const body = d3.select(root).select("tbody");
  const columns = [...root.querySelectorAll("th")].slice(1, -1).map((heading) => heading.className);
  let offset = 0;
  /** The link or group whose rows are listed, as {kind, id}. */
  let owner = null;
  let shown = new Map();
  let selected;

  root.tabIndex = -1;
  root.querySelector(".pager").append(range, previous, next);
  search.addEventListener("input", () => turnTo(0));
  order.addEventListener("change", () => turnTo(0));

  function turnTo(first) {
    offset = first;
    root.querySelector(".rows").scrollTop = 0;
    onQuery();
  }

  function draw(page, words) {
    keepingFocus(root, () => {
      body
        .selectAll("tr")
        .data(page.rows, (row) => row.id)
        .join((enter) => enter.append((row) => emptyRow(row, columns, onPick)))
        .classed("selected", (row) => row.id === selected)
        .style("--depth", (row) => (order.value === "tree" && !search.value ? row.depth - 1 : null))
        .each((row, index, all) => fill(all[index], cells(row, shown.get(row.id))));
      previous.disabled = page.offset === 0;
      next.disabled = page.offset + page.rows.length >= page.total;
    });
    shown = new Map(page.rows.map((row) => [row.id, row]));
    range.textContent = printable(words);
  }

  return {
    isOpen: () => !root.hidden,
    query: () => ({ search: search.value, order: order.value, offset, ...(owner && { [owner.kind]: owner.id }) }),
    show(page) {
      const unit = page.rows[0]?.unit;
      if (unit !== undefined) root.querySelectorAll("th .unit").forEach((label) => label.replaceChildren(printable(unit)));
      if (offset >= page.total) offset = page.offset;
      const rows = `${count(page.offset + 1)} to ${count(page.offset + page.rows.length)} of ${count(page.total)}`;
      draw(page, (page.total ? rows : "None") + (owner ? " " + ownedBy(owner) : "") + (page.note ?? ""));
    },
    fail: (problem) => draw({ rows: [], offset: 0, total: 0 }, problem),
    /** Lists only the rows of a link or group, or with null all again. An earlier search would hide some of them. */
    filter(chosen) {
      if (JSON.stringify(chosen) === JSON.stringify(owner)) return;
      if (chosen) search.value = "";
      owner = chosen;
      turnTo(0);
    },
    select(id) {
      selected = id;
      body.selectAll("tr").classed("selected", (row) => row.id === id);
    },
  };
}

/** Returns a page of rows that are all at hand and in their usual order, as the server would. */
export function pageOf(rows, { search, order, offset }, textOf = nameOf) {
  const wanted = search.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const found = rows.filter((row) => words.every((word) => textOf(row).toLowerCase().includes(word)));
  const rank = (row) => (nameOf(row) === search ? 0 : nameOf(row).toLowerCase() === wanted ? 1 : 2);
  const orders = { worst: () => 0, tree: () => 0, name: (a, b) => NAMES.compare(nameOf(a), nameOf(b)) };
  const compare = orders[order] ?? ((a, b) => b[order] - a[order]);
  found.sort((a, b) => rank(a) - rank(b) || compare(a, b));
  return { total: found.length, offset, rows: found.slice(offset, offset + ROWS) };
}

export const ownedBy = ({ kind, id }) => `${kind === "link" ? "over" : "in"} ${visible(id)}`;

const nameOf = (row) => row.name ?? row.id;

function emptyRow(shown, columns, onPick) {
  const row = element(
    "tr",
    element("td", named("button.name", nameOf(shown))),
    ...columns.map((kind) => element("td." + kind)),
    element("td.gauge", element("span.bar", element("i")), element("span")),
  );
  row.addEventListener("click", () => onPick(shown.id));
  return row;
}

function fill(row, { bad, figures, part, word }) {
  row.classList.toggle("bad", bad);
  figures.forEach((figure, column) => row.cells[column + 1].replaceChildren(figure));
  row.querySelector(".bar i").style.width = `${100 * Math.min(1, part)}%`;
  row.lastChild.lastChild.textContent = word;
}
