// Which of Babylon's shaders write colours for the screen, and not light. An app's own shader is never one of them.
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { ADDED_LINEAR_DEFINE, LINEAR_DEFINE } from "../../secondDraw/materialShaders.js";

/** The bloom gives Babylon its shaders under names that start with this. */
export const OWN_SHADER_PREFIX = "multiGaussianBloom_";

export interface DisplayShader {
  /** What is for the screen: its whole output, PBR's `debugMode`, or what one of two plugins makes of its light. */
  readonly part: "output" | "debugView" | "greasedLine" | "meshDebug";
  /** A value above 1 is gamma-encoded too. Otherwise it is light, since a power of 2.2 would make 20 into 728. */
  readonly isGammaAboveWhite?: boolean;
  /** It encodes its colour after the product with alpha, so that product is what has to be decoded. */
  readonly encodesProduct?: boolean;
  /** It draws each pixel hundreds of times, so a colour that the tone curve washes out gets no search. */
  readonly isOverdrawn?: boolean;
  /** It was made for linear light, but goes on to treat that as a screen colour. So it must tone-map again. */
  readonly needsImageProcessing?: boolean;
  /** A post-process can look just the same, so it counts only while a rendering group is drawn. */
  readonly isMaterial?: boolean;
  /**
   * When it marks the picture and is no part of the scenery, and so keeps its colours as the exposure adapts. Scenery
   * must not: a sky that undid the adaptation would be metered, and chase it to the end of its range.
   */
  readonly isMark?: "always" | "inForeground";
}

/** What a shader is known by. */
interface Traits {
  readonly name: string;
  /** Its fragment shader, before the includes are filled in. */
  readonly source: string;
  readonly has: (define: string) => boolean;
  readonly uses: (uniform: string) => boolean;
}

type Rule = readonly [what: string, matches: (traits: Traits) => boolean, shader: DisplayShader | null];

const PLAIN: DisplayShader = { part: "output" };
const MARK: DisplayShader = { ...PLAIN, isMark: "always" };
const ENCODED: DisplayShader = { part: "output", isGammaAboveWhite: true };
const MATERIAL: DisplayShader = { ...ENCODED, isMaterial: true };
const WRITES_LIGHT = null;

const named =
  (names: string) =>
  ({ name }: Traits): boolean =>
    new RegExp(`^(${names})$`).test(name);

/** An app may well give such a name to a shader of its own, so Babylon's is known by a hook that it holds. */
const commonlyNamed =
  (names: string) =>
  (traits: Traits): boolean =>
    named(names)(traits) && traits.source.includes("CUSTOM_FRAGMENT_MAIN_END");

const isNodeMaterial = ({ source }: Traits): boolean => source.includes("CONVERTTOLINEAR");
const isLinear = ({ has }: Traits): boolean => has(LINEAR_DEFINE) && !has(ADDED_LINEAR_DEFINE);
const hasImageProcessing = ({ source, has }: Traits): boolean =>
  source.includes("imageProcessingFunctions") && has("TONEMAPPING");

