import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The folders of src. Each may import only those before it. */
const LAYERS = [
  "math",
  "settings",
  "plan",
  "io",
  "babylon",
  "render",
  "effects",
  "features",
  "hosts",
  "tools/tuning",
  "tools/panels",
  "tools/inspector",
  "umd",
];

/** Forbids the layers after `layer` and the folders named `siblings`, and packages that it must do without. */
function importRules(files, layer, siblings = []) {
  const rank = LAYERS.indexOf(layer);
  const folders = [...LAYERS.slice(rank + 1).map((later) => later.split("/").at(-1)), ...siblings];
  const patterns = [
    { regex: `^\\.(.*/)?(${folders.join("|")})/`, message: "See the layout in docs/internals/architecture.md." },
  ];
  if (rank < LAYERS.indexOf("babylon"))
    patterns.push({ regex: "^@babylonjs/", message: "This layer knows no engine." });
  if (rank < LAYERS.indexOf("tools/panels"))
    patterns.push({ regex: "^react", message: "Only the panels may need React." });
  if (rank < LAYERS.indexOf("tools/inspector"))
    patterns.push({ regex: "^@babylonjs/inspector", message: "The playground shows the panels without it." });
  const paths = [{ name: "@babylonjs/core", message: "Import by deep path: the root reaches thousands of modules." }];
  return { files: [files], rules: { "no-restricted-imports": ["error", { paths, patterns }] } };
}

const privateKeyword = {
  selector: "[accessibility='private']:not([kind='constructor'])",
  message: "Private members are written #name.",
};

/** A subclass may use what it inherits. `_status` and `_Parse` are our own. */
const babylonPrivateMembers = [
  "MemberExpression[property.name=/^_(?!status$|Parse$)/]:not([object.type='ThisExpression'], [object.type='Super'])",
  "ObjectPattern > Property[key.name=/^_/]",
  "Literal[value=/^_(?!status$)\\w/]",
].map((selector) => ({ selector, message: "Babylon's private members are used only in src/babylon." }));

export default tseslint.config(
  { ignores: ["dist", "build", "src/generated"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      "no-restricted-syntax": ["error", privateKeyword],
      // Prettier does not wrap comments.
      "max-len": [
        "error",
        { code: 120, ignoreStrings: true, ignoreTemplateLiterals: true, ignoreRegExpLiterals: true },
      ],
      // That is how an effect adds its settings' types.
      "@typescript-eslint/no-empty-object-type": ["error", { allowInterfaces: "with-single-extends" }],
    },
  },
  {
    files: ["src/**", "playground/**/*.ts", "benchmarks/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/**"],
    ignores: ["src/babylon/**"],
    rules: { "no-restricted-syntax": ["error", privateKeyword, ...babylonPrivateMembers] },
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
  LAYERS.slice(0, -1).map((layer) => importRules(`src/${layer}/**`, layer)),
  importRules("src/hosts/core/**", "hosts", ["camera", "frameGraph", "glowLayer"]),
  importRules("src/hosts/camera/**", "hosts", ["frameGraph", "glowLayer"]),
  importRules("src/hosts/frameGraph/**", "hosts", ["camera", "glowLayer"]),
  importRules("src/hosts/glowLayer/**", "hosts", ["frameGraph"]),
  importRules("src/index.ts", "hosts", ["frameGraph", "glowLayer"]),
);
