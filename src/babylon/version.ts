import { wrongValue } from "../settings/errors.js";

/** Takes an engine's class, since the module that holds `Version` differs between versions of Babylon. */
export function checkBabylonVersion(engineClass: object): void {
  const { Version } = engineClass as { Version: string };
  if (Version.localeCompare("8.56", "en", { numeric: true }) < 0)
    throw wrongValue("Babylon.js", Version, "8.56 to 9.x");
}
