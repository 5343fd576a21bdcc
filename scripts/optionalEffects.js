import { readFileSync } from "node:fs";

const { exports } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/** The folders of the effects that have an entry point of their own. */
const OPTIONAL = Object.values(exports).flatMap((entry) => entry.default?.match(/(?<=effects\/)\w+/) ?? []);

/** Whether a module or a shader belongs to one of those effects. */
export const isOptional = (path) => path.split(/[\\/]/).some((folder) => OPTIONAL.includes(folder));
