// The selected source, link, group or failure. It is kept in the address, so that it can be sent to a colleague.

const KINDS = ["source", "link", "group", "failure"];

/** Returns {kind, id}, or null. */
export function selection() {
  const given = new URLSearchParams(location.hash.slice(1));
  const kind = KINDS.find((each) => given.has(each));
  return kind ? { kind, id: given.get(kind) } : null;
}

/** Selects something, or nothing when called with no kind. */
export function select(kind, id) {
  location.hash = kind ? new URLSearchParams({ [kind]: id }) : "";
}
