// The live page's requests. Addresses are relative, so that a proxy may serve it under a path.

const RETRY_MILLIS = 2000;

async function request(address, options) {
  const response = await fetch("api/" + address, options);
  if (!response.ok) throw new Error((await response.text()).trim());
  return response.json();
}

const get = (name, query = {}) => request(`${name}?${new URLSearchParams(query)}`);
const post = (name, body) =>
  request(name, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });

export const server = {
  map: () => get("map"),
  sources: (query) => get("sources", query),
  links: (query) => get("links", query),
  source: (id) => get("source", { id }),
  link: (id) => get("link", { id }),
  preview: (id, capacity) => post("preview", { id, capacity }),
  setCapacity: (id, capacity) => post("capacity", { id, capacity }),
};

/** Hears each bulletin while the page shows. A hidden tab lets the server rest. */
export function listen(onBulletin, onLost) {
  let events;
  let retry;
  function connect() {
    events?.close();
    clearTimeout(retry);
    if (document.hidden) return;
    events = new EventSource("api/events");
    events.onmessage = (event) => onBulletin(JSON.parse(event.data));
    events.onerror = () => {
      // A browser gives up for good after an error status, such as a proxy's.
      events.close();
      retry = setTimeout(connect, RETRY_MILLIS);
      onLost();
    };
  }
  document.addEventListener("visibilitychange", connect);
  connect();
}
