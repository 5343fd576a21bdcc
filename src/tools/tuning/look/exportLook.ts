// A look as text: code to paste, or a link to the playground.
import { THING_KINDS } from "../../../features/emitters/thingKinds.js";
import { LISTS, type Link } from "../../../features/serialization/sceneIndex.js";
import { importOf, importPaths } from "../../../settings/errors.js";
import { GAUSSIAN_FIELDS } from "../../../settings/gaussians.js";
import { specOf } from "../../../settings/registry.js";
import { defaultState } from "../../../settings/state.js";
import type { BloomPatch, BloomState, TextureLike } from "../../../settings/types.js";
import { changesBetween } from "./changes.js";
import { isPlain, isSame } from "./isSame.js";
import type { LinkedPlaces } from "./linkedPlaces.js";
import { BOX_NAME } from "./volumeBox.js";

export interface Look {
  readonly settings: BloomState;
  readonly places: LinkedPlaces;
  /** What the bloom has and the places lack, in words. */
  readonly leftOut?: readonly string[];
  /** The scene's own exposure, if it was tuned along with the bloom. */
  readonly exposure?: number;
}

export interface ExportedLook {
  readonly text: string;
  /** What the text cannot carry, each with what to do about it. */
  readonly leftOut: readonly string[];
}

export const EMBEDDED = /^(blob|data):/;

/** One member a line, and one entry of a list a line. `writeKey` makes it JSON or code; a function gives code. */
export function layOut(object: object, writeKey: (key: string) => string): string {
  const members = (of: object): string[] => Object.entries(of).map(([key, each]) => `${writeKey(key)}: ${write(each)}`);
  const write = (value: unknown): string => {
    if (typeof value === "function") return value();
    if (!Array.isArray(value)) return isPlain(value) ? `{ ${members(value).join(", ")} }` : JSON.stringify(value);
    return value.some(isPlain) ? `[\n    ${value.map(write).join(",\n    ")}\n  ]` : `[${value.join(", ")}]`;
  };
  return `{\n  ${members(object).join(",\n  ")}\n}`;
}

/** Turns a patch's textures into text. It notes those that have no URL, or one that `isUnfit` refuses. */
export class Pictures {
  public readonly leftOut = new Set<string>();
  readonly #advice: string;
  readonly #isUnfit: (url: string) => boolean;

  public constructor(advice: string, isUnfit: (url: string) => boolean) {
    this.#advice = advice;
    this.#isUnfit = isUnfit;
  }

