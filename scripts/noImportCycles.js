// An ESLint rule. That of eslint-plugin-import passes over `import type`, which ties two files together just as well.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import ts from "typescript";

function importsIn(file, text) {
  const relative = ts.preProcessFile(text).importedFiles.filter(({ fileName }) => fileName.startsWith("."));
  return relative.map(({ fileName, pos }) => {
    const path = resolve(dirname(file), fileName);
    return { file: existsSync(path) ? path : path.replace(/\.js$/, ".ts"), position: pos };
  });
}

/** The files by which `from` leads to `to`, both included, or undefined if it does not. */
function pathBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from) || !existsSync(from)) return undefined;
  seen.add(from);
  for (const { file } of importsIn(from, readFileSync(from, "utf8"))) {
    const rest = pathBetween(file, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noImportCycles = {
  meta: { type: "problem", messages: { cycle: "This import closes a cycle: {{files}}." } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const seen = new Set();
      for (const { file, position } of importsIn(filename, sourceCode.text)) {
        const path = pathBetween(file, filename, seen);
        if (!path) continue;
        const files = [filename, ...path].map((each) => basename(each)).join(" → ");
        context.report({ loc: sourceCode.getLocFromIndex(position), messageId: "cycle", data: { files } });
      }
    },
  }),
};
