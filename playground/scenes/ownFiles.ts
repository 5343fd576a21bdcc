import type { Scene } from "@babylonjs/core/scene.js";
import type { BloomOptions } from "../../dist/index.js";
import { loadEnvironment, loadPhotograph, showEnvironment } from "../environment/environment.js";
import type { OwnFiles } from "../files/sortFiles.js";
import { frame } from "./kit/framing.js";
import { vec } from "./kit/shapes.js";
import { addMirrorBalls, EXPOSURE_SLIDER, exposeFrom } from "./photographs.js";
import type { SceneContext, SceneDefinition, SceneHandle, Sky } from "./types.js";

function frameModel({ camera }: SceneContext, scene: Scene, name: string): void {
  const { min, max } = scene.getWorldExtends((mesh) => mesh.getTotalVertices() > 0);
  const size = max.subtract(min).length();
  if (!(size > 0 && min.x <= max.x && Number.isFinite(size))) throw new Error(`${name} holds no mesh to show.`);
  const centre = min.add(max).scale(0.5);
  frame(camera, centre.add(vec(0.35, 0.25, 1.1).scale(size)), centre);
  camera.minZ = size / 100;
  camera.maxZ = size * 100;
}

const HALL: Sky = { photograph: "hall", exposure: 0.5 };

/** The visitor's model in their environment. `sky`, or mirror balls, stand in for the one that is missing. */
export function ownFilesScene(files: OwnFiles, look: BloomOptions, sky = HALL): SceneDefinition {
  const { model, resources, environment } = files;
  async function build(context: SceneContext): Promise<SceneHandle> {
    const { scene, camera, progress } = context;
    const texture = await (environment
      ? loadEnvironment(environment, scene, progress)
      : loadPhotograph(sky.photograph, scene));
    if (!environment) texture.level = sky.level ?? 1;
    if (model) {
      const { loadModel } = await import("../files/model.js");
      await loadModel(model, resources, scene, progress);
      frameModel(context, scene, model.name);
    }
    showEnvironment(scene, texture, camera.maxZ);
    return {
      animate: model ? undefined : addMirrorBalls(context, texture, 0),
      ...exposeFrom(scene, environment ? 1 : sky.exposure),
    };
  }
  const names = [model, environment].flatMap((file) => file?.name ?? []).join(" in ");
  return {
    title: "Your files",
    caption: `${names}. Files stay on this device: a link carries only the settings.`,
    look,
    slider: EXPOSURE_SLIDER,
    sky,
    files,
    build,
  };
}
