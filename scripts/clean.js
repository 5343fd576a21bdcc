import { rmSync } from "node:fs";

// tsc leaves the output of deleted sources behind, and it would be packed.
rmSync(new URL("../dist", import.meta.url), { recursive: true, force: true });
