import { createReadStream, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join, resolve, sep } from "node:path";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".wasm": "application/wasm",
};

function fileFor(mounts, url) {
  const path = decodeURIComponent(new URL(url, "http://127.0.0.1").pathname);
  for (const [prefix, folder] of Object.entries(mounts)) {
    if (!path.startsWith(prefix)) continue;
    const file = join(resolve(folder), path.slice(prefix.length), path.endsWith("/") ? "index.html" : "");
    if (file.startsWith(resolve(folder) + sep) && statSync(file, { throwIfNoEntry: false })?.isFile()) return file;
  }
}

/** Serves folders on the loopback address. `mounts` maps URL prefixes such as "/" or "/dist/" to folders. */
export async function serve(mounts, port = 0) {
  const server = createServer((request, response) => {
    let file;
    try {
      file = fileFor(mounts, request.url);
    } catch {
      return response.writeHead(400).end("Bad address");
    }
    if (!file) return response.writeHead(request.url === "/favicon.ico" ? 204 : 404).end();
    response.writeHead(200, {
      "Content-Type": TYPES[extname(file)] ?? "application/octet-stream",
      "Content-Length": statSync(file).size,
    });
    createReadStream(file).pipe(response);
  });
  await new Promise((listening, failed) => server.once("error", failed).listen(port, "127.0.0.1", listening));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => new Promise((closed) => server.close(closed).closeAllConnections()),
  };
}
