// The two spellings of a shader are embedded as one text, in which `'glsl~wgsl'` marks each place where they differ.
// That costs less than gzip's references from one text into the other.

/** Its text goes into the generated module. */
export function unweave(woven) {
  return ["$1", "$2"].map((side) => woven.replace(/'([^~]*)~([^']*)'/g, side));
}

export const UNWEAVE = `${unweave}\n`.replace("(woven)", "(woven: string)");

/** In characters. A shorter stretch is cheaper to say twice than to mark. */
const LEAST_SHARED = 4;

function longestShared(ones, others) {
  let best = { characters: 0 };
  for (let i = 0; i < ones.length; i++) {
    for (let j = others.indexOf(ones[i]); j >= 0; j = others.indexOf(ones[i], j + 1)) {
      if (i > 0 && ones[i - 1] === others[j - 1]) continue;
      let [count, characters] = [0, 0];
      while (i + count < ones.length && ones[i + count] === others[j + count]) characters += ones[i + count++].length;
      const isAtEnd = i + j === 0 || (i + count === ones.length && j + count === others.length);
      if (characters > best.characters && (isAtEnd || characters >= LEAST_SHARED)) best = { i, j, count, characters };
    }
  }
  return best;
}

function weaveTokens(ones, others) {
  const { i, j, count } = longestShared(ones, others);
  if (!count) return ones.length + others.length > 0 ? `'${ones.join("")}~${others.join("")}'` : "";
  return (
    weaveTokens(ones.slice(0, i), others.slice(0, j)) +
    ones.slice(i, i + count).join("") +
    weaveTokens(ones.slice(i + count), others.slice(j + count))
  );
}

/** Null if a text holds one of the marks. No word is split, so a later step can still rename it. */
export function weave(glsl, wgsl) {
  if (/['~]/.test(glsl + wgsl)) return null;
  return weaveTokens(...[glsl, wgsl].map((text) => text.match(/\w+|[^]/g) ?? []));
}
