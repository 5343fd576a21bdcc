// Reads the code that a page of the manual prints, so that a test can run it as it stands.
import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";

export interface CodeBlock {
  /** The nearest heading above the block, without its `#` marks. */
  heading: string;
  language: string;
  code: string;
}

export interface Import {
  from: string;
  /** Empty for an import that is there for its side effects. */
  names: string[];
}

/** A block that is ready to run. */
export interface Example {
  imports: Import[];
  body: string;
}

const HEADING_OR_BLOCK = /^#+ (?<title>.*)|^ *```(?<language>\w*).*\n(?<code>[^]*?)^ *```/gm;
const IMPORT = /^import (?:\{(?<names>[^}]*)\} from )?"(?<from>[^"]+)";.*\n?/gm;
const SCRIPT_LANGUAGES = ["js", "ts", "jsx", "tsx", "javascript", "typescript"];

/** The page's fenced blocks in those languages, in order. `page` is a path from the repository's root. */
export function codeBlocksOf(page: string, languages = SCRIPT_LANGUAGES): CodeBlock[] {
  const blocks: CodeBlock[] = [];
  let heading = "";
  for (const { groups } of readFileSync(page, "utf8").matchAll(HEADING_OR_BLOCK)) {
    if (groups.title) heading = groups.title;
    else if (languages.includes(groups.language))
      blocks.push({ heading, language: groups.language, code: groups.code });
  }
  return blocks;
}

/** The code of a block under a heading: the first one, or the one at `index`. */
export function codeUnder(page: string, heading: string, index = 0, languages = SCRIPT_LANGUAGES): string {
  const block = codeBlocksOf(page, languages).filter((each) => each.heading === heading)[index];
  if (!block) throw new Error(`${page} has no code block number ${index + 1} under "${heading}".`);
  return block.code;
}

/** Splits a block into its named and bare imports, and the rest as the body of an async JavaScript function. */
export function splitImports(code: string): Example {
  const script = transformSync(code, {
    loader: "ts",
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
  }).code;
  const imports = [...script.matchAll(IMPORT)].map(({ groups }) => ({
    from: groups.from,
    names: groups.names?.match(/[\w$]+/g) ?? [],
  }));
  return { imports, body: script.replace(IMPORT, "") };
}
