// Unpacks the rest of the page's script, which the policy knows by its hash.
import { byId, element } from "./dom.js";
import { unpack } from "./unpack.js";

async function boot() {
  document.body.append(element("script", "", await unpack("main").text()));
}

boot().catch((error) => (byId("status").textContent = `This browser cannot start the workbench (${error}). Try a newer one.`));
