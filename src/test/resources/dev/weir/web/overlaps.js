// Returns the texts that print over each other, or beyond the side of the page.
const boxes = [];
const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
while (walker.nextNode()) {
  const node = walker.currentNode;
  if (!node.data.trim()) continue;
  const range = document.createRange();
  range.selectNodeContents(node);
  for (const { left, right, top, bottom } of range.getClientRects()) {
    // The boxes of neighbouring lines may touch where their letters do not.
    const margin = (bottom - top) / 5;
    boxes.push({ node, left, right, top: top + margin, bottom: bottom - margin, pane: null });
    clip(boxes.at(-1));
  }
}

/** Rows count in full among themselves. Against other text, only the part that is scrolled into sight does. */
function clip(box) {
  box.seen = { ...box };
  for (let parent = box.node.parentElement; parent; parent = parent.parentElement) {
    if (getComputedStyle(parent).overflowX === "visible") continue;
    const frame = parent.getBoundingClientRect();
    const heading = box.node.parentElement.closest("tbody") && parent.querySelector("thead");
    box.pane ??= heading || parent;
    box.right = box.seen.right = Math.min(box.right, frame.right);
    box.seen.top = Math.max(box.seen.top, heading ? heading.getBoundingClientRect().bottom : frame.top);
    box.seen.bottom = Math.min(box.seen.bottom, frame.bottom);
  }
}

const meet = (a, b) =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0;
const problems = boxes.flatMap((a, index) =>
  boxes
    .slice(0, index)
    .filter((b) => a.node !== b.node && (a.pane === b.pane ? meet(a, b) : meet(a.seen, b.seen)))
    .map((b) => `"${a.node.data}" over "${b.node.data}"`),
);
const wide = [document.documentElement, ...document.querySelectorAll(".rows, #detail")].filter((each) => each.scrollWidth > each.clientWidth + 1);
return [...problems, ...wide.map((each) => `${each.id || each.className || each.tagName} is wider than its room`)];
