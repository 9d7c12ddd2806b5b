/**
 * Returns a function that loads and shows. Calls during a load become one more load, so that
 * requests never pile up on a slow server and answers never arrive out of order.
 */
export function latest(load, show) {
  let busy = false;
  let again = false;
  return async () => {
    again = true;
    if (busy) return;
    busy = true;
    try {
      while (again) {
        again = false;
        await load().then(show);
      }
    } finally {
      busy = false;
    }
  };
}
