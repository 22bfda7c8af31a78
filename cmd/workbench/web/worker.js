// The engine's thread. Go's wasm_exec.js is put before this file. The first
// message is the compiled module, and each later one a list of questions in JSON.
// Every question gets a reply, which is empty if another list came before its turn.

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
/** @type {string[]} */
let latest = [];

addEventListener("message", async ({ data }) => {
  if (!started) return void (started = start(data));
  latest = data;
  try {
    await started;
    for (const question of data) {
      const [answer, recording] = latest === data ? scope.millwork(question, (turns, share) => postMessage({ progress: { turns, share } })) : [];
      postMessage({ answer, recording });
      // Lets in any later list.
      await new Promise((settle) => setTimeout(settle));
    }
  } catch (error) {
    postMessage({ failure: String(error) });
  }
});

export {};
