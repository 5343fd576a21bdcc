/** Rejects with what the script throws, if it does. */
export function loadScript(src: string): Promise<unknown> {
  const usual = window.onerror;
  return new Promise((onload, failed) => {
    window.onerror = (_message, _file, _line, _column, error) => failed(error);
    const onerror = () => failed(new Error(`${src} could not be loaded.`));
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  }).finally(() => (window.onerror = usual));
}

/** tests/package/app.ts, which has a copy of Babylon to itself, with only what it imports. */
export const importApp = () => import(new URL("app.js", location.href).href);

export function webGlRenderer(gl = document.createElement("canvas").getContext("webgl2")): string {
  if (!gl) throw new Error("The browser has no WebGL2.");
  const name: string = gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info").UNMASKED_RENDERER_WEBGL);
  // ANGLE wraps the name in its vendor, its API and its driver.
  return /SwiftShader|llvmpipe/.exec(name)?.[0] ?? name;
}
