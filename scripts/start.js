// npm start [-- --port 8080]
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildPlayground, PLAYGROUND_FOLDER } from "./buildPlayground.js";
import { SCRIPT_PATH, servePlayground } from "./playgroundServer.js";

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
  const address = `http://localhost:${(await servePlayground(options)).port}`;
  console.log(`Playground:   ${address}/\nScript build: ${address}${SCRIPT_PATH}`);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
