import { launchBrowser, SOFTWARE_WEBGPU_FLAGS } from "../../scripts/browser.js";
import { hasMesa, launchOnMesa } from "../../scripts/mesa.js";

/** For the Inspector, whose buttons and text a software GPU draws slowly. With these, a WebGPU canvas does not show. */
export const PLAIN_PAGE_FLAGS = ["--disable-gpu-compositing", "--disable-gpu-rasterization"];

/** What draws WebGL in the pixel tests: Mesa, which is the quicker, unless it is missing or WEBGL_ON says otherwise. */
export function webGlRenderer({ env = process.env, findMesa = hasMesa } = {}) {
  const wanted = env.WEBGL_ON || "mesa";
  if (wanted !== "mesa" && wanted !== "swiftshader")
    throw new Error(`WEBGL_ON must be "mesa" or "swiftshader", not "${wanted}".`);
  return wanted === "mesa" && findMesa() ? "mesa" : "swiftshader";
}

/** One browser for both back ends. WebGPU is always on SwiftShader. */
export function launchForBothBackEnds(extraFlags = []) {
  return webGlRenderer() === "mesa"
    ? launchOnMesa([...SOFTWARE_WEBGPU_FLAGS, ...extraFlags])
    : launchBrowser(extraFlags);
}
