// Keeps the keyboard's place while parts of the page are drawn again.

/** Makes a change inside a container. The focus goes back to its element, or to one like it, or to the container. */
export function keepingFocus(container, change) {
  const focused = document.activeElement;
  if (!container.contains(focused)) return change();
  const alike = () => [...container.querySelectorAll(focused.tagName)].filter((each) => keyOf(each) === keyOf(focused));
  const place = alike().indexOf(focused);
  change();
  const usable = [focused, alike()[place], ...alike()].find((each) => each?.isConnected && each.offsetParent && !each.disabled);
  (usable ?? container).focus({ preventScroll: true });
}

const keyOf = (element) => element.dataset.key ?? element.textContent;
