import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { RenderingGroup } from "@babylonjs/core/Rendering/renderingGroup.js";
import { works } from "../../babylon/contracts/capabilities.js";
import { verifyIfOnGpu } from "../../babylon/contracts/verifyScene.js";
import {
  MESH_QUEUES,
  meshesDrawnBy,
  particlesOf,
  showsParticles,
  subMeshesOf,
  type DrawnGroup,
} from "../../babylon/secondDraw/drawnGroup.js";
import { hasRenderObservers } from "../../babylon/secondDraw/meshData.js";
import { drawnLayers, type EmitterLayers, type LayerFormat } from "./emitterLayers.js";
import {
  emissionOf,
  hasLightThatMayGlow,
  layersOf,
  strengthOf,
  surfaceLimitOf,
  type EmitterView,
} from "./emitterRules.js";
import { ANY_EMISSION_LAYER, ANY_LIGHT_LAYER, EMISSION_LAYERS, USUAL_GROUP } from "./layerRoles.js";
import type { ThingValues } from "./thingValues.js";
import { TraitsReader } from "./traitsReader.js";

/** The share that blue has of the luminance. By that measure, `maxBrightness` lets the most light through in blue. */
const BLUE_SHARE = 0.0722;

/** Looks over all that a view is about to draw, to find which layers it needs, and how few bits will do for them. */
export class LayerNeeds {
  public layers = 0;
  readonly #traits: TraitsReader;
  readonly #targets: EmitterLayers;
  readonly #meshes: (AbstractMesh | null)[] = [];
  #view!: EmitterView;
  #isSnapshot = false;
  // Of the emission layers.
  #peak = 0;
  #staysBelowWhite = true;
  #isUnbounded = false;

  public constructor(values: ThingValues, targets: EmitterLayers) {
    this.#traits = new TraitsReader(values);
    this.#targets = targets;
  }

  public survey(drawn: DrawnGroup, view: EmitterView): void {
    this.#view = view;
    this.#isSnapshot = drawn.camera.getEngine().snapshotRendering;
    this.layers = this.#peak = 0;
    this.#staysBelowWhite = true;
    this.#isUnbounded = drawn.refraction !== null;
    for (let id = drawn.group.index; id < drawn.groups.length; id++) {
      const group = drawn.groups[id];
      if (group) this.#surveyGroup(drawn, group);
    }
    this.#meshes.fill(null);
  }

  public chooseEmissionFormat(format: LayerFormat): void {
    const { state, thresholdsSurfaces } = this.#view;
    const isBounded = !this.#isUnbounded && (this.#staysBelowWhite || thresholdsSurfaces);
    const limit = surfaceLimitOf(this.#view);
    // An observer may still change an emission, so all that white can give fits in.
    const ofWhite = Math.min(state.emissiveStrength, limit);
    format.depth = !isBounded ? "floats" : this.#staysBelowWhite ? "bytes" : "tenBits";
    format.unit = (isBounded ? Math.max(this.#peak, ofWhite) : Math.max(state.emissiveStrength, 1)) || 1;
    format.isLimited = isBounded && thresholdsSurfaces;
  }

  #surveyGroup(drawn: DrawnGroup, group: RenderingGroup): void {
    for (let queue = 0; queue < MESH_QUEUES.length; queue++) {
      const subMeshes = subMeshesOf(drawn, MESH_QUEUES[queue], group);
      for (let i = 0; subMeshes && i < subMeshes.length; i++)
        this.#surveySubMesh(subMeshes.data[i], MESH_QUEUES[queue] === "transparent");
    }
    for (let i = 0; works("secondDrawOfParticles") && i < particlesOf(group).length; i++) {
      const system = particlesOf(group).data[i];
      verifyIfOnGpu(system);
      if (!showsParticles(drawn, system)) continue;
      this.#traits.readParticles(system);
      this.#count(true, true);
    }
  }

  #surveySubMesh(subMesh: SubMesh, isBlended: boolean): void {
    const material = subMesh.getMaterial();
    if (!material) return;
    const refracted = this.#targets.refractedBy(material);
    if (refracted) {
      this.layers |= drawnLayers(refracted);
      this.#isUnbounded = true;
    }
    // An observer may give a shared material an emission for this mesh alone.
    const mayEmitLater =
      this.#view.state.emissiveStrength > 0 && hasRenderObservers(subMesh.getRenderingMesh(), material);
    if (mayEmitLater) this.layers |= EMISSION_LAYERS[USUAL_GROUP].bit;
    this.#traits.readSurface(subMesh, material);
    const count = meshesDrawnBy(subMesh, this.#meshes);
    for (let i = 0; i < count; i++) {
      this.#traits.readMesh(this.#meshes[i]!);
      this.#count(isBlended, isBlended && material.alphaMode !== Constants.ALPHA_COMBINE);
    }
  }

  #count(isBlended: boolean, canPileUp: boolean): void {
    const traits = this.#traits;
    const view = this.#view;
    const layers = layersOf(traits, view, isBlended);
    this.layers |= layers;
    if (!(layers & ANY_EMISSION_LAYER)) return;
    const { state } = view;
    const limit = surfaceLimitOf(view);
    const addsLight = !(layers & ANY_LIGHT_LAYER) && hasLightThatMayGlow(traits, view);
    const emission = emissionOf(traits, view);
    // A snapshot is replayed while an emission above white grows.
    const growth = this.#isSnapshot && emission > 1 ? Infinity : 1;
    const mostLight = state.brightnessMetric === "luminance" ? limit / BLUE_SHARE : limit;
    // What shines on it may add a highlight.
    const light = Math.min(Math.max(traits.materialPeak * strengthOf(traits, view) * growth, limit), mostLight);
    const peak = Math.min(emission * growth * state.emissiveStrength, limit) + (addsLight ? light : 0);
    this.#peak = Math.max(this.#peak, peak);
    this.#staysBelowWhite &&= emission <= 1 && !addsLight;
    this.#isUnbounded ||= canPileUp || traits.readsBuffer || (addsLight && traits.strength !== undefined);
  }
}
