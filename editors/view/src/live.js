// A session in another process, reached over HTTP or through the editor.

/** @typedef {(query: Query) => Promise<unknown>} Ask */

/** @type {Ask} */
export async function askServer(query) {
  const response = await fetch(location.pathname, { method: 'POST', body: JSON.stringify(query) });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/**
 * @param {Listener} listener
 * @returns {Ask}
 */
export function editorBridge(listener) {
  const editor = acquireVsCodeApi();
  /** @type {Map<number, {resolve: (result: unknown) => void, reject: (error: Error) => void}>} */
  const awaited = new Map();
  let lastId = Math.floor(Math.random() * 2 ** 40); // an answer may still be on its way to the page that this one replaced
  window.addEventListener('message', ({ data }) => {
    if (data.ended) listener.update({ status: 'ended' });
    if (data.error === undefined) awaited.get(data.id)?.resolve(data.result);
    else awaited.get(data.id)?.reject(new Error(data.error));
    awaited.delete(data.id);
  });
  return (query) =>
    new Promise((resolve, reject) => {
      awaited.set(++lastId, { resolve, reject });
      editor.postMessage({ id: lastId, query });
    });
}

/**
 * Sends one order at a time. Of several jumps that wait, as in a drag, only the last is sent.
 * @param {Ask} ask
 * @param {Listener} listener
 * @returns {Order}
 */
export function follow(ask, listener) {
  const mostWaiting = 8;
  /** @type {Query[]} */
  let waiting = [];
  let busy = false;

  function sendNext() {
    const query = waiting.shift();
    busy = query !== undefined;
    if (!query) return;
    ask(query).catch((/** @type {Error} */ error) => {
      [waiting, busy] = [[], false];
      listener.complain(error.message);
    });
  }

  async function watch() {
    for (let seen = 0; ; ) {
      const update = /** @type {Update} */ (await ask({ do: 'watch', seen }).catch(() => undefined));
      if (!update) return listener.update({ status: 'ended' });
      if (update.version === seen) continue;
      seen = update.version ?? 0;
      listener.update(update);
      if (update.status !== 'running') sendNext();
    }
  }

  void watch();
  return (query) => {
    if (query.at || query.do === 'end') waiting = [];
    if (waiting.length < mostWaiting) waiting.push(query);
    if (!busy) sendNext();
  };
}
