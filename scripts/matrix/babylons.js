// The versions of Babylon that the matrix runs on. All but the newest are unpacked into build/babylon.
import { exec } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";

export const OLDEST = "8.56.0";
export const FIRST_OF_9 = "9.0.0";
export const NEWEST = JSON.parse(readFileSync("package.json", "utf8")).devDependencies["@babylonjs/core"];
export const SUPPORTED = [OLDEST, FIRST_OF_9, NEWEST];
/** Those that are installed for real, with the Inspector of the same version. */
export const WITH_INSPECTOR = ["8.56.2", FIRST_OF_9];
export const TOO_OLD = "7.54.3";

const run = promisify(exec);

export const folderOf = (name, version) =>
  resolve(version === NEWEST ? "node_modules" : `build/babylon/${version}/node_modules`, name);

/** These packages depend on nothing, and tar unpacks their thousands of files several times as fast as npm does. */
async function unpack(name, version) {
  const folder = folderOf(name, version);
  if (existsSync(folder)) return;
  mkdirSync(join(folder, ".."), { recursive: true });
  // The folder gets its name only when it is whole, so that a run that is stopped leaves no half of a package.
  const cwd = mkdtempSync(`${folder}-`);
  try {
    const { stdout } = await run(`npm pack ${name}@${version} --loglevel=error --prefer-offline`, { cwd });
    await run(`tar -xzf ${stdout.trim()} "--exclude=*.map"`, { cwd });
    renameSync(join(cwd, "package"), folder);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export async function ensureBabylon(version) {
  const names = ["@babylonjs/core", version === TOO_OLD ? "babylonjs" : "@babylonjs/gui"];
  await Promise.all(names.map((name) => unpack(name, version)));
}
