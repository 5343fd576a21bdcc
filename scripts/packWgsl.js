// A WGSL shader says much the same as its GLSL twin. Embedded in the twin's spelling, it costs an app about half as
// much, since gzip then finds it there. The app spells it back as it loads.

/** Its text goes into the generated module. */
function unpack(glsl, wgsl) {
  const typeOf = (type) =>
    type === "float" ? "f32" : type.replace(/^i(.*)|.+/, (all, rest) => (rest ? `${rest}i` : `${all}f`));
  for (const [, name] of glsl.matchAll(/^uniform \w+ (\w+);/gm))
    wgsl = wgsl.replace(new RegExp(`(?<!uniform \\w+ )\\b${name}\\b`, "g"), "uniforms.$&");
  wgsl = wgsl
    .replace(/uniform highp sampler2D (\w+)/g, "var $1: texture_2d<f32>")
    .replace("void main(void) {", "@fragment\nfn main(input: FragmentInputs) -> FragmentOutputs {")
    .replace(/gl_FragColor/g, "fragmentOutputs.color")
    .replace(/vUV(?!:)/g, "input.$&")
    .replace(/^(float|vec\d) (\w+\(.*?\))\{/gm, (_, type, head) => `fn ${head}->${typeOf(type)}{`)
    .replace(/\b(float|i?vec\d)(?: (\w+)(=?)|(?=\())/g, (_, type, name, isLocal) =>
      isLocal ? `var ${name}=` : (name ? `${name}:` : "") + typeOf(type),
    )
    .replace(/^uniform \w+:/gm, "$& ");
  return { glsl, wgsl };
}

export const UNPACK = `${unpack}\n`
  .replace("(glsl, wgsl)", "(glsl: string, wgsl: string)")
  .replace("(type) =>", "(type: string) =>");

const GLSL_TYPES = { f32: "float", vec2f: "vec2", vec3f: "vec3", vec4f: "vec4", vec2i: "ivec2" };
const TYPE = Object.keys(GLSL_TYPES).join("|");

function inGlslSpelling(glsl, wgsl) {
  const uniforms = [...glsl.matchAll(/^uniform \w+ (\w+);/gm)].map(([, name]) => name);
  const declarationOf = (name) => new RegExp(`\\b(?:float|i?vec\\d) ${name}=`).exec(glsl)?.[0];
  return wgsl
    .replace(/^(uniform \w+:) /gm, "$1")
    .replace(/\buniforms\.(\w+)/g, (use, name) => (uniforms.includes(name) ? name : use))
    .replace(/^var (\w+): texture_2d<f32>/gm, "uniform highp sampler2D $1")
    .replace("@fragment\nfn main(input: FragmentInputs) -> FragmentOutputs {", "void main(void) {")
    .replaceAll("fragmentOutputs.color", "gl_FragColor")
    .replaceAll("input.vUV", "vUV")
    .replace(/^fn (\w+\(.*?\))-> ?(f32|vec\df)\{/gm, (_, head, type) => `${GLSL_TYPES[type]} ${head}{`)
    .replace(new RegExp(`\\b(\\w+):(${TYPE})\\b`, "g"), (_, name, type) => `${GLSL_TYPES[type]} ${name}`)
    .replace(new RegExp(`\\b(${TYPE})\\(`, "g"), (_, type) => `${GLSL_TYPES[type]}(`)
    .replace(/\b(?:let|var) (\w+)=/g, (own, name) => declarationOf(name) ?? own);
}

/** All that counts: `var` does for `let`. */
const essence = (wgsl) => wgsl.replace(/\blet\b/g, "var").replaceAll("-> ", "->");

/** Null if it would not come back the same. */
export function packWgsl(glsl, wgsl) {
  const packed = inGlslSpelling(glsl, wgsl);
  return essence(unpack(glsl, packed).wgsl) === essence(wgsl) ? packed : null;
}
