import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { ThinTexture } from "@babylonjs/core/Materials/Textures/thinTexture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { BLEND_ONE, BLEND_ZERO } from "../../babylon/blendFactors.js";
import { emissionLimitOf } from "../../babylon/secondDraw/materials.js";
import { REFRACTION_SAMPLERS } from "../../babylon/secondDraw/materialShaders.js";
import type { Draw } from "./draw.js";
import type { SelectedEmission } from "./emissionSelector.js";
import type { Layer } from "./emitterLayers.js";
import { mostLightInScene, outshinesPicture, type EmitterView } from "./emitterRules.js";
import type { InstanceValues } from "./instanceValues.js";
import { ANY_LIGHT_LAYER, USUAL_GROUP, WHOLE_GROUP, type LayerRole } from "./layerRoles.js";
import type { ThingValues } from "./thingValues.js";

export interface BlendFactors {
  readonly source: number;
  readonly destination: number;
}

export type Role = "emits" | "occludes" | "refracts";

const SRC_ALPHA = Constants.GL_ALPHA_FUNCTION_SRC_ALPHA;
const ONE_MINUS_SRC_ALPHA = Constants.GL_ALPHA_FUNCTION_ONE_MINUS_SRC_ALPHA;

/** Tells an emitter's shader what to add to the bound layer. shaders/glsl/emitters says what each uniform is. */
export class EmitterUniforms {
  public role: Role = "occludes";
  public draw!: Draw;
  readonly #values: ThingValues;
  readonly #instanceValues: InstanceValues;
  readonly #materialEmission = new Color3();
  readonly #given = new Float32Array(6);
  #holdsLight = true;
  #layerRole!: LayerRole;
  #layer!: Layer;
  #view!: EmitterView;
  #refracted: ThinTexture | null = null;

  public constructor(values: ThingValues, instanceValues: InstanceValues) {
    this.#values = values;
    this.#instanceValues = instanceValues;
  }

  /** The layer's alpha is how much of each pixel emitters cover. */
  public get writesCoverage(): boolean {
    return this.#holdsLight && !this.#view.isLinear;
  }

