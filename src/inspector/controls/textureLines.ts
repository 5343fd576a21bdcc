import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { entryPointOf, quote } from "../../settings/errors.js";
import { valueFromText } from "../../settings/fromText.js";
import type { TextureSpec } from "../../settings/specs.js";
import { useLive } from "../hooks.js";
import { h, inspector } from "../host.js";
import type { View } from "../hostTypes.js";
import type { PanelContext } from "../panelContext.js";
import { MenuLine, TextField } from "./inputs.js";
import type { Notices } from "./notice.js";
import type { Binding } from "./binding.js";

const IMAGE = "URL or file";

const isEmbedded = (url: string): boolean => /^(data|blob):/.test(url);

function describe(source: unknown, builtIn: string[]): string {
  if (source === null) return "none";
  if (typeof source === "string") return builtIn.includes(source) ? source : IMAGE;
  const { name, uniqueId } = source as BaseTexture;
  return `${isEmbedded(name) ? "texture" : name.split("/").pop()?.slice(0, 40) || "texture"} (${uniqueId})`;
}

/** A data URL, which a saved file can hold. */
async function readImage(file: File, takesHdr: boolean): Promise<string> {
  try {
    if (!(takesHdr && /\.(hdr|exr)$/i.test(file.name))) (await createImageBitmap(file)).close();
  } catch {
    throw new Error(`${quote(file.name)} is not an image that this browser can read. Try a PNG or a JPEG.`);
  }
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

interface TextureLinesProps {
  readonly context: PanelContext;
  readonly binding: Binding;
  readonly spec: TextureSpec;
  readonly attempt: Notices["attempt"];
}

/** Picks a texture: none, a built-in one, one of the scene's, a URL or a file. */
export function TextureLines({ context, binding, spec, attempt }: TextureLinesProps): View {
  const { PropertyLine, UploadButton } = inspector();
  const { name, label, help, get, set } = binding;
  const builtIn = Object.keys(spec.builtIn);
  const takesHdr = entryPointOf(name) === "convolution";
  useLive(context, () => context.scene.textures.map((texture) => texture.uniqueId).join());
  const current = get();
  const flatTextures = context.scene.textures.filter(
    (texture) => !texture.isCube && !texture.is3D && !texture.is2DArray,
  );
  const sources = new Map(
    [null, ...builtIn, ...flatTextures, current].map((source) => [describe(source, builtIn), source]),
  );
  const url = typeof current === "string" && !builtIn.includes(current) && !isEmbedded(current) ? current : "";
  const onChoose = (text: string): void =>
    attempt(() =>
      sources.has(text) ? set(sources.get(text)) : { intent: "info", message: "Enter a URL, or pick an image." },
    );
  return h(
    "div",
    null,
    h(MenuLine, {
      label,
      description: help,
      options: [...new Set(["none", ...builtIn, IMAGE, ...sources.keys()])],
      chosen: describe(current, builtIn),
      onChoose,
    }),
    h(
      PropertyLine,
      {
        label: `${label} URL`,
        description: "The address of an image. One that fails to load is named in the console.",
      },
      h(TextField, {
        label: `${label} URL`,
        className: "mgb-value",
        text: url,
        onEnter: (text: string) => attempt(() => set(valueFromText(name, spec, text))),
      }),
    ),
    h(
      PropertyLine,
      { label: `${label} file`, description: "An image from this device." },
      h(UploadButton, {
        label: "Pick an image",
        className: "mgb-wide",
        accept: takesHdr ? "image/*,.hdr,.exr" : "image/*",
        onUpload: ([file]: FileList) => attempt(async () => set(await readImage(file, takesHdr))),
      }),
    ),
  );
}
