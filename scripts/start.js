// npm start [-- --port 8080]
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildPlayground, PLAYGROUND_FOLDER } from "./buildPlayground.js";
import { localAddress, SCRIPT_PATH, servePlayground, SNIPPETS_PATH } from "./playgroundServer.js";
import { snippetsFor } from "./snippets.js";

try {
  const { port } = parseArgs({ options: { port: { type: "string", default: process.env.PORT || "8080" } } }).values;
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new Error(`The port must be a whole number from 0 to 65535, not "${port}".`);
  const script = fileURLToPath(new URL(`../dist${SCRIPT_PATH}`, import.meta.url));
  const options = { folder: PLAYGROUND_FOLDER, script, port: Number(port) };
  // Try the port first, so that a taken one is known at once and not after the build.
  await (await servePlayground(options)).close();
  console.log("Building the playground...");
  await buildPlayground();
  const address = localAddress((await servePlayground(options)).port);
  const snippets = Object.keys(snippetsFor()).map((name) => `  ${address}${SNIPPETS_PATH}${name}`);
  console.log(
    [
      `Playground:   ${address}/`,
      `Script build: ${address}${SCRIPT_PATH}`,
      "Snippets for Babylon's Playground, which load that script:",
      ...snippets,
    ].join("\n"),
  );
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
