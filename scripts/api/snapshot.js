// The snapshot of the public API. Sentences that differ only in what is taken or given share a line: `x takes a | b`.
import { readFileSync, writeFileSync } from "node:fs";

const SNAPSHOT = new URL("../../tests/package/publicApi.txt", import.meta.url);

const split = (sentence) => /^(.*? (?:takes|gives) )(.*)/.exec(sentence)?.slice(1) ?? [sentence, ""];

export function readSnapshot() {
  const lines = readFileSync(SNAPSHOT, "utf8").split(/\r?\n/).filter(Boolean);
  return lines.map(split).flatMap(([start, ends]) => ends.split(" | ").map((end) => start + end));
}

export function writeSnapshot(sentences) {
  const endsByStart = new Map();
  for (const [start, end] of [...new Set(sentences)].sort().map(split)) {
    endsByStart.set(start, [...(endsByStart.get(start) ?? []), end]);
  }
  writeFileSync(SNAPSHOT, [...endsByStart].map(([start, ends]) => `${start}${ends.join(" | ")}\n`).join(""));
}
