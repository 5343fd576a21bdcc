import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { frameSecondsOf } from "../../babylon/frameTime.js";
import { identityOf, unwrap } from "../../babylon/proxies.js";
import { wrongValue } from "../../settings/errors.js";
import { settingNames } from "../../settings/registry.js";
import { applyPatch, cloneState, defaultState } from "../../settings/state.js";
import type { BloomOverrides, BloomPatch, BloomState } from "../../settings/types.js";
import { checkKeys, checkNumber, validateOptions } from "../../settings/validate.js";
import { checkAlive } from "../checkAlive.js";
import { ThingMap } from "../thingMap.js";

/** The options of `addVolume`. */
export interface BloomVolumeOptions {
  /** The name that the panels show. The default is the mesh's name. */
  name?: string;
  /**
   * The volume is the oriented bounding box of this mesh, even if the mesh is hidden. With no mesh, the volume covers
   * the whole world.
   */
  mesh?: AbstractMesh | null;
  /** The settings to override. The others keep their values. */
  settings: BloomOverrides;
  /**
   * Where volumes overlap, the one with the higher priority wins. Among equals, the newer one wins. The default is 0.
   */
  priority?: number;
  /** The distance outside the box over which the volume fades to nothing, in world units. The default is 0. */
  blendDistance?: number;
  /** The time that a full fade in or out takes, in seconds. The default is 0. */
  blendTime?: number;
  /** How strongly the volume applies, from 0 to 1. The default is 1. */
  weight?: number;
}

/** A region in which the bloom has other settings. `addVolume` returns one. */
export interface BloomVolume {
  /** Changes any of the volume's options. If one of them is wrong, this throws and changes nothing. */
  set(options: Partial<BloomVolumeOptions>): void;
  /** Removes the volume from the bloom. The mesh stays in the scene. */
  dispose(): void;
}

export type Volume = Required<Omit<BloomVolumeOptions, "settings">> & { settings: BloomPatch };

interface Viewpoint {
  readonly state: BloomState;
  /** How far each volume has faded in. */
  readonly influences: WeakMap<Volume, number>;
  frameId: number;
}

/** The settings that the bloom has to prepare for if any volume or camera turns them on. */
type Switch = "enabled" | "emissiveStrength";

const MAX = Number.MAX_VALUE;

/** A whole look, such as `bloom.settings`, names most settings without anyone having asked to change them. */
export function isWholeLook(options: object): boolean {
  return 2 * Object.keys(options).length > settingNames().length;
}

/** The settings of a volume or of a camera. */
export function validateOverrides(options: unknown): BloomPatch {
  const { preserveColors, ...patch } = validateOptions(options);
  if (preserveColors === undefined || isWholeLook(patch)) return patch;
  throw new Error(
    "Bloom: preserveColors cannot be set in a volume or a camera override, because every material would compile " +
      "again. Set it on the bloom itself.",
  );
}

export function validateVolume(options: unknown): Volume {
  checkKeys("volume option", options, ["name", "mesh", "settings", "priority", "blendDistance", "blendTime", "weight"]);
  const mesh = unwrap(options.mesh ?? null) as AbstractMesh | null;
  if (mesh !== null && typeof mesh.getBoundingInfo !== "function") throw wrongValue("a volume's mesh", mesh, "a mesh");
  return {
    name: String(options.name ?? mesh?.name ?? "World"),
    mesh,
    settings: validateOverrides(options.settings),
    priority: checkNumber("priority", options.priority ?? 0, -MAX, MAX),
    blendDistance: checkNumber("blendDistance", options.blendDistance ?? 0, 0, MAX),
    blendTime: checkNumber("blendTime", options.blendTime ?? 0, 0, MAX),
    weight: checkNumber("weight", options.weight ?? 1, 0, 1),
  };
}

/** 1 inside the box, falling linearly to 0 at the blend distance. */
function closeness({ mesh, blendDistance }: Volume, eye: Vector3): number {
  if (!mesh) return 1;
  // The scene updates its matrices later in the frame, and never those of disabled meshes.
  mesh.computeWorldMatrix();
  const box = mesh.getBoundingInfo().boundingBox;
  // Most volumes are far away.
  if (eye.x < box.minimumWorld.x - blendDistance || eye.x > box.maximumWorld.x + blendDistance || mesh.isDisposed())
    return 0;
  const { centerWorld, directions, extendSize } = box;
  const x = eye.x - centerWorld.x;
  const y = eye.y - centerWorld.y;
  const z = eye.z - centerWorld.z;
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) {
    const direction = directions[axis];
    const scale = direction.length();
    if (scale === 0) return 0;
    const outside =
      Math.abs(x * direction.x + y * direction.y + z * direction.z) / scale -
      scale * (axis === 0 ? extendSize.x : axis === 1 ? extendSize.y : extendSize.z);
    if (outside > blendDistance) return 0;
    if (outside > 0) squared += outside * outside;
  }
  return squared === 0 ? 1 : Math.max(1 - Math.sqrt(squared) / blendDistance, 0);
}

/** Lays volumes, and then a camera's own overrides, over the user's settings, which it never writes to. */
export class Volumes {
  public readonly overrides = new ThingMap<Camera, BloomPatch>();
  /** Oldest first. */
  readonly #volumes = new Set<Volume>();
  /** Made when it is next read, so that no change has to go through all the volumes. */
  #sorted: Volume[] | undefined;
  /** The volumes and cameras that turn each on. */
  readonly #turningOn: Record<Switch, Set<object>> = { enabled: new Set(), emissiveStrength: new Set() };
  readonly #viewpoints = new ThingMap<Camera, Viewpoint>();
  /** Those that were taken out because their mesh had been disposed. Another mesh brings one back. */
  readonly #orphans = new WeakSet<Volume>();
  readonly #onChanged: () => void;
  #isDisposed = false;

