// Serves the pages and hears their reports. It is also each browser's proxy, and forwards nothing.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";

const PAGE_FILE = /^\/\w[\w.]*\/\w[\w.]*\.(html|js)$/;
const TYPES = { html: "text/html", js: "text/javascript" };

export async function serveMatrix(folder, onReport) {
  async function answer(request, response) {
    const { origin, pathname } = new URL(request.url, url);
    if (origin !== url) return response.writeHead(403).end();
    if (request.method === "POST" && pathname === "/report") {
      onReport(await json(request));
      return response.writeHead(204).end();
    }
    const [, extension] = PAGE_FILE.exec(pathname) ?? [];
    const body = extension && (await readFile(join(folder, pathname)).catch(() => null));
    if (!body) return response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": TYPES[extension] }).end(body);
  }

  const server = createServer((request, response) =>
    answer(request, response).catch(() => response.writeHead(400).end()),
  );
  // A page that is busy drawing could otherwise send its report down a connection that is just being closed.
  server.keepAliveTimeout = 0;
  server.on("connect", (_, socket) => socket.on("error", () => {}).end("HTTP/1.1 403 Forbidden\r\n\r\n"));
  await new Promise((listening, failed) => server.once("error", failed).listen(0, "127.0.0.1", listening));
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, close: () => new Promise((closed) => server.close(closed).closeAllConnections()) };
}
