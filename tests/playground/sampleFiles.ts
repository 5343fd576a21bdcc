// Small files of each kind that a visitor may open. Each has one telling colour.
import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { encodeRadiance } from "../../scripts/radianceFile.js";

export interface SampleFile {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

export const file = (name: string, content: Buffer | string): SampleFile => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(content),
});
export const cutShort = ({ name, buffer }: SampleFile): SampleFile =>
  file(name, buffer.subarray(0, Math.floor(buffer.length * 0.7)));

export const triangle = Buffer.from(new Float32Array([-1, -1, 0, 1, -1, 0, 0, 1, 0]).buffer);

/** One glowing triangle, whose corners are in the buffer at `uri`. */
export function gltf(emissiveFactor: number[], uri?: string, more: object = {}): string {
  return JSON.stringify({
    asset: { version: "2.0" },
    extensionsUsed: ["KHR_materials_emissive_strength"],
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [
      {
        doubleSided: true,
        pbrMetallicRoughness: { baseColorFactor: [0, 0, 0, 1] },
        emissiveFactor,
        extensions: { KHR_materials_emissive_strength: { emissiveStrength: 2 } },
      },
    ],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: "VEC3", min: [-1, -1, 0], max: [1, 1, 0] }],
    bufferViews: [{ buffer: 0, byteLength: triangle.length }],
    buffers: [{ byteLength: triangle.length, uri }],
    ...more,
  });
}

/** What exported models often hold: a texture, an animation, a skin, a morph target, a camera, a light and glass. */
export function elaborateGltf(imageUri: string): string {
  const floats = [
    [-1, -1, 0, 1, -1, 0, 0, 1, 0],
    [0, 0, 1, 0, 0, 1],
    [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0],
    [0, 0, 0],
    [0, 1, 2],
  ];
  const bytes = Buffer.from(new Float32Array(floats.flat()).buffer);
  const accessor = (list: number, type: string, more: object = {}): object => ({
    bufferView: 0,
    byteOffset: 4 * floats.slice(0, list).flat().length,
    componentType: 5126,
    count: 3,
    type,
    ...more,
  });
  const attributes = { POSITION: 0, TEXCOORD_0: 1, WEIGHTS_0: 2, JOINTS_0: 3 };
  return gltf([], undefined, {
    extensionsUsed: ["KHR_materials_transmission", "KHR_materials_clearcoat", "KHR_lights_punctual"],
    extensions: { KHR_lights_punctual: { lights: [{ type: "spot", spot: {}, intensity: 0.01 }] } },
    scenes: [{ nodes: [0, 1, 2, 3] }],
    nodes: [
      { mesh: 0, skin: 0 },
      {},
      { camera: 0, extensions: { KHR_lights_punctual: { light: 0 } } },
      { mesh: 1, translation: [0.8, 0.8, 0], scale: [0.2, 0.2, 0.2] },
    ],
    skins: [{ joints: [1] }],
    cameras: [{ type: "perspective", perspective: { yfov: 1, znear: 1 } }],
    animations: [
      { channels: [{ sampler: 0, target: { node: 3, path: "translation" } }], samplers: [{ input: 4, output: 0 }] },
    ],
    meshes: [
      { primitives: [{ attributes, targets: [{ POSITION: 0 }], material: 0 }], weights: [0.1] },
      { primitives: [{ attributes: { POSITION: 0 }, material: 1 }] },
    ],
    materials: [
      {
        doubleSided: true,
        pbrMetallicRoughness: { baseColorFactor: [0, 0, 0, 1] },
        emissiveFactor: [1, 1, 1],
        emissiveTexture: { index: 0 },
      },
      {
        doubleSided: true,
        extensions: {
          KHR_materials_transmission: { transmissionFactor: 1 },
          KHR_materials_clearcoat: { clearcoatFactor: 1 },
        },
      },
    ],
    textures: [{ source: 0 }],
    images: [{ uri: imageUri }],
    accessors: [
      accessor(0, "VEC3", { min: [-1, -1, 0], max: [1, 1, 0] }),
      accessor(1, "VEC2"),
      accessor(2, "VEC4"),
      accessor(3, "VEC4", { componentType: 5121 }),
      accessor(4, "SCALAR", { min: [0], max: [2] }),
    ],
    bufferViews: [{ buffer: 0, byteLength: bytes.length }],
    buffers: [{ byteLength: bytes.length, uri: `data:application/octet-stream;base64,${bytes.toString("base64")}` }],
  });
}