/** Whether a node material has one PBR or image-processing block, whose result goes straight to the output. */
function endsWithImageProcessing({ source }: Traits): boolean {
  const blocks = [...source.matchAll(/#include<pbrBlockImageProcessing>|(\w+) = applyImageProcessing\(/g)];
  const output = /(?:gl_FragColor|fragmentOutputsColor) += (?:vec4\S*\()?(\w+)/.exec(source)?.[1];
  if (blocks.length !== 1 || !output) return false;
  const [[, processed]] = blocks;
  if (!processed) return /^lighting\d*$/.test(output);
  return output === processed || new RegExp(`\\b${output}\\b[^=;]*= ${processed}\\.xyz`).test(source);
}

/** The first that matches decides. */
const RULES: readonly Rule[] = [
  ["the bloom's own passes", named(`${OWN_SHADER_PREFIX}\\w+`), WRITES_LIGHT],
  [
    "what the app has told to write light",
    ({ has }) => has("CONVERT_TO_LINEAR") || has("SKY_RAW_HDR_OUTPUT") || has("CONVERTTOLINEAR\\d*"),
    WRITES_LIGHT,
  ],
  ["lines, outlines and edges", commonlyNamed("color|line|outline|selectionOutline"), MARK],
  ["more of those", named("boundingBoxRenderer|greasedLine|glowMapMerge|rotationGizmo"), MARK],
  ["flares", commonlyNamed("lensFlare"), MARK],
  ["layers", commonlyNamed("layer"), { ...PLAIN, isMark: "inForeground" }],
  ["sprites", commonlyNamed("sprites"), PLAIN],
  ["sprite maps", named("spriteMap.*"), PLAIN],
  ["splats", named("gaussianSplatting|gaussianPointSplattingBlit"), { ...PLAIN, isOverdrawn: true }],
  ["a skeleton's weights", named("boneWeights:.*"), MARK],
  ["a skeleton's map", ({ source, uses }) => uses("colorMap") && source.includes("vec4( vColor, 1.0 )"), MARK],
  [
    "the materials library",
    commonlyNamed("cell|fire|fur|gradient|grid|lava|mix|normal|shadowOnly|simple|sky|terrain|triplanar"),
    ENCODED,
  ],
  ["the 3D GUI", named("fluent|fluentBackplate|fluentButton|mrdl[A-Z]\\w+"), MARK],
  ["its handles", ({ name, uses }) => name === "handle" && uses("positionOffset"), MARK],
  ["MSDF text", ({ uses }) => uses("uStrokeInsetWidth"), MARK],
  [
    "the atmosphere",
    (traits) => named("composite(Sky|AerialPerspective|GlobeAtmosphere)")(traits) && traits.has("OUTPUT_TO_SRGB"),
    { ...ENCODED, encodesProduct: true },
  ],
  ["a material with a look of its own", (traits) => hasImageProcessing(traits) && !isLinear(traits), MATERIAL],
  [
    "a node material that goes on after its image processing",
    (traits) =>
      isNodeMaterial(traits) &&
      hasImageProcessing(traits) &&
      (!endsWithImageProcessing(traits) || traits.has("CONVERTTOGAMMA\\d*")),
    { ...MATERIAL, needsImageProcessing: true },
  ],
  ["a node material that encodes", (traits) => isNodeMaterial(traits) && traits.has("CONVERTTOGAMMA\\d*"), MATERIAL],
  [
    "a bare node material",
    (traits) => isNodeMaterial(traits) && !hasImageProcessing(traits),
    { ...PLAIN, isMaterial: true },
  ],
  ["the app's own shader", (traits) => !hasImageProcessing(traits), WRITES_LIGHT],
  ["PBR's debug view", ({ has }) => has("DEBUGMODE [1-9]\\d*"), { part: "debugView", isMaterial: true }],
  ["the plugin for debugging meshes", ({ has }) => has("DBG_ENABLED"), { part: "meshDebug", isMaterial: true }],
  [
    "a greased line's plugin",
    ({ uses }) => uses("grl_singleColor"),
    { part: "greasedLine", isMaterial: true, isMark: "always" },
  ],
];

function classify(effect: Effect): DisplayShader | null {
  const { name, defines, rawFragmentSourceCode: source } = effect;
  const traits: Traits = {
    name: typeof name === "string" ? name : (name.fragment ?? String(name.fragmentElement ?? "")),
    source,
    has: (define) => new RegExp(`#define ${define}\\b`).test(defines),
    uses: (uniform) => effect.getUniformNames().includes(uniform),
  };
  return RULES.find(([, matches]) => matches(traits))?.[2] ?? WRITES_LIGHT;
}

const known = new WeakMap<Effect, DisplayShader | null>();

/** Null for a shader that writes light, and for one whose text Babylon is still loading. */
export function displayShaderOf(effect: Effect): DisplayShader | null {
  let shader = known.get(effect);
  if (shader === undefined && effect.rawFragmentSourceCode) known.set(effect, (shader = classify(effect)));
  return shader ?? null;
}
