type Gl = WebGL2RenderingContext;
type Method = { [Name in keyof Gl]: Gl[Name] extends (...args: never[]) => unknown ? Name : never }[keyof Gl];

const DRAW_CALLS = [
  "drawArrays",
  "drawElements",
  "drawArraysInstanced",
  "drawElementsInstanced",
  "drawRangeElements",
] as const;

/** Calls `listener` after each call of a method of this one context. Returns the way to stop. */
export function afterCall<Args extends unknown[]>(
  gl: Gl,
  method: Method,
  listener: (...args: Args) => void,
): () => void {
  const original = gl[method] as (...args: unknown[]) => unknown;
  Reflect.set(gl, method, (...args: Args) => {
    const result = original.apply(gl, args);
    listener(...args);
    return result;
  });
  return () => Reflect.deleteProperty(gl, method);
}

/** Runs `render`, with a call of `listener` after each of its draws. */
export function afterEachDraw(gl: Gl, render: () => void, listener: () => void): void {
  const stops = DRAW_CALLS.map((method) => afterCall(gl, method, listener));
  try {
    render();
  } finally {
    for (const stop of stops) stop();
  }
}