  public asText(patch: BloomPatch): BloomPatch {
    const entries = Object.entries(patch).flatMap(([name, value]) => {
      const spec = specOf(name)!;
      if (spec.type !== "texture" || value === null) return [[name, value]];
      const url = typeof value === "string" ? value : (value as TextureLike).url;
      if (url && (Object.hasOwn(spec.builtIn, url) || !this.#isUnfit(url))) return [[name, url]];
      this.leftOut.add(`the ${spec.label.toLowerCase()} (${this.#advice})`);
      return [];
    });
    return Object.fromEntries(entries);
  }

  public inPlaces(places: LinkedPlaces): LinkedPlaces {
    return {
      ...places,
      volumes: places.volumes.map(({ options, ...shape }) => ({
        options: { ...options, settings: this.asText(options.settings) },
        ...shape,
      })),
      overrides: places.overrides.map(([link, patch]) => [link, this.asText(patch)]),
    };
  }
}

export const NEEDS_URL = "give it a lasting URL to include it";

function withoutWhiteTints(patch: BloomPatch): object {
  const isWhite = (tint: unknown): boolean => isSame(tint, GAUSSIAN_FIELDS.tint.default);
  const gaussians = patch.gaussians?.map(({ tint, ...entry }) => (isWhite(tint) ? entry : { ...entry, tint }));
  return gaussians ? { ...patch, gaussians } : patch;
}

function thingInCode({ kind, id, nth }: Link): string {
  // A link holds as text an id that is a number, or is missing.
  const idAsText = id === "undefined" || String(Number(id)) === id ? "String(id)" : "id";
  const [list, hasId] = [`scene.${LISTS[kind]}`, `({ id }) => ${idAsText} === ${JSON.stringify(id)}`];
  return nth === 0 ? `${list}.find(${hasId})` : `${list}.filter(${hasId})[${nth}]`;
}

const VOLUME_DEFAULTS: Record<string, unknown> = { priority: 0, blendDistance: 0, blendTime: 0, weight: 1 };

const valueInCode = (value: unknown): string =>
  Array.isArray(value) ? `[${value.join(", ")}]` : JSON.stringify(value);

function placesInCode(places: LinkedPlaces, createBox: string): string[] {
  const { volumes, overrides } = places;
  const volumeLines = volumes.flatMap(({ options, mesh, box }, index) => {
    const given = Object.fromEntries(Object.entries(options).filter(([key, value]) => value !== VOLUME_DEFAULTS[key]));
    const cube = `box${index + 1}`;
    const shape = box ? { mesh: () => cube } : mesh && { mesh: () => thingInCode(mesh) };
    const adding = `bloom.addVolume(${layOut({ ...given, ...shape }, String)});`;
    if (!box) return adding;
    return [
      `const ${cube} = ${createBox}(${JSON.stringify(BOX_NAME)}, { size: 1 }, scene);`,
      `${cube}.isVisible = false;`,
      ...Object.entries(box).map(([part, values]) => `${cube}.${part}.set(${values.join(", ")});`),
      adding,
    ];
  });
  return [
    ...Object.values(THING_KINDS).flatMap(({ section, method }) =>
      places[section].map(([link, value]) => `bloom.${method}(${thingInCode(link)}, ${valueInCode(value)});`),
    ),
    ...volumeLines,
    ...overrides.map(([link, patch]) => `bloom.setCameraOverrides(${thingInCode(link)}, ${layOut(patch, String)});`),
  ];
}

const exposureInCode = ({ exposure }: Look): string[] =>
  exposure === undefined ? [] : [`scene.imageProcessingConfiguration.exposure = ${Number(exposure.toPrecision(4))};`];

export interface CodeStyle {
  readonly name: string;
  readonly isTask?: boolean;
  /** For script tags, where every name is on a global and nothing is imported. */
  readonly usesGlobals?: boolean;
}

/** The constructor call with what differs from the defaults, and then volumes and what meshes were given. */
export function lookAsCode(look: Look, { name, isTask, usesGlobals }: CodeStyle): ExportedLook {
  const pictures = new Pictures(NEEDS_URL, (url) => EMBEDDED.test(url));
  const options = pictures.asText(changesBetween(defaultState(), look.settings));
  const places = pictures.inPlaces(look.places);
  const patches = [
    options,
    ...places.volumes.map((each) => each.options.settings),
    ...places.overrides.map(([, each]) => each),
  ];
  const optional = patches.flatMap(Object.keys).filter((key) => importPaths.has(key));
  const imports = [...new Set(optional.map((key) => `${importOf(key)};`))];
  if (places.volumes.some(({ box }) => box))
    imports.unshift('import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";');

  const [className, owner] = isTask
    ? ["FrameGraphMultiGaussianBloomTask", "frameGraph"]
    : ["MultiGaussianBloomPostProcess", "camera"];
  const given = Object.keys(options).length > 0 ? [layOut(withoutWhiteTints(options), String)] : [];
  const parameters = [JSON.stringify(name), owner, ...given].join(", ");
  const leftOut = [...pictures.leftOut, ...(look.leftOut ?? [])];
  const lines = [
    ...(usesGlobals ? [] : imports),
    // A line separator in a mesh's name would end the comment.
    ...leftOut.map((what) => `// Left out: ${what.replace(/\s/g, " ")}.`),
    ...exposureInCode(look),
    `const bloom = new ${usesGlobals ? "MultiGaussianBloom." : ""}${className}(${parameters});`,
    ...placesInCode(places, usesGlobals ? "BABYLON.CreateBox" : "CreateBox"),
  ];
  return { text: `${lines.join("\n")}\n`, leftOut };
}

export interface LinkedLook {
  /** To the link's preset or scene. */
  readonly changes: BloomPatch;
  /** Undefined for those that the scene comes with. */
  readonly places?: LinkedPlaces;
}

/** `address` already names the scene and the preset. A link names no picture, which its reader would have to fetch. */
export function lookAsLink(address: URL, { changes, places }: LinkedLook): ExportedLook {
  const pictures = new Pictures("a link carries no picture", () => true);
  const settings: Record<string, unknown> = pictures.asText(changes);
  // Or the preset's own picture would show in its place.
  for (const name of Object.keys(changes)) if (!(name in settings)) settings[name] = null;
  const link = new URL(address);
  if (Object.keys(settings).length > 0) link.searchParams.set("settings", JSON.stringify(settings));
  if (places) {
    const filled = Object.entries(pictures.inPlaces(places)).filter(([, list]) => list.length > 0);
    link.searchParams.set("places", JSON.stringify(Object.fromEntries(filled)));
  }
  return { text: link.href, leftOut: [...pictures.leftOut] };
}
