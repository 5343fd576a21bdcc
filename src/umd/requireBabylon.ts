// Runs before the classes are defined, where the error would be about a property of undefined.
if (!("BABYLON" in globalThis)) throw new Error("Bloom: load babylon.js before multiGaussianBloom.umd.js.");

export {};
