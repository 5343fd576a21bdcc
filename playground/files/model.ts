import { AppendSceneAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import { SceneLoaderFlags } from "@babylonjs/core/Loading/sceneLoaderFlags.js";
import type { Scene } from "@babylonjs/core/scene.js";
import "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import { registerBuiltInGLTFExtensions } from "@babylonjs/loaders/glTF/2.0/Extensions/dynamic.js";
import type { SceneContext } from "../scenes/types.js";
import { useLocalDecoders } from "./decoders.js";
import { messageOf, reading, withDeadline } from "./reading.js";

registerBuiltInGLTFExtensions();
useLocalDecoders();
// The page shows its own progress, over the scene that is still there.
SceneLoaderFlags.ShowLoadingScreen = false;

/** Its transcoder is on Babylon's CDN alone. Models that carry fallback pictures use those. */
const KTX2 = "KHR_texture_basisu";

function resourceFor(uri: string, resources: readonly File[]): File {
  const name = decodeURIComponent(uri).split(/[\\/]/).at(-1)!;
  const file = resources.find((resource) => resource.name.toLowerCase() === name.toLowerCase());
  if (!file) throw new Error(`it needs ${name}: open them together`);
  return file;
}

/** Adds a .glb or .gltf to the scene. Whatever it names is looked for among `resources`, and never fetched. */
export function loadModel(
  model: File,
  resources: readonly File[],
  scene: Scene,
  progress: SceneContext["progress"],
): Promise<void> {
  const urls: string[] = [];
  const preprocessUrlAsync = async (uri: string): Promise<string> =>
    urls[urls.push(URL.createObjectURL(resourceFor(uri.replace(/^file:/, ""), resources))) - 1];
  return reading(model, async () => {
    try {
      await withDeadline(
        AppendSceneAsync(model, scene, {
          pluginExtension: /\.glb$/i.test(model.name) ? ".glb" : ".gltf",
          pluginOptions: { gltf: { preprocessUrlAsync, extensionOptions: { [KTX2]: { enabled: false } } } },
          onProgress: ({ loaded, total }) => progress(`Reading ${model.name}`, total ? loaded / total : undefined),
        }),
      );
    } catch (cause) {
      const reason = messageOf(cause).replace(/^Unable to load from .*?: /, "");
      throw new Error(
        reason.includes(KTX2)
          ? "its textures are KTX2, whose decoder needs the network; export it with PNG, JPEG or WebP"
          : reason,
        { cause },
      );
    } finally {
      urls.forEach((url) => URL.revokeObjectURL(url));
    }
  });
}
