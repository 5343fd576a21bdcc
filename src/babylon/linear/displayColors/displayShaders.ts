// Which of Babylon's shaders write colours for the screen, and not light. An app's own shader is never one of them.
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { ADDED_LINEAR_DEFINE, LINEAR_DEFINE } from "../../secondDraw/materialShaders.js";

export interface DisplayShader {
  /** What is for the screen: its whole output, what a greased line's plugin makes of it, or PBR's `debugMode`. */
  readonly part: "output" | "greasedLine" | "debugView";
  /** A value above 1 is gamma-encoded too. Otherwise it is light, since a power of 2.2 would make 20 into 728. */
  readonly isGammaAboveWhite?: boolean;
  /** It encodes its colour after the product with alpha, so that product is what has to be decoded. */
  readonly encodesProduct?: boolean;
  /** It draws each pixel hundreds of times, so a colour that the tone curve cannot reach gets no long search. */
  readonly isOverdrawn?: boolean;
  /** A post-process can look just the same, so it counts only while a rendering group is drawn. */
  readonly isMaterial?: boolean;
}

const PLAIN: DisplayShader = { part: "output" };
const ENCODED: DisplayShader = { part: "output", isGammaAboveWhite: true };

/** An app may well give these names to shaders of its own, so Babylon's are known by a hook that they hold. */
const COMMON_NAMES = /^(color|line|outline|layer|lensFlare|sprites|selectionOutline)$/;
const LIBRARY_NAMES = /^(cell|fire|fur|gradient|grid|lava|mix|normal|shadowOnly|simple|sky|terrain|triplanar)$/;

const BABYLON_NAMES = new RegExp(
  "^(boundingBoxRenderer|greasedLine|glowMapMerge|gaussianPointSplattingBlit|rotationGizmo|" +
    "spriteMap.*|boneWeights:.*|fluent|fluentBackplate|fluentButton|mrdl[A-Z]\\w+)$",
);
const ATMOSPHERE_NAMES = /^composite(Sky|AerialPerspective|GlobeAtmosphere)$/;

function fragmentNameOf({ name }: Effect): string {
  return typeof name === "string" ? name : (name.fragment ?? String(name.fragmentElement ?? ""));
}

function ofNodeMaterial(source: string, defines: string): DisplayShader | null {
  if (defines.includes("#define CONVERTTOGAMMA")) return { ...ENCODED, isMaterial: true };
  const writesLight = defines.includes("#define CONVERTTOLINEAR") || source.includes("imageProcessingFunctions");
  return writesLight ? null : { ...PLAIN, isMaterial: true };
}

function classify(effect: Effect): DisplayShader | null {
  const name = fragmentNameOf(effect);
  const { rawFragmentSourceCode: source, defines } = effect;
  const has = (define: string): boolean => new RegExp(`#define ${define}\\b`).test(defines);
  if (name === "gaussianSplatting") return { ...PLAIN, isOverdrawn: true };
  if (BABYLON_NAMES.test(name)) return PLAIN;
  const hasBabylonsHook = source.includes("CUSTOM_FRAGMENT_MAIN_END");
  if (COMMON_NAMES.test(name)) return hasBabylonsHook && !has("CONVERT_TO_LINEAR") ? PLAIN : null;
  if (LIBRARY_NAMES.test(name)) return hasBabylonsHook && !has("SKY_RAW_HDR_OUTPUT") ? ENCODED : null;
  if (ATMOSPHERE_NAMES.test(name)) return has("OUTPUT_TO_SRGB") ? { ...ENCODED, encodesProduct: true } : null;
  const isHandle = name === "handle" && effect.getUniformNames().includes("positionOffset");
  const isMsdfText = source.includes("uStrokeInsetWidth");
  const isBoneMap = effect.getSamplers().includes("colorMap") && source.includes("vec4( vColor, 1.0 )");
  if (isHandle || isMsdfText || isBoneMap) return PLAIN;
  const ofNode = source.includes("CONVERTTOLINEAR") ? ofNodeMaterial(source, defines) : null;
  if (ofNode) return ofNode;
  // Only the shaders that have Babylon's image processing are told about its tone mapping.
  if (!has("TONEMAPPING")) return null;
  if (!has(LINEAR_DEFINE) || has(ADDED_LINEAR_DEFINE)) return { ...ENCODED, isMaterial: true };
  if (/#define DEBUGMODE [1-9]/.test(defines)) return { part: "debugView", isMaterial: true };
  return effect.getUniformNames().includes("grl_singleColor") ? { part: "greasedLine", isMaterial: true } : null;
}

const known = new WeakMap<Effect, DisplayShader | null>();

/** Null for a shader that writes light, or that the app has told to. */
export function displayShaderOf(effect: Effect): DisplayShader | null {
  let shader = known.get(effect);
  if (shader === undefined && effect.isReady()) known.set(effect, (shader = classify(effect)));
  return shader ?? null;
}
