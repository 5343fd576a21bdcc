// Writes src/generated, which the build compiles with the rest.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { entryPointModules } from "./embedEntryPoints.js";
import { helpModule } from "./embedHelp.js";
import { shaderModules } from "./embedShaders.js";
import { siteAddressModule } from "./siteAddress.js";

const folder = new URL("../src/generated/", import.meta.url);
const modules = {
  ...shaderModules(),
  ...entryPointModules(),
  settingHelp: helpModule(),
  siteAddress: siteAddressModule(),
};

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
for (const [name, text] of Object.entries(modules)) {
  writeFileSync(new URL(`${name}.ts`, folder), `// Written by scripts/generate.js.\n${text}`);
}
