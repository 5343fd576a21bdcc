// Counts render targets from the WebGL calls alone, so that no bloom is taken at its word.
import { afterCall } from "./intercept.js";

type Gl = WebGL2RenderingContext;
type Storage = WebGLTexture | WebGLRenderbuffer;

interface Ledger {
  readonly allocations: Map<Storage, { format: number; pixels: number }>;
  readonly attached: Set<Storage | null>;
}

const FORMATS_BY_BYTES: Record<number, (keyof Gl)[]> = {
  1: ["R8", "STENCIL_INDEX8"],
  2: ["R16F", "RG8", "DEPTH_COMPONENT16"],
  4: [
    "RGBA",
    "RGBA8",
    "SRGB8_ALPHA8",
    "RGB10_A2",
    "R11F_G11F_B10F",
    "R32F",
    "RG16F",
    "DEPTH_COMPONENT24",
    "DEPTH_COMPONENT32F",
    "DEPTH24_STENCIL8",
    "DEPTH_STENCIL",
  ],
  8: ["RGBA16F", "RG32F", "DEPTH32F_STENCIL8"],
  16: ["RGBA32F", "RGBA32UI"],
};

const ledgers = new WeakMap<Gl, Ledger>();

function bytesPerPixel(gl: Gl, format: number): number {
  const entry = Object.entries(FORMATS_BY_BYTES).find(([, names]) => names.some((name) => gl[name] === format));
  if (!entry) throw new Error(`A render target has the format 0x${format.toString(16)}, whose size is not listed.`);
  return Number(entry[0]);
}

/** Wraps only calls that create or delete targets, so a timed frame does not pay for it. */
export function trackTargets(gl: Gl): void {
  const { allocations, attached }: Ledger = { allocations: new Map(), attached: new Set() };
  ledgers.set(gl, { allocations, attached });
  const allocate = (binding: number, format: number, width: number, height: number): void => {
    allocations.set(gl.getParameter(binding) as Storage, { format, pixels: width * height });
  };
  afterCall(gl, "texImage2D", (target: number, level: number, format: number, width: number, height: number) => {
    if (target === gl.TEXTURE_2D && level === 0) allocate(gl.TEXTURE_BINDING_2D, format, width, height);
  });
  afterCall(gl, "texStorage2D", (target: number, _levels: number, format: number, width: number, height: number) => {
    if (target === gl.TEXTURE_2D) allocate(gl.TEXTURE_BINDING_2D, format, width, height);
  });
  afterCall(gl, "renderbufferStorage", (_target: number, format: number, width: number, height: number) =>
    allocate(gl.RENDERBUFFER_BINDING, format, width, height),
  );
  afterCall(
    gl,
    "renderbufferStorageMultisample",
    (_target: number, samples: number, format: number, width: number, height: number) =>
      allocate(gl.RENDERBUFFER_BINDING, format, samples * width, height),
  );
  for (const method of ["framebufferTexture2D", "framebufferRenderbuffer"] as const) {
    afterCall(gl, method, (_target: number, _attachment: number, _kind: number, storage: Storage | null) =>
      attached.add(storage),
    );
  }
  for (const method of ["deleteTexture", "deleteRenderbuffer"] as const)
    afterCall(gl, method, (storage: Storage) => allocations.delete(storage));
}

/** The size of all live textures and renderbuffers that have been attached to a framebuffer. */
export function targetBytes(gl: Gl): number {
  const ledger = ledgers.get(gl);
  if (!ledger) throw new Error("This context's targets were not tracked.");
  let bytes = 0;
  for (const [storage, { format, pixels }] of ledger.allocations) {
    if (ledger.attached.has(storage)) bytes += pixels * bytesPerPixel(gl, format);
  }
  return bytes;
}
