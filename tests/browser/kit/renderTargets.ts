import * as B from "@babylonjs/core";
import { darkStage } from "./scenes.js";
import type { Stage } from "./stage.js";

/** A pane that fills the middle of the view, and shows nothing but a render target of a grey room of 148. */
export async function showingTarget(kind: string, consumer: string) {
  const stage = await darkStage(96, 54);
  const { scene } = stage;
  const walls = B.CreateBox("walls", { size: 40, sideOrientation: B.Mesh.DOUBLESIDE }, scene);
  walls.material = Object.assign(new B.StandardMaterial("walls", scene), {
    disableLighting: true,
    emissiveColor: B.Color3.FromInts(148, 148, 148),
  });
  const target: B.RenderTargetTexture =
    kind === "probe"
      ? new B.ReflectionProbe("probe", 16, scene).cubeTexture
      : kind === "mirror"
        ? Object.assign(new B.MirrorTexture("mirror", 32, scene), { mirrorPlane: new B.Plane(0, 0, 1, 0) })
        : kind === "refraction"
          ? Object.assign(new B.RefractionTexture("refraction", 32, scene), {
              refractionPlane: new B.Plane(0, 0, -1, 0),
            })
          : new B.RenderTargetTexture("monitor", 32, scene);
  Object.assign(target, { renderList: [walls], ignoreCameraViewport: true });
  if (kind === "monitor") scene.customRenderTargets.push(target);

  const isPbr = consumer === "PBR";
  const material = isPbr ? new B.PBRMaterial("pane", scene) : new B.StandardMaterial("pane", scene);
  if (material instanceof B.PBRMaterial) {
    const isGlass = kind === "refraction";
    Object.assign(material, { metallic: Number(!isGlass), roughness: 0, emissiveColor: B.Color3.Black() });
    if (kind === "monitor") material.emissiveColor = B.Color3.White();
    // A tone curve tells a target that was drawn as without the bloom from one that is merely declared linear.
    scene.imageProcessingConfiguration.toneMappingEnabled = true;
  }
  material[{ refraction: "refractionTexture", monitor: "emissiveTexture" }[kind] ?? "reflectionTexture"] = target;
  B.CreatePlane("pane", { size: 4 }, scene).material = material;

  const centres = async () => {
    const picture = await stage.settledFrame();
    return (scene.activeCameras?.length ? [24, 72] : [48]).map((x) => picture.green(x, 27));
  };
  return { stage, centres };
}

/** How many sub-meshes have their shader prepared again during `action`, by the name of each camera that has any. */
export function preparedShaders({ scene }: Stage, action: () => void): Record<string, number> {
  const { prototype } = B.MaterialDefines;
  const { markAsProcessed } = prototype;
  const prepared = new Set<unknown>();
  prototype.markAsProcessed = function () {
    prepared.add(this);
    markAsProcessed.call(this);
  };
  try {
    action();
  } finally {
    prototype.markAsProcessed = markAsProcessed;
  }
  const subMeshes = scene.meshes.flatMap((mesh) => mesh.subMeshes);
  const counts = scene.cameras.map(({ name, renderPassId }): [string, number] => [
    name,
    subMeshes.filter((subMesh) => prepared.has(subMesh._drawWrappers[renderPassId]?.defines)).length,
  ]);
  return Object.fromEntries(counts.filter(([, count]) => count > 0));
}
