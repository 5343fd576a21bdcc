import { rmSync } from "node:fs";

// tsc leaves the output of deleted sources behind, and it would be packed.
for (const folder of ["../build/tsc", "../dist"])
  rmSync(new URL(folder, import.meta.url), { recursive: true, force: true });
