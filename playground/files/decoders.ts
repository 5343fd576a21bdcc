import { DracoDecoder } from "@babylonjs/core/Meshes/Compression/dracoDecoder.js";
import { MeshoptCompression } from "@babylonjs/core/Meshes/Compression/meshoptCompression.js";

const local = (file: string): string => new URL(`assets/${file}`, document.baseURI).href;

/** Babylon would fetch these from its CDN. scripts/playgroundAssets.js copies them. */
export function useLocalDecoders(): void {
  DracoDecoder.DefaultConfiguration = {
    wasmUrl: local("draco_wasm_wrapper_gltf.js"),
    wasmBinaryUrl: local("draco_decoder_gltf.wasm"),
    numWorkers: 1,
  };
  MeshoptCompression.Configuration = { decoder: { url: local("meshopt_decoder.js") } };
}
