import { GUIDE_PAGES } from "../../support/guidePages.js";
import { PLAIN_TO_SEE } from "../harness.js";
import { describePage } from "./describePage.js";
import { expectGlowing, halosInApp } from "./emissiveApp.js";

describePage(GUIDE_PAGES.glowLayer, (testBlocks) => {
  const FIRST = "Change one line";

  testBlocks("the sign glows, and the excluded sky does not", [FIRST], async (run, examples) => {
    expectGlowing(await halosInApp(run, examples), ["sign"]);
  });

  testBlocks(
    "the selector gives the crate alone a blue glow",
    [FIRST, "Keep your selectors"],
    async (run, examples) => {
      const halos = await halosInApp(run, examples);
      expectGlowing(halos, ["crate"]);
      const [red, green, blue] = halos.crate;
      expect(blue).toBeGreaterThan(Math.max(red, green) + PLAIN_TO_SEE);
    },
  );

  testBlocks("the sign's halo gets warmer and wider", [FIRST, "Go beyond GlowLayer"], async (run, examples) => {
    const farFromWhiteSign = async (pasted) => (await halosInApp(run, pasted, [1, 1, 1], 1.5)).sign;
    const [redBefore, , blueBefore] = await farFromWhiteSign(examples.slice(0, 1));
    const [red, , blue] = await farFromWhiteSign(examples);
    expect(redBefore).toBe(blueBefore);
    expect(red).toBeGreaterThan(1.5 * redBefore);
    expect(blue).toBeLessThan(0.8 * red);
  });
});
