export default {
  testMatch: ["<rootDir>/tests/**/*.test.ts"],
  extensionsToTreatAsEsm: [".ts"],
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  transform: { "\\.ts$": ["ts-jest", { useESM: true, diagnostics: false, tsconfig: "tests/tsconfig.json" }] },
  globalSetup: "<rootDir>/tests/support/globalSetup.js",
  // A software renderer keeps every core busy by itself.
  maxWorkers: 2,
  testTimeout: 180_000,
};
