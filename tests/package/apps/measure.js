// Counts the pixels that a bloom lights up. It imports nothing, so it brings an app no part of Babylon.
const SIZE = { width: 160, height: 90 };
export const newCanvas = () => Object.assign(document.createElement("canvas"), SIZE);

function drawFrame(scene) {
  const engine = scene.getEngine();
  engine.beginFrame();
  scene.render();
  engine.endFrame();
  const context = newCanvas().getContext("2d");
  context.drawImage(engine.getRenderingCanvas(), 0, 0);
  return context.getImageData(0, 0, SIZE.width, SIZE.height).data;
}

/** Draws until the scene, and the bloom if there is one, have all that they need. */
export async function pictureOf(scene, bloom) {
  await scene.whenReadyAsync();
  do {
    drawFrame(scene);
    await new Promise((later) => setTimeout(later, 10));
  } while (bloom && !bloom.isReady());
  return drawFrame(scene);
}

/** How many pixels are now plainly brighter than in `plain`. `skipWhenDark` gives its glow some frames late. */
export async function pixelsLitBeyond(plain, scene, bloom) {
  let count = 0;
  for (let tries = 0; count === 0 && tries < 50; tries++) {
    const picture = await pictureOf(scene, bloom);
    count = picture.filter((value, i) => i % 4 === 0 && value > plain[i] + 8).length;
  }
  return count;
}

/** For each look, how many pixels it lights up beyond the plain glow. */
export async function gainsOf(scene, bloom, looks) {
  const plain = await pictureOf(scene, bloom);
  const gains = {};
  for (const [name, look] of Object.entries(looks)) {
    bloom.reset(look);
    gains[name] = await pixelsLitBeyond(plain, scene, bloom);
  }
  return gains;
}
