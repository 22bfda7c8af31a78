// The engine's thread. Go's wasm_exec.js is put before this file. The first
// message is the compiled module, and each later one a question in JSON.

/**
 * @typedef {object} Scope
 * @property {new () => {importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>}} Go
 * @property {(question: string, progress: (turns: number, share: number) => void) => [string, string]} millwork
 */
const scope = /** @type {Scope} */ (/** @type {unknown} */ (globalThis));

/** @param {WebAssembly.Module} module */
async function start(module) {
  const go = new scope.Go();
  go.run(await WebAssembly.instantiate(module, go.importObject));
}

/** @type {Promise<void>|undefined} */
let started;

addEventListener("message", async ({ data }) => {
  if (!started) return void (started = start(data));
  try {
    await started;
    const [answer, recording] = scope.millwork(data, (turns, share) => postMessage({ progress: { turns, share } }));
    postMessage({ answer, recording });
  } catch (error) {
    postMessage({ failure: String(error) });
  }
});

export {};
