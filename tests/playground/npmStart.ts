import { spawn } from "node:child_process";

/** Runs what `npm start` runs, on a free port: it builds the playground, and serves it. */
export function startPlayground(): Promise<{ url: string; stop: () => void }> {
  const child = spawn(process.execPath, ["scripts/start.js", "--port", "0"]);
  let output = "";
  return new Promise((started, failed) => {
    child.stderr.on("data", (text) => (output += text));
    child.stdout.on("data", (text) => {
      const url = /Playground: +(\S+)\/\n/.exec((output += text))?.[1];
      if (url) started({ url, stop: () => child.kill() });
    });
    child.on("exit", () => failed(new Error(output)));
  });
}
