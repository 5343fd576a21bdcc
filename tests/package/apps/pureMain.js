import { BloomPresets, MultiGaussianBloomPostProcess } from "babylonjs-multi-gaussian-bloom";
import { gainsOf } from "./measure.js";
import { lampScene, LOOK } from "./pureStage.js";

const WHITE_TGA = "data:image/tga;base64,AAACAAAAAAAAAAAAAQABACAI/////w==";

window.measure = async () => {
  const scene = await lampScene();
  const faint = { ...LOOK, intensity: 0.001, dirtIntensity: 1000 };
  const bloom = new MultiGaussianBloomPostProcess("bloom", scene.activeCamera, faint);
  return gainsOf(scene, bloom, {
    glow: LOOK,
    dirt: { ...faint, dirtTexture: "generated" },
    dirtFromTga: { ...faint, dirtTexture: WHITE_TGA },
    starburst: { ...LOOK, gaussians: [], starburstIntensity: 2 },
    darkSkip: { ...LOOK, skipWhenDark: true },
    emission: { threshold: 2, emissiveStrength: 20 },
    dropIn: BloomPresets.dropIn,
  });
};
