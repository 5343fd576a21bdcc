import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { IParticleSystem } from "@babylonjs/core/Particles/IParticleSystem.js";
import { meshesDrawnBy } from "../../babylon/secondDraw/drawnGroup.js";
import { Draw } from "./draw.js";
import type { EmitterLayers } from "./emitterLayers.js";
import { layersOf, type EmitterView } from "./emitterRules.js";
import type { ThingValues } from "./thingValues.js";
import { Occluders, type Surface } from "./occluders.js";
import { ScreenCoverage } from "./screenCoverage.js";
import { TraitsReader } from "./traitsReader.js";

/** The draws of the picture that have yet to be made again, in their order. Once grown, it allocates nothing. */
export class DrawLog {
  public readonly draws: Draw[] = [];
  public length = 0;
  /** Those that the view was expected to need, and those that its draws so far have added to. */
  public layers = 0;
  public readonly occluders = new Occluders();
  readonly #engine: AbstractEngine;
  readonly #traits: TraitsReader;
  readonly #targets: EmitterLayers;
  readonly #meshes: (AbstractMesh | null)[] = [];
  /** Where the first `#measured` draws are. It is filled in only when somebody asks. */
  readonly #coverage = new ScreenCoverage();
  #measured = 0;
  #camera!: Camera;
  #view!: EmitterView;
  /** All that the view has. An emitter that adds to each of them need not be asked what it hides. */
  #allLayers = 0;

  public constructor(engine: AbstractEngine, values: ThingValues, targets: EmitterLayers) {
    this.#engine = engine;
    this.#traits = new TraitsReader(values);
    this.#targets = targets;
  }

  public beginView(camera: Camera, view: EmitterView, allLayers: number): void {
    this.occluders.beginView(camera);
    this.#camera = camera;
    this.#view = view;
    this.layers = this.#allLayers = allLayers;
  }

  /** Whether the sub-mesh, or one of its instances, may share a pixel with a draw of the log. */
  public mayOverlap(subMesh: SubMesh, surface: Surface): boolean {
    if (!this.occluders.staysInBounds(surface)) return true;
    this.#measureDraws();
    const count = meshesDrawnBy(subMesh, this.#meshes);
    let overlaps = false;
    for (let i = 0; i < count; i++) overlaps ||= this.#coverage.mayHide(this.#meshes[i], true);
    this.#meshes.fill(null, 0, count);
    return overlaps;
  }

  /** Returns null if it need not be made again. */
  public addSubMesh(subMesh: SubMesh, surface: Surface): Draw | null {
    const { mesh, material, use } = surface;
    const traits = this.#traits;
    const draw = this.#next();
    const mayEmit = use.writesColor || use.isUnknown;
    traits.readSurface(subMesh, material);
    draw.refracted = mayEmit ? this.#targets.refractedBy(material) : null;
    // On WebGPU, a mesh's sub-meshes share one buffer of instances, which is uploaded before any of them is drawn.
    // Matrices that the app writes by hand are not written again for a part of the instances.
    const keepsAllInstances = mesh.subMeshes.length > 1 || mesh.manualUpdateOfWorldMatrixInstancedBuffer;
    const count = meshesDrawnBy(subMesh, this.#meshes);
    for (let i = 0; i < count; i++) {
      const instance = this.#meshes[i]!;
      this.#meshes[i] = null;
      traits.readMesh(instance);
      const layers = mayEmit ? layersOf(traits, this.#view, use.isBlended) : 0;
      const emits = layers !== 0 || draw.refracted !== null;
      const coversByEmitting = layers === this.#allLayers && !mesh.renderOutline;
      const mayOcclude = !coversByEmitting && this.occluders.mayHide(surface, instance);
      if (emits) this.occluders.addEmitter(surface, instance);
      if (emits || mayOcclude || keepsAllInstances) this.#addInstance(draw, instance);
      draw.layers |= layers;
      draw.mayOcclude ||= mayOcclude;
    }
    if (!this.#keep(draw)) return null;
    const spareState = draw.state;
    draw.state = surface.state;
    surface.state = spareState;
    draw.enablesAlphaMode = surface.enablesAlphaMode;
    draw.staysInBounds = this.occluders.staysInBounds(surface);
    draw.subMesh = subMesh;
    draw.material = material;
    draw.materialPeak = traits.materialPeak;
    draw.readsBuffer = traits.readsBuffer;
    draw.selected = traits.selected;
    draw.isBlended = use.isBlended;
    return draw;
  }

  public addParticles(system: IParticleSystem): void {
    const draw = this.#next();
    this.#traits.readParticles(system);
    draw.particles = system;
    draw.takeValuesOf(this.#traits);
    draw.layers = layersOf(this.#traits, this.#view, true);
    draw.isBlended = true;
    draw.mayOcclude = this.occluders.hasEmitters;
    if (draw.isEmitter) this.occluders.addParticles();
    if (this.#keep(draw)) draw.state.read(this.#engine);
  }

  /** For sprites, or a mesh's edges. */
  public addOccluder(other: Draw["other"]): void {
    const draw = this.#next();
    draw.other = other;
    draw.mayOcclude = this.occluders.hasEmitters;
    if (this.#keep(draw)) draw.state.read(this.#engine);
  }

  /** Call when the draws have been made again, or never will be. */
  public clear(): void {
    while (this.length > 0) this.draws[--this.length].reset();
    this.#measured = 0;
    this.occluders.settle();
  }

  #measureDraws(): void {
    if (this.#measured === 0) this.#coverage.reset(this.#camera.getScene().getTransformMatrix(), this.#camera);
    for (; this.#measured < this.length; this.#measured++) {
      const { staysInBounds, meshes, meshCount } = this.draws[this.#measured];
      if (!staysInBounds) this.#coverage.add(null, true);
      for (let i = 0; staysInBounds && i < meshCount; i++) this.#coverage.add(meshes[i], true);
    }
  }

  #next(): Draw {
    return (this.draws[this.length] ??= new Draw());
  }

  #addInstance(draw: Draw, instance: AbstractMesh): void {
    if (draw.meshCount === 0) draw.takeValuesOf(this.#traits);
    draw.differsByInstance ||= !draw.hasValuesOf(this.#traits);
    draw.meshes[draw.meshCount++] = instance;
  }

  #keep(draw: Draw): boolean {
    const matters = draw.isEmitter || draw.mayOcclude;
    this.layers |= draw.layers;
    if (matters) this.length++;
    else draw.reset();
    return matters;
  }
}
