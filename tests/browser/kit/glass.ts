import * as B from "@babylonjs/core";

/** A slanted block of green glass that shows the rest of the scene through itself, as glTF's transmission does. */
export function addTransmissiveGlass(scene: B.Scene, kind: "PBR" | "OpenPBR" = "PBR"): B.Mesh {
  const options = { generateMipMaps: true, type: B.Constants.TEXTURETYPE_HALF_FLOAT, samples: 4 };
  const behind = new B.RenderTargetTexture("behind", 256, scene, options);
  Object.assign(behind, { gammaSpace: false, disableImageProcessing: true, ignoreCameraViewport: true });
  behind.renderList = [...scene.meshes];
  const glass = B.CreatePlane("glass", { size: 4 }, scene);
  glass.position.z = -2;
  glass.rotation.y = 0.6;
  const tint = new B.Color3(0.3, 1, 0.5);
  if (kind === "OpenPBR") {
    const surface = { transmissionWeight: 1, transmissionColor: tint, specularRoughness: 0, specularWeight: 0 };
    glass.material = Object.assign(new B.OpenPBRMaterial("glass", scene), surface, {
      backgroundRefractionTexture: behind,
    });
    return glass;
  }
  const material = Object.assign(new B.PBRMaterial("glass", scene), { metallic: 0, roughness: 0, albedoColor: tint });
  Object.assign(material.subSurface, {
    isRefractionEnabled: true,
    refractionTexture: behind,
    useAlbedoToTintRefraction: true,
  });
  Object.assign(material.subSurface, { maximumThickness: 2, volumeIndexOfRefraction: 1.5, useThicknessAsDepth: true });
  glass.material = material;
  return glass;
}
