// What the second draw reads out of the fragment shaders of Babylon's own materials, by the names of their variables.
import type { IEffectCreationOptions } from "@babylonjs/core/Materials/effect.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import { giveUp } from "../contracts/capabilities.js";

/** Code that hands a value to the new main() of shaders/glsl/emitters/fragmentMain.glsl. It is GLSL and WGSL alike. */
interface Reader {
  /** The variables that it reads, which main() must have named by the time that it runs. */
  readonly variables: readonly string[];
  /** The defines and samplers that it counts on, anywhere in the shader. */
  readonly otherNames: readonly string[];
  readonly code: string;
  /** What it has to come before, if a variable no longer holds its value at the marker. */
  readonly before?: RegExp;
}

export interface MaterialShader {
  readonly name: string;
  readonly classNames: readonly string[];
  /** By this, a copy of the shader is known in a material of another class. */
  readonly signature: RegExp;
  readonly emission: Reader;
  /** The first that fits is used. */
  readonly refraction: readonly Reader[];
}

const openPbrRefraction = (factors: readonly string[]): Reader => ({
  variables: ["material_surface_ibl", "slab_translucent_background", ...factors],
  otherNames: ["backgroundRefractionSampler", "REFLECTION", "REFRACTED_BACKGROUND"],
  code: `#ifndef REFLECTION
bloomRefracted = material_surface_ibl;
#elif defined(REFRACTED_BACKGROUND)
bloomRefracted = slab_translucent_background.rgb * ${factors.join(" * ")};
#endif`,
});

export const MATERIAL_SHADERS: readonly MaterialShader[] = [
  {
    name: "PBRMaterial",
    classNames: ["PBRMaterial", "PBRMetallicRoughnessMaterial", "PBRSpecularGlossinessMaterial"],
    signature: /(vec3|var) finalEmissive\b/,
    emission: { variables: ["finalEmissive"], otherNames: [], code: "bloomEmission = finalEmissive;" },
    refraction: [
      {
        variables: ["subSurfaceOut", "finalRefraction"],
        otherNames: ["refractionSampler", "SS_REFRACTION", "SS_GAMMAREFRACTION", "UNLIT"],
        code: `#if defined(SS_REFRACTION) && !defined(UNLIT)
bloomRefracted = subSurfaceOut.finalRefraction;
#endif`,
      },
    ],
  },
  {
    name: "OpenPBRMaterial",
    classNames: ["OpenPBRMaterial"],
    signature: /(vec3|var) material_surface_emission\b/,
    emission: {
      variables: ["material_surface_emission"],
      otherNames: [],
      code: "bloomEmission = material_surface_emission;",
    },
    refraction: [
      openPbrRefraction(["transmission_tint", "volume_absorption", "surface_translucency_weight"]),
      // Babylon 8.56 and 9.0 have other factors, and clear the background before they add direct light.
      {
        ...openPbrRefraction(["transmission_absorption", "transmission_weight"]),
        before: /(vec3|var) material_surface_direct\b/,
      },
    ],
  },
  {
    name: "StandardMaterial",
    classNames: ["StandardMaterial"],
    signature: /(vec3|var) emissiveColor\b[^]*\brefractionColor\b|\brefractionColor\b[^]*(vec3|var) emissiveColor\b/,
    emission: {
      variables: ["emissiveColor", "diffuseColor", "baseColor"],
      otherNames: ["EMISSIVEASILLUMINATION", "LINKEMISSIVEWITHDIFFUSE"],
      code: `#if defined(EMISSIVEASILLUMINATION)
bloomEmission = bloomToLinear(emissiveColor);
#elif defined(LINKEMISSIVEWITHDIFFUSE)
bloomEmission = bloomToLinear(emissiveColor * diffuseColor * baseColor.rgb);
#else
bloomEmission = bloomToLinear(emissiveColor * baseColor.rgb);
#endif`,
    },
    refraction: [
      {
        variables: ["refractionColor"],
        otherNames: ["refraction2DSampler", "IS_REFRACTION_LINEAR"],
        code: "bloomRefracted = refractionColor.rgb;",
      },
    ],
  },
];

