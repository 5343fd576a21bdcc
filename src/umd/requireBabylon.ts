// Runs before the classes are defined, where the error would be about a property of undefined.
import { checkBabylonVersion } from "../babylon/version.js";

const { BABYLON } = globalThis as { BABYLON?: { Engine: object } };
if (!BABYLON) throw new Error("Bloom: load babylon.js before multiGaussianBloom.umd.js.");
checkBabylonVersion(BABYLON.Engine);
