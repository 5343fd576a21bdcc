import { readFile } from "node:fs/promises";
import { SCRIPT_NAME, snippetsFor } from "./snippets.js";
import { filesOf, listen } from "./staticServer.js";

export const SCRIPT_PATH = `/${SCRIPT_NAME}`;
export const SNIPPETS_PATH = "/snippets/";

export const localAddress = (port) => `http://localhost:${port}`;

/** A snippet on Babylon's Playground site is a public page that asks a private address for a script. */
const SCRIPT_HEADERS = {
  "Access-Control-Allow-Origin": "*",
  "Access-Control-Allow-Methods": "GET",
  "Access-Control-Allow-Private-Network": "true",
  "Cross-Origin-Resource-Policy": "cross-origin",
  "Cache-Control": "no-store",
};

async function sendScript(script, request, response) {
  if (request.method === "OPTIONS") return response.writeHead(204, SCRIPT_HEADERS).end();
  const bytes = await readFile(script).catch(() => undefined);
  if (!bytes) return response.writeHead(404, SCRIPT_HEADERS).end("The script build is missing: run `npm run build`.");
  response.writeHead(200, { ...SCRIPT_HEADERS, "Content-Type": "text/javascript; charset=utf-8" }).end(bytes);
}

function sendSnippet(name, request, response) {
  const snippets = snippetsFor(`${localAddress(request.socket.localPort)}/`);
  // Plain text, so that a browser shows the snippet for copying.
  const headers = { "Content-Type": "text/plain; charset=utf-8", "Cache-Control": "no-store" };
  if (Object.hasOwn(snippets, name)) return response.writeHead(200, headers).end(snippets[name]);
  response.writeHead(404, headers).end(`The snippets are ${Object.keys(snippets).join(", ")}.`);
}

/**
 * Serves the built playground and the snippets on the loopback address.
 * The file `script`, and nothing else, is open to other sites.
 */
export function servePlayground({ folder, script, port }) {
  const sendFile = filesOf({ "/": folder });
  const answer = (request, response) => {
    const [path] = request.url.split("?");
    if (path === SCRIPT_PATH) return sendScript(script, request, response);
    if (path.startsWith(SNIPPETS_PATH)) return sendSnippet(path.slice(SNIPPETS_PATH.length), request, response);
    return sendFile(request, response);
  };
  return listen(answer, port).catch((error) => {
    throw error.code === "EADDRINUSE"
      ? new Error(`Port ${port} is in use. Choose another: npm start -- --port ${port + 1}`)
      : error;
  });
}
