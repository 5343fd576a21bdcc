import { readFile } from "node:fs/promises";
import { createServer, get } from "node:http";
import { serve } from "./staticServer.js";

export const SCRIPT_PATH = "/multiGaussianBloom.umd.js";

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

/** Serves the built playground on the loopback address. The file `script`, and nothing else, is open to other sites. */
export async function servePlayground({ folder, script, port }) {
  const files = await serve({ "/": folder });
  const { hostname, port: filesPort } = new URL(files.url);
  const server = createServer((request, response) => {
    if (request.url.split("?")[0] === SCRIPT_PATH) return sendScript(script, request, response);
    get({ hostname, port: filesPort, path: request.url }, (file) =>
      file.pipe(response.writeHead(file.statusCode, file.headers)),
    ).on("error", () => response.destroy());
  });
  try {
    await new Promise((listening, failed) => server.once("error", failed).listen(port, "127.0.0.1", listening));
  } catch (error) {
    await files.close();
    throw error.code === "EADDRINUSE"
      ? new Error(`Port ${port} is in use. Choose another: npm start -- --port ${port + 1}`)
      : error;
  }
  return {
    port: server.address().port,
    close: () => Promise.all([files.close(), new Promise((closed) => server.close(closed).closeAllConnections())]),
  };
}
