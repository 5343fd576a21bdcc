// npm run bench:size. With --write, it also puts the table into docs/reference/benchmarks.md.
import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { measureSizes, sizeTable, withSizeTable } from "./sizes.js";

const DOCUMENT = new URL("../docs/reference/benchmarks.md", import.meta.url);

const { write } = parseArgs({ options: { write: { type: "boolean" } } }).values;
const table = sizeTable(await measureSizes());
console.log(table);
if (write) writeFileSync(DOCUMENT, withSizeTable(readFileSync(DOCUMENT, "utf8"), table));
