// A WGSL shader's uniforms repeat those of its GLSL twin, so the build leaves them out and the app puts them back.

/** Its text goes into the generated module. */
function withUniforms(glsl, wgsl) {
  for (const [, type, name] of glsl.matchAll(/^uniform (float|vec\d) (\w+)/gm)) {
    const uses = wgsl.replace(new RegExp(`\\b${name}\\b`, "g"), "uniforms.$&");
    wgsl = `uniform ${name}: ${type === "float" ? "f32" : `${type}f`};\n${uses}`;
  }
  return { glsl, wgsl };
}

export const WITH_UNIFORMS = `${withUniforms}\n`.replace("(glsl, wgsl)", "(glsl: string, wgsl: string)");

const DECLARATION = /^uniform .*\n/gm;
const essence = (wgsl) => [...(wgsl.match(DECLARATION) ?? []).sort(), wgsl.replace(DECLARATION, "")].join("");

/** The WGSL without what `withUniforms` gives back. Null if it would not come back the same, its declarations' order aside. */
export function withoutUniforms(glsl, wgsl) {
  const own = [...wgsl.matchAll(/^uniform (\w+):/gm)].map(([, name]) => name);
  const bare = wgsl
    .replace(DECLARATION, "")
    .replace(/\buniforms\.(\w+)/g, (use, name) => (own.includes(name) ? name : use));
  return own.length > 0 && essence(withUniforms(glsl, bare).wgsl) === essence(wgsl) ? bare : null;
}
