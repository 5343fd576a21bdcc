import type { Page } from "playwright-core";

/** Presses Tab from the first control within `scope` on, and gives the controls that never had the focus. */
export async function unreachedByTab(page: Page, scope: string): Promise<string[]> {
  const left = await page.evaluateHandle((within) => {
    const all = document.querySelectorAll<HTMLElement>(
      `${within} :is(button, input, select, summary, [role=slider], [role=combobox])`,
    );
    const controls = new Set(
      [...all].filter((each) => each.checkVisibility() && !each.matches(":disabled, [inert] *")),
    );
    document.addEventListener("focusin", ({ target }) => controls.delete(target as HTMLElement));
    (document.activeElement as HTMLElement).blur();
    [...controls][0].focus();
    return controls;
  }, scope);
  const count = await left.evaluate(({ size }) => size);
  expect(count).toBeGreaterThan(50);
  for (let presses = 0; presses < 2 * count; presses++) {
    await page.keyboard.press("Tab");
    if (presses % 20 === 0 && (await left.evaluate(({ size }) => size)) === 0) break;
  }
  return left.evaluate((controls) => [...controls].map((each) => each.outerHTML.slice(0, 200)));
}
