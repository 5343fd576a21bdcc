// Scenes in which emitters are pure red and nothing else has any red, so the picture itself says where they show.
import * as B from "@babylonjs/core";
import { BloomPresets, MultiGaussianBloomPostProcess } from "../../../dist/index.js";
import { darkStage } from "./scenes.js";
import type { Stage } from "./stage.js";

const { ALWAYS, EQUAL, NOTEQUAL, LESS, GREATER, KEEP } = B.Constants;

export function markerMaterial(scene: B.Scene, emits: boolean): B.StandardMaterial {
  scene.ambientColor.setAll(1);
  return Object.assign(new B.StandardMaterial("marker", scene), {
    emissiveColor: new B.Color3(Number(emits), 0, 0),
    ambientColor: new B.Color3(0, emits ? 0 : 0.2 + ((scene.materials.length * 0.13) % 0.7), 0),
  });
}

export function addPanel(scene: B.Scene, emits: boolean, size: number, ...position: [number, number, number]): B.Mesh {
  const panel = B.CreatePlane("panel", { size }, scene);
  panel.position.set(...position);
  return Object.assign(panel, { material: Object.assign(markerMaterial(scene, emits), { backFaceCulling: false }) });
}

const withMaterial = (options: Partial<B.Material>) => (mesh: B.Mesh) => Object.assign(mesh.material, options);
const withStencil = (options: object) => (mesh: B.Mesh) =>
  Object.assign(mesh.material.stencil, { enabled: true, ...options });

export const TRAITS = {
  plain() {},
  glass: withMaterial({ alpha: 0.5 }),
  "glass that writes depth": withMaterial({ alpha: 0.5, forceDepthWrite: true }),
  "glass with a depth prepass": withMaterial({ alpha: 0.5, needDepthPrePass: true }),
  "a depth prepass": withMaterial({ needDepthPrePass: true }),
  "only depth": withMaterial({ disableColorWrite: true }),
  "no depth": withMaterial({ disableDepthWrite: true }),
  always: withMaterial({ depthFunction: ALWAYS }),
  less: withMaterial({ depthFunction: LESS }),
  greater: withMaterial({ depthFunction: GREATER }),
  decal: withMaterial({ zOffset: -2 }),
  "marks the stencil": withStencil({}),
  "inside the stencil": withStencil({ func: EQUAL }),
  "outside the stencil": withStencil({ func: NOTEQUAL, opStencilDepthPass: KEEP }),
  "outside the stencil, and marks it": withStencil({ func: NOTEQUAL }),
  outlined: (mesh: B.Mesh) =>
    Object.assign(mesh, { renderOutline: true, outlineWidth: 0.08, outlineColor: B.Color3.Blue() }),
  instanced: (mesh: B.Mesh) => mesh.createInstance("twin").position.addInPlace(mesh.scaling.scale(0.3)),
  "outlined, with observers"(mesh: B.Mesh) {
    TRAITS.outlined(mesh);
    mesh.onBeforeRenderObservable.add(() => mesh.getEngine().setDepthWrite(true));
  },
  "with edges": (mesh: B.Mesh) =>
    Object.assign(mesh.enableEdgesRendering(), { edgesWidth: 20 }).edgesColor.set(0, 0, 1, 1),
  "only depth, by an observer"(mesh: B.Mesh) {
    mesh.onBeforeDrawObservable.add(() => mesh.getEngine().setColorWrite(false));
    mesh.onAfterRenderObservable.add(() => mesh.getEngine().setColorWrite(true));
  },
};

type Triple = [number, number, number];

export interface Thing {
  shape: "panel" | "box" | "ball" | "floor";
  trait: keyof typeof TRAITS;
  emits: boolean;
  group: number;
  size: number;
  position: Triple;
  rotation: Triple;
  /** It is a copy of the thing before it, moved by this share of the scene's scale. */
  gap: number | null;
}

