// What a test has at hand in the page.
import * as B from "@babylonjs/core";
import * as GUI from "@babylonjs/gui";
import { GradientMaterial } from "@babylonjs/materials/gradient/gradientMaterial.js";
import { SkyMaterial } from "@babylonjs/materials/sky/skyMaterial.js";
import * as IWER from "iwer";
import { canvasTraitsOf } from "../../../dist/babylon/chain/canvas.js";
import * as chainOrder from "../../../dist/babylon/chain/chainOrder.js";
import * as compiling from "../../../dist/babylon/compiling.js";
import { isDisposed } from "../../../dist/babylon/disposal.js";
import { peelingPassesOf } from "../../../dist/babylon/linear/staleShaders.js";
import * as sharedDepth from "../../../dist/babylon/secondDraw/sharedDepth.js";
import { SnapshotReplay } from "../../../dist/babylon/secondDraw/snapshotReplay.js";
import * as internals from "../../../dist/babylon/internals.js";
import * as drawOverrides from "../../../dist/babylon/secondDraw/drawOverrides.js";
import { TemporaryOverrides } from "../../../dist/babylon/temporaryOverrides.js";
import * as sceneDepth from "../../../dist/babylon/sceneDepth.js";
import { COPY } from "../../../dist/render/copyShader.js";
import { PassRunner } from "../../../dist/render/passRunner.js";
import * as coreShaders from "../../../dist/generated/coreShaders.js";
import * as frameGraph from "../../../dist/hosts/frameGraph/index.js";
import * as glowLayer from "../../../dist/hosts/glowLayer/index.js";
import * as main from "../../../dist/index.js";
import { gaussianBlur } from "../../support/gaussianBlur.js";
import * as exposureModel from "../../support/exposure.js";
import * as glare from "../../support/glare.js";
import * as model from "../../support/model.js";
import * as picture from "../../support/picture.js";
import * as babylonPasses from "./babylonPasses.js";
import * as brightEdges from "./brightEdges.js";
import * as lensPictures from "./lensPictures.js";
import * as storedScenes from "./storedScenes.js";
import * as displayThings from "./displayThings.js";
import * as bench from "./bench.js";
import * as busyApp from "./busyApp.js";
import * as census from "./census.js";
import * as devices from "./devices.js";
import * as frames from "./frames.js";
import * as glass from "./glass.js";
import * as glowingThings from "./glowingThings.js";
import * as glowLayers from "./glowLayers.js";
import * as graphs from "./graphs.js";
import * as hiding from "./hiding.js";
import * as kernels from "./kernels.js";
import { knownGlow } from "./knownGlows.js";
import * as laterDraws from "./laterDraws.js";
import * as laterBabylon from "./laterBabylon.js";
import * as materials from "./materials.js";
import * as meter from "./meter.js";
import { movingMaterials } from "./movingMaterials.js";
import * as pictures from "./pictures.js";
import { Reader } from "./reader.js";
import * as renderTargets from "./renderTargets.js";
import * as scenes from "./scenes.js";
import * as sequences from "./sequences.js";
import * as stage from "./stage.js";
import * as thingGlow from "./thingGlow.js";
import * as trails from "./trails.js";

const kit = {
  B,
  GUI,
  IWER,
  GradientMaterial,
  SkyMaterial,
  gaussianBlur,
  knownGlow,
  movingMaterials,
  Reader,
  importEchoEffect: () => import("../../effects/echoEffect.js"),
  importGhosts: () => import("../../../dist/effects/ghosts/index.js"),
  importConvolution: () => import("../../../dist/effects/convolution/index.js"),
  importGame: () => import("../../../dist/effects/game/index.js"),
  canvasTraitsOf,
  chainOrder,
  compiling,
  isDisposed,
  peelingPassesOf,
  sharedDepth,
  SnapshotReplay,
  coreShaders,
  COPY,
  PassRunner,
  sceneDepth,
  internals,
  drawOverrides,
  TemporaryOverrides,
  Bloom: main.MultiGaussianBloomPostProcess,
  ...main,
  ...frameGraph,
  ...glowLayer,
  ...model,
  ...glare,
  ...kernels,
  ...picture,
  ...babylonPasses,
  ...brightEdges,
  ...lensPictures,
  ...storedScenes,
  ...displayThings,
  ...bench,
  ...busyApp,
  ...census,
  ...devices,
  ...exposureModel,
  ...frames,
  ...glass,
  ...glowingThings,
  ...glowLayers,
  ...graphs,
  ...hiding,
  ...laterBabylon,
  ...laterDraws,
  ...materials,
  ...meter,
  ...pictures,
  ...renderTargets,
  ...scenes,
  ...sequences,
  ...stage,
  ...thingGlow,
  ...trails,
};

// OpenPBR fetches a texture of noise from Babylon's servers. The harness answers in their place.
B.Tools.AssetBaseUrl = "/assets";

export type Kit = typeof kit;
Object.assign(window, { kit });
