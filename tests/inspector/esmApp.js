// An application built on dist. It gives the tests the same globals as the script builds do.
import { Animation } from "@babylonjs/core/Animations/animation.js";
import "@babylonjs/core/Animations/animatable.js";
import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import "@babylonjs/core/Engines/AbstractEngine/abstractEngine.query.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { CreatePlane } from "@babylonjs/core/Meshes/Builders/planeBuilder.js";
import { Scene } from "@babylonjs/core/scene.js";
import { SelectionServiceIdentity, ShowInspector } from "@babylonjs/inspector";
import * as core from "../../dist/index.js";
import * as panels from "../../dist/tools/inspector/index.js";

window.BABYLON = {
  Animation,
  CreateBox,
  CreatePlane,
  Engine,
  FreeCamera,
  PBRMaterial,
  RawTexture,
  Scene,
  StandardMaterial,
  Vector3,
};
window.importEchoEffect = () => import("../effects/echoEffect.js");
window.importAutoExposure = () => import("../../dist/effects/autoExposure/index.js");
window.INSPECTOR = { SelectionServiceIdentity, ShowInspector };
window.MultiGaussianBloom = { ...core, ...panels };
// For the code of the manual.
window.MODULES = {
  "@babylonjs/inspector": window.INSPECTOR,
  "babylonjs-multi-gaussian-bloom": core,
  "babylonjs-multi-gaussian-bloom/inspector": panels,
};
