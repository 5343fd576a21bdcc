// A picture is tried before a setting is given it, so one that fails leaves the old one in place.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { registeredEffects } from "../../effects/registry.js";
import { LARGEST_FILE_BYTES, LARGEST_FILE_MIB } from "../../io/pictures/pictureHeader.js";
import { readAsDataUrl } from "../../io/readFile.js";
import { loadTexture } from "../../render/pictures/loadTexture.js";
import { PATIENCE_SECONDS } from "../../render/pictures/waiting.js";
import { quote } from "../../settings/errors.js";
import { specOf } from "../../settings/registry.js";
import type { TextureInput } from "../../settings/types.js";
import { messageOf } from "./format.js";
import { flatTexturesOf } from "./look/textureLinks.js";

/** Far more than a person goes back through with Undo. An older file is then "a picked image". */
const MOST_FILE_NAMES = 100;

/** The names of picked files, by a short key of their data URLs. */
const fileNames = new Map<string, string>();
const keyOf = (url: string): string => url.length + url.slice(url.length / 2, url.length / 2 + 64);

export const isEmbedded = (url: string): boolean => /^(data|blob):/.test(url);

/** What a menu or a message calls it. */
export function nameOfPicture(input: NonNullable<TextureInput>): string {
  if (typeof input === "string") return isEmbedded(input) ? (fileNames.get(keyOf(input)) ?? "a picked image") : input;
  const { name, uniqueId } = input as BaseTexture;
  return `${isEmbedded(name) ? "texture" : name.split("/").pop()?.slice(0, 40) || "texture"} (${uniqueId})`;
}

export function texturesToOffer({ scene, host }: { scene: Scene; host?: object }): BaseTexture[] {
  // A host's settings outlive its scenes.
  return host ? [] : flatTexturesOf(scene);
}

export async function urlOfFile(file: File): Promise<string> {
  if (file.size > LARGEST_FILE_BYTES)
    throw new Error(`${quote(file.name)} is over the limit of ${LARGEST_FILE_MIB} MiB.`);
  const url = await readAsDataUrl(file).catch((cause: unknown) => {
    throw new Error(`${quote(file.name)} could not be read.`, { cause });
  });
  fileNames.set(keyOf(url), file.name);
  if (fileNames.size > MOST_FILE_NAMES) fileNames.delete(fileNames.keys().next().value!);
  return url;
}

async function tryAsTexture(input: NonNullable<TextureInput>, scene: Scene, signal: AbortSignal): Promise<void> {
  const texture = await loadTexture(input as BaseTexture | string, scene.getEngine(), signal);
  if (texture !== input) texture.dispose();
}

export function needsTrying(name: string, value: unknown): value is NonNullable<TextureInput> {
  const spec = specOf(name);
  return (
    spec?.type === "texture" && value !== null && !(typeof value === "string" && Object.hasOwn(spec.builtIn, value))
  );
}

/** Resolves to why this setting cannot use the picture, or to nothing if it can. It rejects only if called off. */
export async function faultOfPicture(
  name: string,
  input: NonNullable<TextureInput>,
  scene: Scene,
  signal: AbortSignal,
): Promise<string | undefined> {
  const tryPicture = registeredEffects.find(({ settings }) => name in settings)?.tryPicture ?? tryAsTexture;
  const giveUp = new AbortController();
  const timer = setTimeout(
    () => giveUp.abort(new Error(`it had not loaded after ${PATIENCE_SECONDS} seconds`)),
    1000 * PATIENCE_SECONDS,
  );
  signal.addEventListener("abort", () => giveUp.abort());
  const givenUp = new Promise<never>((_, reject) => (giveUp.signal.onabort = () => reject(giveUp.signal.reason)));
  const fault = await Promise.race([tryPicture(input, scene, giveUp.signal), givenUp]).then(() => undefined, messageOf);
  clearTimeout(timer);
  signal.throwIfAborted();
  return fault && `${specOf(name)!.label} cannot use ${quote(nameOfPicture(input))}: ${fault}. It stays as it was.`;
}