  /** What the draw's colour has to be multiplied by for the layer, where its shader cannot weigh it. */
  public get plainWeight(): number {
    const { state } = this.#view;
    const { kind, group } = this.#layerRole;
    const isInGroup = group === WHOLE_GROUP || group === this.draw.group;
    const strength = isInGroup ? (this.draw.strength ?? state.defaultMeshStrength) : 0;
    if (this.#holdsLight) return (strength - this.#strengthInScene) / this.#layer.unit;
    const emits = kind === "emission" && this.draw.customEmission === "own";
    return emits ? (strength * state.emissiveStrength) / this.#layer.unit : 0;
  }

  public beginLayer(role: LayerRole, layer: Layer, view: EmitterView): void {
    this.#holdsLight = role.kind === "light" || role.kind === "metered";
    this.#layerRole = role;
    this.#layer = layer;
    this.#view = view;
  }

  public beginDraw(draw: Draw, role: Role, refracted: ThinTexture | null = null): void {
    this.draw = draw;
    this.role = role;
    this.#refracted = refracted;
  }

  /** @param destination The factor that is used, which may not be the material's own. */
  public bind(effect: Effect, adds: boolean, factors: BlendFactors, destination: number): void {
    this.#instanceValues.bind(effect);
    effect.setFloat("bloomOnlyOccludes", Number(!adds));
    if (!adds) return;
    effect.setFloat("bloomViewIsGamma", Number(!this.#view.isLinear));
    effect.setFloat("bloomLayerSteps", this.#layer.steps);
    this.#bindThing(effect);
    this.#bindWeights(effect);
    this.#bindThreshold(effect);
    this.#bindBlending(effect, factors, destination);
    if (this.draw.selected && this.role === "emits") this.#bindSelected(effect, this.draw.selected);
    for (let i = 0; this.#refracted && i < REFRACTION_SAMPLERS.length; i++) {
      const sampler = REFRACTION_SAMPLERS[i];
      if (effect.getSamplers().includes(sampler)) effect.setTexture(sampler, this.#refracted);
    }
  }

  /** A linear view has the thing's light in it already, at the default strength. */
  get #strengthInScene(): number {
    const { group } = this.#layerRole;
    const isReadWithScene = group === USUAL_GROUP || group === WHOLE_GROUP;
    return this.#view.isLinear && isReadWithScene ? this.#view.state.defaultMeshStrength : 0;
  }

  #bindThing(effect: Effect): void {
    const given = this.#given;
    const { kind, group } = this.#layerRole;
    this.draw.writeValues(given, 0);
    effect.setFloat4("bloomOwnValues", given[0], given[1], given[2], given[3]);
    effect.setFloat2("bloomOwnHalo", given[4], given[5]);
    effect.setFloat("bloomLayerGroup", group === WHOLE_GROUP ? -1 : group);
    effect.setFloat("bloomLayerHoldsReceivers", Number(kind === "receivers"));
    effect.setFloat("bloomMostInScene", mostLightInScene(this.#view));
  }

  #bindWeights(effect: Effect): void {
    const { material, materialPeak, particles, selected, layers } = this.draw;
    const { state, thresholdsSurfaces } = this.#view;
    const perUnit = this.role === "emits" ? 1 / this.#layer.unit : 0;
    const thresholdsItself = !this.#holdsLight && thresholdsSurfaces && !(layers & ANY_LIGHT_LAYER);
    effect.setFloat("bloomDefaultStrength", state.defaultMeshStrength);
    effect.setFloat("bloomStrengthInScene", this.#strengthInScene);
    effect.setFloat("bloomOutshinesPicture", Number(outshinesPicture(materialPeak, this.#view)));
    effect.setFloat("bloomLightWeight", this.#holdsLight ? perUnit : 0);
    effect.setFloat("bloomBrightWeight", thresholdsItself ? perUnit : 0);
    effect.setFloat("bloomEmissionWeight", this.#holdsLight ? 0 : perUnit);
    effect.setFloat("bloomRefractedWeight", Number(this.role === "refracts"));
    effect.setFloat("bloomEmissiveStrength", state.emissiveStrength);
    effect.setFloat("bloomMaterialEmits", Number(selected !== null || !this.#values.selector));
    effect.setFloat("bloomEmissionFollowsLight", Number(particles !== null));
    if (material) emissionLimitOf(material, this.#materialEmission);
    else this.#materialEmission.setAll(0);
    effect.setColor3("bloomMaterialEmission", this.#materialEmission);
  }

  #bindThreshold(effect: Effect): void {
    const { state, exposure, thresholdsSurfaces } = this.#view;
    effect.setFloat("bloomThreshold", state.threshold / exposure);
    effect.setFloat("bloomKneeWidth", (state.threshold * state.knee) / exposure);
    effect.setFloat("bloomMaxBrightness", thresholdsSurfaces ? state.maxBrightness / exposure : 1e20);
    effect.setFloat("bloomMeasuresLuminance", Number(state.brightnessMetric === "luminance"));
  }

  #bindBlending(effect: Effect, factors: BlendFactors, destination: number): void {
    const replaces = destination === BLEND_ZERO;
    const { isLinear } = this.#view;
    const lightFades = factors.source === SRC_ALPHA;
    // An emission that follows the light has faded along with it.
    const emissionFades = lightFades ? !this.draw.particles : factors.destination === ONE_MINUS_SRC_ALPHA;
    effect.setFloat("bloomPremultipliesLight", Number(lightFades));
    effect.setFloat("bloomPremultipliesEmission", Number(emissionFades));
    effect.setFloat("bloomAlphaFromAddedLight", Number(destination === BLEND_ONE));
    effect.setFloat("bloomAlphaFromBrightness", Number(replaces && this.#holdsLight && isLinear));
    effect.setFloat("bloomAlphaFromFog", Number(replaces && this.writesCoverage));
    effect.setFloat("bloomAlphaFromBrightPart", Number(replaces && !this.#holdsLight));
    effect.setFloat("bloomAlphaFromOpacity", Number(destination === ONE_MINUS_SRC_ALPHA));
  }

  #bindSelected(effect: Effect, { color, texture, gain }: SelectedEmission): void {
    effect.setColor3("bloomSelectedColor", color);
    effect.setFloat("bloomSelectedWhite", this.#values.selector!.white);
    effect.setFloat("bloomSelectedGain", gain);
    if (!texture) return;
    effect.setTexture("bloomSelectedTexture", texture);
    effect.setMatrix("bloomUvMatrix", texture.getTextureMatrix());
    effect.setFloat("bloomTextureGamma", texture.gammaSpace ? 1 : 1 / 2.2);
  }
}
