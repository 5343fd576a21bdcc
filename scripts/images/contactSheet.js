const GAP = 4;

/** Lays out PNG pictures of 16:9, given by their labels, as one JPEG. */
export async function contactSheet(browser, pictures, columns, tileWidth) {
  const page = await browser.newPage({ viewport: { width: columns * (tileWidth + GAP) - GAP, height: 1 } });
  const tiles = pictures.map(
    ([label, png]) =>
      `<div style="background-image: url(data:image/png;base64,${png.toString("base64")})"><span>${label}</span></div>`,
  );
  await page.setContent(`<style>
    body { display: grid; grid-template-columns: repeat(${columns}, 1fr); gap: ${GAP}px; margin: 0; background: #000; }
    div { display: flex; align-items: end; aspect-ratio: 16 / 9; background-size: cover; }
    span:empty { display: none; }
    span { margin: 8px; padding: 3px 12px; border-radius: 16px; background: #000b; color: #fff; font: ${Math.round(10 + tileWidth / 80)}px system-ui, sans-serif; }
  </style>${tiles.join("")}`);
  const jpeg = await page.screenshot({ type: "jpeg", quality: 86, fullPage: true });
  await page.close();
  return jpeg;
}
