/** Finds places for vertices, in a worker. */

/**
 * @typedef {object} Body
 * @property {number} [x] where it starts
 * @property {number} [y]
 * @property {number} [fx] where it must stay
 * @property {number} [fy]
 * @property {number} [rank] its column, as a step of a path
 * @typedef {object} Problem
 * @property {Body[]} bodies
 * @property {{source: number, target: number}[]} links by the bodies' indexes
 * @property {number} spacing about the length of a link
 */

const script = { createScriptURL: () => new URL('layout-worker.js', import.meta.url).href };
/** @type {typeof script} */
const policy =
  Reflect.get(globalThis, 'trustedTypes')?.createPolicy('layout-worker', script) ?? script;

/**
 * @param {Problem} problem
 * @param {AbortSignal} signal
 * @returns {Promise<{x: number, y: number}[]>}
 */
export async function layOut(problem, signal) {
  const worker = new Worker(Reflect.apply(policy.createScriptURL, policy, ['']), {
    type: 'module',
  });
  try {
    return await new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = () => reject(new Error('The layout could not be loaded from the server.'));
      worker.postMessage(problem);
    });
  } finally {
    worker.terminate();
  }
}
