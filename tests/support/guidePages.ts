/** The pages whose code tests/browser/guides.test.ts runs, and tests/scripts/guideCode.test.ts compiles. */
export const GUIDE_PAGES = {
  readme: "README.md",
  gettingStarted: "docs/guides/getting-started.md",
  glowLayer: "docs/guides/glow-layer.md",
  gameLook: "docs/guides/game-look.md",
  productViewer: "docs/guides/product-viewer.md",
  selection: "docs/guides/selection.md",
  lenses: "docs/guides/lenses.md",
  exposure: "docs/reference/exposure.md",
};
