// Only what the user docs show is promised.
import { readdirSync, readFileSync } from "node:fs";
import { HOSTS, namesIn, splitSentence } from "./sentences.js";

const ROOT = new URL("../../", import.meta.url);
const FOR_DEVELOPERS = "internals";

export function readUserDocs() {
  const pages = readdirSync(new URL("docs", ROOT), { recursive: true }).filter(
    (file) => file.endsWith(".md") && !file.startsWith(FOR_DEVELOPERS),
  );
  return ["README.md", ...pages.map((file) => `docs/${file}`)]
    .map((path) => readFileSync(new URL(path, ROOT), "utf8"))
    .join("\n");
}

/** The sentences of `api` whose names all stand in the code of `docs`: in an example, or between backticks. */
export function documentedPart(api, docs) {
  const code = docs.match(/```[\s\S]*?```|`[^`\n]+`/g).join("\n");
  // A name is a word, or a path such as an entry point's.
  const shown = new Set([/[\w$]+/g, /[\w-]+(\/[\w-]+)?/g, /[\w.]+\.js/g].flatMap((name) => code.match(name) ?? []));
  // Words such as `apply` are members of other things too, so a bloom's must follow "bloom." or stand alone.
  const shownOnBloom = new Set(code.match(/(?<=\bbloom\.|\btask\.|^`)[\w$]+/gm));
  const ourTypes = new Set(api.map((sentence) => namesIn(sentence)[0]));

  return api.filter((sentence) => {
    const names = namesIn(sentence);
    const { subject, claim } = splitSentence(sentence);
    const [, type] = /^(?:takes|gives) (\w+)$/.exec(claim) ?? [];
    if (ourTypes.has(type) && !shown.has(type)) return false;
    if (HOSTS.some((host) => subject.startsWith(`${host}.`)) && !shownOnBloom.has(names[1])) return false;
    return names.every((name) => shown.has(name));
  });
}