/** Two triangles, left and right, which glow with a picture each. Their corners are at `bufferUri`. */
export function twoPictureGltf(imageUris: string[], bufferUri?: string, more: object = {}): string {
  const sides = [0, 1];
  return gltf([], bufferUri, {
    scenes: [{ nodes: sides }],
    nodes: sides.map((mesh) => ({ mesh, translation: [2 * mesh - 1, 0, 0] })),
    meshes: sides.map((material) => ({ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 }, material }] })),
    materials: sides.map((index) => ({
      doubleSided: true,
      pbrMetallicRoughness: { baseColorFactor: [0, 0, 0, 1] },
      emissiveFactor: [1, 1, 1],
      emissiveTexture: { index },
    })),
    textures: sides.map((side) => ({ source: side % imageUris.length })),
    images: imageUris.map((uri) => ({ uri })),
    accessors: [
      { bufferView: 0, componentType: 5126, count: 3, type: "VEC3", min: [-1, -1, 0], max: [1, 1, 0] },
      { bufferView: 0, componentType: 5126, count: 3, type: "VEC2" },
    ],
    ...more,
  });
}

export function glb(emissiveFactor: number[], more: object = {}): Buffer {
  const words = (...values: number[]): Buffer => Buffer.from(new Uint32Array(values).buffer);
  const text = gltf(emissiveFactor, undefined, more);
  const json = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)));
  const chunks = Buffer.concat([
    words(json.length),
    Buffer.from("JSON"),
    json,
    words(triangle.length),
    Buffer.from("BIN\0"),
    triangle,
  ]);
  return Buffer.concat([Buffer.from("glTF"), words(2, 12 + chunks.length), chunks]);
}

export function hdr(color: number[]): Buffer {
  return encodeRadiance({ width: 16, height: 8, data: Array.from({ length: 16 * 8 }, () => [...color, 1]).flat() });
}

const packed = (path: string): Buffer =>
  Buffer.from(/base64,([^'"]+)/.exec(readFileSync(`node_modules/@pmndrs/assets/${path}.js`, "utf8"))[1], "base64");

/** A real photograph, with DWAB compression. */
export const exr = (name: string): Buffer => packed(`hdri/${name}.exr`);

export const compressedGlb = (): Buffer => packed("models/suzi.glb");

export function png(size: number, color: number[]): Buffer {
  return PNG.sync.write(
    Object.assign(new PNG({ width: size, height: size }), {
      data: Buffer.alloc(4 * size * size, Uint8Array.from([...color.map((value) => 255 * value), 255])),
    }),
  );
}

/** Babylon's own format: a manifest, then six PNG faces for each mip level. */
export function env(color: number[]): Buffer {
  const faces = [4, 2, 1].flatMap((size) => Array<Buffer>(6).fill(png(size, color)));
  const mipmaps = faces.map(({ length }, index) => ({ length, position: Buffer.concat(faces.slice(0, index)).length }));
  const black = [0, 0, 0];
  const irradiance = { x: black, y: black, z: black, xx: color, yy: color, zz: color, yz: black, zx: black, xy: black };
  const manifest = JSON.stringify({ version: 1, width: 4, irradiance, specular: { mipmaps, lodGenerationScale: 0.8 } });
  return Buffer.concat([Buffer.from("86168796f6d69636", "hex"), Buffer.from(`${manifest}\0`), ...faces]);
}
