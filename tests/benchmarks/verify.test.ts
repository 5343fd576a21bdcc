import { verifyGlow } from "../../benchmarks/measure/verify.js";
import { field } from "../../benchmarks/pictures.js";
import type { Rig } from "../../benchmarks/rigs/types.js";

const picture = field({ width: 64, height: 32 }, 0.5);

/** A rig twice the picture's size, so the 16-texel light covers pixels 48 to 79. */
function rigShowing(light: number, glow: number) {
  const row = Uint8Array.from({ length: 128 * 4 }, (_, index) => (index >= 48 * 4 && index < 80 * 4 ? light : glow));
  const shown = [];
  const rig = {
    canvas: { width: 128, height: 64 },
    show: (next) => shown.push(next),
    render: () => {},
    readRow: async () => row,
  } as unknown as Rig;
  return { rig, shown };
}

test.each([
  ["a bloom", true, 40],
  ["a baseline", false, 0],
])("%s that does its job is left showing the picture", async (name, glows, glow) => {
  const { rig, shown } = rigShowing(255, glow);
  await verifyGlow(name, rig, glows, picture);
  expect(shown.at(-1)).toBe(picture);
});

test.each([
  ["a bloom with no glow", true, 255, 0],
  ["a baseline with the faintest glow", false, 255, 1],
  ["a baseline that draws nothing", false, 0, 0],
])("%s is refused", async (name, glows, light, glow) => {
  await expect(verifyGlow(name, rigShowing(light, glow).rig, glows, picture)).rejects.toThrow(name);
});