export interface RandomScene {
  /** The distance of the camera. */
  scale: number;
  nearShare: number;
  depth: "usual" | "reverse" | "logarithmic" | "orthographic";
  samples: number;
  clearsBetweenGroups: boolean;
  things: Thing[];
}

function addThing(scene: B.Scene, { shape, position, rotation, size }: Thing, scale: number): B.Mesh {
  const create = { panel: B.CreatePlane, floor: B.CreatePlane, box: B.CreateBox, ball: B.CreateSphere }[shape];
  const mesh = create(shape, { segments: 6 } as never, scene);
  const isFloor = shape === "floor";
  mesh.position.set(...position).scaleInPlace(0.25 * scale);
  mesh.scaling.setAll((isFloor ? 200 : size) * scale);
  // A floor lies just below the eye, and is seen at a grazing angle.
  if (isFloor) mesh.position.y = -0.1 * size * scale;
  mesh.rotation.set(...(isFloor ? ([Math.PI / 2, 0, 0] as Triple) : rotation));
  return mesh;
}

/**
 * `wrong` counts the pixels whose bright pass is not the picture's red, and `changed` those whose green the second draw
 * has changed. `shown` and `dark` count the pixels that are partly red, and not red.
 */
export async function compareWithPicture(stage: Stage, samples = 1) {
  const look = { ...BloomPresets.dropIn, toneMapping: "none", samples, emissiveStrength: 1 } as const;
  const bloom = new MultiGaussianBloomPostProcess("bloom", stage.camera, { ...look, debugView: "bright" });
  const bright = await stage.settledFrame();
  bloom.debugView = "none";
  const glowing = stage.nextFrame();
  // Nothing is drawn again for a bloom that adds no glow.
  bloom.intensity = 0;
  const picture = stage.nextFrame();
  const counts = { wrong: 0, changed: 0, shown: 0, dark: 0 };
  for (let i = 0; i < picture.data.length; i += 3) {
    // The picture is blended as it is encoded, so its red is the share of the emitter that shows.
    if (Math.abs(255 * (bright.data[i] / 255) ** 2.2 - picture.data[i]) > 5) counts.wrong++;
    if (glowing.data[i + 1] !== picture.data[i + 1]) counts.changed++;
    counts[picture.data[i] > 0 ? "shown" : "dark"]++;
  }
  return counts;
}

/** Runs `build` on a stage, whose shared engine it may give a reverse depth. */
export async function compareScene(build: (stage: Stage) => unknown, samples = 1, size = [160, 90]) {
  const stage = await darkStage(size[0], size[1]);
  try {
    await build(stage);
    return await compareWithPicture(stage, samples);
  } finally {
    stage.scene.dispose();
    stage.engine.useReverseDepthBuffer = false;
  }
}

export function compareRandomScene({ scale, nearShare, depth, samples, clearsBetweenGroups, things }: RandomScene) {
  return compareScene(({ scene, camera, engine }) => {
    engine.useReverseDepthBuffer = depth === "reverse";
    Object.assign(camera, { minZ: nearShare * scale, maxZ: 300 * scale }).position.z = -scale;
    if (depth === "orthographic") {
      const [orthoRight, orthoTop] = [0.8 * scale, 0.45 * scale];
      Object.assign(camera, { mode: 1, orthoRight, orthoTop, orthoLeft: -orthoRight, orthoBottom: -orthoTop });
    }
    scene.setRenderingAutoClearDepthStencil(1, clearsBetweenGroups);
    let placed: Thing;
    for (const thing of things) {
      const hugs = placed && thing.gap !== null;
      if (!hugs) placed = thing;
      const mesh = addThing(scene, placed, scale);
      if (hugs) mesh.position.addInPlaceFromFloats(0, thing.gap * scale, -thing.gap * scale);
      mesh.renderingGroupId = thing.group;
      mesh.material = markerMaterial(scene, thing.emits);
      mesh.material.backFaceCulling = placed.shape === "box" || placed.shape === "ball";
      mesh.material.useLogarithmicDepth = depth === "logarithmic";
      TRAITS[thing.trait](mesh);
    }
  }, samples);
}
