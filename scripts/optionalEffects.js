import { readFileSync } from "node:fs";

const { exports } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

const EFFECTS = Object.values(exports).flatMap((entry) => entry.default?.match(/(?<=effects\/)\w+/) ?? []);

/** The folders of the effects that have an entry point of their own, and those of the tuning tools. */
const OPTIONAL = [...EFFECTS, "meter", "tuning", "panels", "inspector"];

/** Whether a module or a shader is in one of those, and so outside the main entry. */
export const isOptional = (path) => path.split(/[\\/]/).some((folder) => OPTIONAL.includes(folder));
