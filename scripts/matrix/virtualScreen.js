// Runs a browser that Playwright cannot drive: under Xvfb, on Mesa, with a home folder that is thrown away.
import { spawn } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const LAST_OUTPUT = 600;

/** What a process or a thread has in /proc, or `absent` once it has ended. */
function fromProc(read, path, absent) {
  try {
    return read(`/proc/${path}`, "utf8");
  } catch {
    return absent;
  }
}

/** The live processes of a session, by name and id. */
function processesOf(session) {
  return readdirSync("/proc").flatMap((entry) => {
    const stat = /^(\d+) \((.*)\) [^Z] \d+ \d+ (\d+)/.exec(fromProc(readFileSync, `${entry}/stat`, ""));
    return stat && Number(stat[3]) === session ? [{ id: Number(stat[1]), name: stat[2] }] : [];
  });
}

const threadNamesOf = ({ id }) =>
  fromProc(readdirSync, `${id}/task`, []).map((thread) =>
    fromProc(readFileSync, `${id}/task/${thread}/comm`, "").trim(),
  );

/** `commandIn` gets the home folder, and returns the command. `onEnd` hears why the browser ended. */
export function runOnVirtualScreen(commandIn, onEnd) {
  const home = mkdtempSync(join(tmpdir(), "bloom-matrix-"));
  const removeHome = () => rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  // With none of the user's own environment, it finds no desktop, session bus, profile or proxy of theirs.
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    TMPDIR: home,
    XDG_RUNTIME_DIR: home,
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
    NO_AT_BRIDGE: "1",
    LIBGL_ALWAYS_SOFTWARE: "1",
  };
  const child = spawn("xvfb-run", ["--auto-servernum", ...commandIn(home)], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => (output = (output + text).slice(-LAST_OUTPUT)));
  child.on("error", (error) => onEnd(error.message));
  child.on("exit", (code, signal) => onEnd(`The browser ended with ${signal ?? code}. ${output.trim()}`));

  function signalAll(signal) {
    for (const { id } of processesOf(child.pid)) {
      try {
        process.kill(id, signal);
      } catch {
        // It has just ended.
      }
    }
  }
  // Being detached, they would outlive a Ctrl+C.
  const abandon = () => (signalAll("SIGTERM"), removeHome());
  process.once("exit", abandon);

  return {
    threadNames: (processName) =>
      processesOf(child.pid)
        .filter(({ name }) => processName.test(name))
        .flatMap(threadNamesOf),
    async close() {
      process.off("exit", abandon);
      signalAll("SIGTERM");
      for (let waits = 0; waits < 60 && processesOf(child.pid).length > 0; waits++) await sleep(50);
      signalAll("SIGKILL");
      removeHome();
    },
  };
}