export const REFRACTION_SAMPLERS = ["refractionSampler", "backgroundRefractionSampler", "refraction2DSampler"];
/** Under these a material would convert what it refracts. */
export const REFRACTION_CONVERSIONS = /#define (SS_GAMMAREFRACTION|IS_REFRACTION_LINEAR)\n/g;
/** Babylon's materials write linear light under this define. */
export const LINEAR_DEFINE = "IMAGEPROCESSINGPOSTPROCESS";
/** It marks an emitter's shader that has that define only because the second draw has added it. */
export const ADDED_LINEAR_DEFINE = "BLOOM_ADDED_LINEAR";

const MARKER_NAME = "CUSTOM_FRAGMENT_BEFORE_FOG";
/** The readers go here, where a material has all of its light. */
const MARKER = new RegExp(`#define ${MARKER_NAME}\\b`);
const FOG_FACTOR = /\b(?:float|var|let) (\w+)[^=;(]*=\s*CalcFogFactor\w*\([^;]*;/g;

/** The shader that a material is known to use. Any other material may hold anything, so nothing is missed in it. */
export function stockShaderOf(material: Material | null): MaterialShader | undefined {
  // The materials library's CustomMaterial and PBRCustomMaterial choose a shader too, but it is a copy of Babylon's.
  if (!material || (material.customShaderNameResolve !== undefined && !("CustomParts" in material))) return undefined;
  const className = material.getClassName();
  for (let i = 0; i < MATERIAL_SHADERS.length; i++)
    if (MATERIAL_SHADERS[i].classNames.includes(className)) return MATERIAL_SHADERS[i];
  return undefined;
}

/** A material that prepares itself may have other things compile their shaders too, as clustered lights do. */
export function isOfStockMaterial({ uniformBuffersNames }: IEffectCreationOptions): boolean {
  return uniformBuffersNames?.includes("Material") ?? false;
}

export function giveUpWrapping({ name }: MaterialShader): void {
  giveUp(`a main() that can be wrapped in ${name}'s shader`, "secondDraw");
}

function insert(reader: Reader | undefined, body: string): string {
  return reader ? body.replace(reader.before ?? MARKER, `\n${reader.code}\n$&`) : body;
}

/** What a draw expects of its shader. */
export interface ShaderUse {
  readonly stockShader: MaterialShader | undefined;
  /** Its refraction texture will be one of the layers. */
  readonly refractsLayer: boolean;
  readonly hasFog: boolean;
}

export interface ReadableBody {
  readonly body: string;
  readonly readsEmission: boolean;
}

/**
 * Adds the readers to the body of a fragment shader's main(). One that would not compile is left out.
 * @param code The whole shader.
 */
export function withReaders(body: string, code: string, use: ShaderUse): ReadableBody {
  const { stockShader } = use;
  const shader = stockShader ?? MATERIAL_SHADERS.find(({ signature }) => signature.test(body));
  const markerAt = body.search(MARKER);
  const beforeMarker = body.slice(0, markerAt);
  const absentFrom = (text: string) => (name: string) => !new RegExp(`\\b${name}\\b`).test(text);
  const missingName = ({ variables, otherNames }: Reader): string | undefined =>
    markerAt < 0 ? MARKER_NAME : (variables.find(absentFrom(beforeMarker)) ?? otherNames.find(absentFrom(code)));
  const emission = shader && !missingName(shader.emission) ? shader.emission : undefined;
  const refraction = shader?.refraction.find((reader) => !missingName(reader));
  const withFog = body.replace(FOG_FACTOR, "$& bloomFog = $1;");

  if (stockShader) {
    const inShader = (name: string | undefined): string => `${name} in ${stockShader.name}'s shader`;
    if (markerAt < 0) giveUp(inShader(MARKER_NAME), "emission", "refraction");
    if (!emission) giveUp(inShader(missingName(stockShader.emission)), "emission");
    if (!refraction && use.refractsLayer) giveUp(inShader(missingName(stockShader.refraction[0])), "refraction");
    if (withFog === body && use.hasFog) giveUp(inShader("CalcFogFactor"), "fog");
  }
  return { body: insert(refraction, insert(emission, withFog)), readsEmission: emission !== undefined };
}
