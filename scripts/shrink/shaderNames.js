// Which uniforms, switches and includes only our shaders and the code that binds them know by name.
import { isMemberName, isText, namesUniform, nodesIn, ts, wordsIn } from "./syntax.js";

const namesIn = (texts, pattern) => texts.flatMap((text) => [...text.matchAll(pattern)].map(([, found]) => found));

/**
 * Textures are left out: Babylon finds a sampler by its texture's name, and a setting binds one by its own.
 * @param shaders The texts of the shaders that we compile ourselves.
 * @param files The code, without those texts.
 * @param isKnownElsewhere Whether anything else may use a name.
 */
export function internalShaderNames(shaders, files, isKnownElsewhere) {
  const uniforms = namesIn(shaders, /^uniform (?:float|vec\d) (\w+)/gm);
  const switches = namesIn(shaders, /^#(?:if|elif)\w* (.*)/gm).flatMap((test) => test.match(/\b[A-Z]\w+/g) ?? []);
  const includes = namesIn(shaders, /^#include<(\w+)>/gm);
  const [bound, inOtherText] = [new Set(), new Set()];
  for (const node of files.flatMap((file) => nodesIn(file))) {
    if (isMemberName(node) || namesUniform(node)) bound.add(node.text);
    else if (isText(node) || ts.isRegularExpressionLiteral(node))
      for (const word of wordsIn(node.text)) inOtherText.add(word);
  }
  return [...new Set([...uniforms, ...switches, ...includes])].filter(
    (name) => bound.has(name) && !inOtherText.has(name) && !isKnownElsewhere(name),
  );
}
