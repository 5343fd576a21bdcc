import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

export const succeeds = (command, ...args) => spawnSync(command, args, { stdio: "inherit" }).status === 0;

/** Returns whether it worked. It tries only as root on Debian and its kin, and never asks for rights. */
export function installFromDebian(packages) {
  return (
    process.getuid?.() === 0 &&
    existsSync("/etc/debian_version") &&
    succeeds("apt-get", "update") &&
    succeeds("apt-get", "install", "-y", "--no-install-recommends", ...packages)
  );
}
