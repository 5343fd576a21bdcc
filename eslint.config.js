import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

const babylonRoot = { name: "@babylonjs/core", message: "Import by deep path: the root reaches thousands of modules." };

/** Imports go one way: camera | frameGraph -> scene -> passes -> plan -> settings | math. */
function layer(folder, forbiddenFolders, forbiddenPackages) {
  const group = [...forbiddenFolders.map((name) => `**/${name}/*`), ...forbiddenPackages];
  const patterns = [{ group, caseSensitive: true, message: "See the layers in docs/architecture.md." }];
  return {
    files: [`src/${folder}`],
    rules: { "no-restricted-imports": ["error", { paths: [babylonRoot], patterns }] },
  };
}

const ui = ["@babylonjs/inspector", "react"];
const engine = ["@babylonjs/**", "react"];
const hosts = ["camera", "frameGraph", "inspector"];

export default tseslint.config(
  { ignores: ["dist", "build", "**/*.generated.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ["src/**", "playground/**/*.ts", "benchmarks/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["playground/snippets/**"],
    languageOptions: {
      globals: {
        BABYLON: "readonly",
        INSPECTOR: "readonly",
        MultiGaussianBloom: "readonly",
        engine: "readonly",
        canvas: "readonly",
      },
    },
  },
  layer("math/**", [...hosts, "scene", "passes", "plan", "settings"], engine),
  layer("settings/**", [...hosts, "scene", "passes", "plan"], engine),
  layer("plan/**", [...hosts, "scene", "passes"], engine),
  layer("passes/**", [...hosts, "scene"], ui),
  layer("scene/**", hosts, ui),
  layer("camera/**", ["frameGraph", "inspector"], ui),
  layer("frameGraph/**", ["camera", "inspector"], ui),
  layer("index.ts", ["frameGraph", "inspector"], ui),
);
