/** Rejects with what the script throws, if it does. */
export function loadScript(src: string): Promise<void> {
  return new Promise<void>((loaded, failed) => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    addEventListener("error", (event) => (event.stopImmediatePropagation(), failed(event.error)), options);
    const onload = () => (listening.abort(), loaded());
    document.head.append(Object.assign(document.createElement("script"), { src, onload }));
  });
}

/** tests/package/app.ts, which has a copy of Babylon to itself, with only what it imports. */
export const importApp = () => import(new URL("app.js", location.href).href);

export function webGlRenderer(gl = document.createElement("canvas").getContext("webgl2")): string {
  if (!gl) throw new Error("The browser has no WebGL2.");
  const name: string = gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info").UNMASKED_RENDERER_WEBGL);
  // ANGLE wraps the name in its vendor, its API and its driver.
  return /SwiftShader|llvmpipe \([^,)]*/.exec(name.replace(/ (\d+ bits)/, ", $1"))?.[0].replace(" (", ", ") ?? name;
}
