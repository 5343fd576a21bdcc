import { requireInstalled } from "../../benchmarks/headless.js";
import { planJobs, rendererOf } from "../../benchmarks/renderers.js";

test.each([
  ["ANGLE (Mesa, llvmpipe (LLVM 19.1.7 256 bits), OpenGL ES 3.2)", true, "mesa"],
  ["ANGLE (Google, Vulkan 1.3.0 (SwiftShader Device (Subzero)), SwiftShader driver)", true, "swiftshader"],
  ["ANGLE (Intel, Mesa Intel(R) UHD Graphics 620, OpenGL 4.6)", false, "gpu"],
  ["ANGLE (Microsoft, Microsoft Basic Render Driver)", true, undefined],
])("%s is known by its own name", (renderer, software, expected) => {
  expect(rendererOf({ renderer, software })).toBe(expected);
});

test("both renderers run by default, and Mesa only what its limits and profile need", () => {
  expect(planJobs(undefined, { rounds: "3" })).toEqual([
    {
      renderer: "mesa",
      fields: { rounds: "3", sections: "compare,looks,profile,emitters,lenses,edges,game", sizes: "1080p" },
    },
    { renderer: "swiftshader", fields: { rounds: "3" } },
  ]);
  expect(planJobs(undefined, { sections: "growth" }).map(({ renderer }) => renderer)).toEqual(["swiftshader"]);
});

test("what cannot be run is refused before a browser starts", () => {
  expect(() => planJobs("gpu", {})).toThrow('renderers: "gpu"');
  expect(() => planJobs("mesa", { sections: "webgpu" })).toThrow("Mesa runs only");
  expect(() => requireInstalled("mesa", () => false)).toThrow(/Mesa is not installed.*--renderers swiftshader/s);
  expect(() => requireInstalled("swiftshader", () => false)).not.toThrow();
});