  public constructor(onChanged: () => void) {
    this.#onChanged = onChanged;
  }

  /** Lowest priority first. */
  public get list(): readonly Volume[] {
    return (this.#sorted ??= [...this.#volumes].sort((a, b) => a.priority - b.priority));
  }

  public add(options: BloomVolumeOptions): BloomVolume {
    const volume = validateVolume(options);
    checkAlive(volume.mesh, "volume");
    this.update(volume, true);
    return {
      set: (changes) => {
        const valid = validateVolume({ ...volume, ...changes });
        checkAlive(changes.mesh, "volume");
        const moves = changes.priority !== undefined || valid.priority !== volume.priority;
        const returns = changes.mesh !== undefined && this.#orphans.has(volume);
        this.update(Object.assign(volume, valid), returns || (moves && this.#volumes.has(volume)) || undefined);
      },
      dispose: () => this.update(volume, false),
    };
  }

  /** Call after changing a volume. With `isListed`, it also becomes the newest, or is taken out. */
  public update(volume: Volume, isListed?: boolean): void {
    if (isListed !== undefined) {
      this.#sorted = undefined;
      this.#volumes.delete(volume);
      this.#orphans.delete(volume);
    }
    if (isListed && !this.#isDisposed) this.#volumes.add(volume);
    this.#noteSwitches(volume, this.#volumes.has(volume) ? volume.settings : null);
    this.#onChanged();
  }

  public setOverrides(camera: Camera, options: BloomOverrides | null): void {
    if (typeof camera?.getProjectionMatrix !== "function") throw wrongValue("what has overrides", camera, "a camera");
    if (options === null) {
      this.overrides.delete(camera);
    } else {
      checkAlive(camera, "overrides");
      const patch = validateOverrides(options);
      if (!this.#isDisposed) this.overrides.set(camera, patch);
    }
    this.#noteSwitches(identityOf(camera), this.overrides.get(camera));
    this.#onChanged();
  }

  /** Whether anything here can turn on a setting that the user has off, or at 0. */
  public turnsOn(name: Switch): boolean {
    return this.#turningOn[name].size > 0;
  }

  /** Call when an effect has been registered. Fades that are under way go on. */
  public addNewSettings(): void {
    for (const { state } of this.#viewpoints.values()) Object.assign(state, cloneState(state));
  }

  /** How far a volume had faded in when this camera was last drawn, before its weight. */
  public influenceOf(volume: Volume, camera: Camera): number {
    return this.#viewpoints.get(camera)?.influences.get(volume) ?? 0;
  }

  public stateFor(camera: Camera, own: BloomState): BloomState {
    const { list } = this;
    if (list.length === 0 && this.overrides.size === 0) return own;
    if (!this.#viewpoints.has(camera))
      this.#viewpoints.set(camera, { state: defaultState(), influences: new WeakMap(), frameId: -1 });
    const viewpoint = this.#viewpoints.get(camera)!;
    const { state, influences } = viewpoint;
    const scene = camera.getScene();
    if (viewpoint.frameId === scene.getFrameId()) return state;
    viewpoint.frameId = scene.getFrameId();

    const seconds = frameSecondsOf(scene);
    camera.computeWorldMatrix();
    const eye = camera.globalPosition;
    applyPatch(state, own);
    for (let i = 0; i < list.length; i++) {
      const volume = list[i];
      const wanted = closeness(volume, eye);
      const before = influences.get(volume) ?? 0;
      if (wanted === 0 && before === 0) continue;
      const most = volume.blendTime > 0 ? seconds / volume.blendTime : 1;
      const influence = Math.min(Math.max(wanted, before - most), before + most);
      if (influence !== before) influences.set(volume, influence);
      if (influence > 0) applyPatch(state, volume.settings, influence * volume.weight);
    }
    const overrides = this.overrides.get(camera);
    if (overrides) applyPatch(state, overrides);
    return state;
  }

  /** A camera that has only been removed from the scene may be added again, so it keeps its overrides. */
  public forgetDisposedCameras(): void {
    for (const byCamera of [this.#viewpoints, this.overrides]) {
      for (const camera of byCamera.keys()) {
        if (!camera.isDisposed()) continue;
        byCamera.delete(camera);
        this.#noteSwitches(identityOf(camera), null);
      }
    }
  }

  /** Call as a frame ends. A volume whose mesh has been disposed goes once it has faded out of the frame's views. */
  public forgetDisposedMeshes(frameId: number): void {
    const { list } = this;
    for (let i = 0; i < list.length; i++) {
      const volume = list[i];
      if (!volume.mesh?.isDisposed() || this.#showsIn(volume, frameId)) continue;
      this.update(volume, false);
      this.#orphans.add(volume);
      // The app may still hold the volume.
      volume.mesh = null;
    }
  }

  /** What is added from here on is checked, and not kept. */
  public dispose(): void {
    this.#isDisposed = true;
    this.clear();
  }

  /** It tells nobody. */
  public clear(): void {
    this.#sorted = undefined;
    for (const held of [this.#volumes, this.overrides, this.#viewpoints, ...Object.values(this.#turningOn)])
      held.clear();
  }

  #showsIn(volume: Volume, frameId: number): boolean {
    for (const viewpoint of this.#viewpoints.values())
      if (viewpoint.frameId === frameId && viewpoint.influences.get(volume)) return true;
    return false;
  }

  #noteSwitches(owner: object, patch: BloomPatch | null | undefined): void {
    for (const [name, owners] of Object.entries(this.#turningOn)) {
      if (patch?.[name as Switch]) owners.add(owner);
      else owners.delete(owner);
    }
  }
}
