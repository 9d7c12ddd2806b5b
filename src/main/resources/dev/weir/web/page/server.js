// The live page's requests. Addresses are relative, so that a proxy may serve it under a path.

const RETRY_MILLIS = 2000;

/** The server writes every 3 s. A connection that has missed two of those has stalled, though it may never close. */
const SILENCE_MILLIS = 7000;

/** A request that got no answer, so the server may or may not have acted on it. */
export class NoAnswer extends Error {
  constructor() {
    super("the page's server does not answer");
  }
}

/** Aborted while the server is lost, so that no request waits on a connection that hangs. */
let connection = new AbortController();

async function request(address, options) {
  let response;
  let text;
  try {
    response = await fetch("api/" + address, { ...options, signal: connection.signal });
    text = await response.text();
  } catch {
    throw new NoAnswer();
  }
  // These come from a proxy that cannot reach the server.
  if (response.status === 502 || response.status === 504) throw new NoAnswer();
  if (!response.ok) throw new Error(text.trim());
  return JSON.parse(text);
}

const post = (name) => (body) =>
  request(name, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });

export const server = {
  /** Takes a query for each part of the page, and names the parts that it has already for the epoch with this stamp. */
  view(parts, stamp, kept) {
    const query = new URLSearchParams({ parts: Object.keys(parts), stamp, kept });
    for (const [part, asked] of Object.entries(parts)) {
      for (const [name, value] of Object.entries(asked)) query.set(`${part}.${name}`, value);
    }
    return request(`view?${query}`);
  },
  check: post("check"),
  preview: post("preview"),
  edit: post("edit"),
};

/** Hears each bulletin while the page shows. A hidden tab lets the server rest. */
export function listen(onBulletin, onLost) {
  let events;
  let timer;

  function wait(then, millis) {
    clearTimeout(timer);
    timer = setTimeout(then, millis);
  }

  function connect() {
    events?.close();
    clearTimeout(timer);
    if (document.hidden) return;
    wait(lose, SILENCE_MILLIS);
    events = new EventSource("api/events");
    // A browser gives up for good after an error status, such as a proxy's.
    events.onerror = lose;
    events.onmessage = (event) => {
      wait(lose, SILENCE_MILLIS);
      if (connection.signal.aborted) connection = new AbortController();
      onBulletin(JSON.parse(event.data));
    };
  }

  function lose() {
    events.close();
    connection.abort();
    wait(connect, RETRY_MILLIS);
    onLost();
  }

  document.addEventListener("visibilitychange", connect);
  connect();
}
