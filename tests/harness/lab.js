// Reading and driving the lab, for its tests and its benchmark.

/** Waits until the lab shows the results for its present settings. */
export function settled(page) {
  return page.waitForFunction(
    () =>
      document.querySelector(".lab-panel") &&
      !document.querySelector(".lab-opening, .lab-panel[aria-busy=true]"),
  );
}

/** The first number in a text. */
export function numberIn(text) {
  return Number(/−?[\d,]*\.?\d+/.exec(text)[0].replaceAll(",", "").replace("−", "-"));
}

/** The text of the named entry in a list of facts. */
export function fact(scope, name) {
  return scope.locator(`dt:text-is("${name}") + dd`).textContent();
}

export async function choose(page, group, caption) {
  await page
    .getByRole("group", { name: group, exact: true })
    .getByRole("radio", { name: caption, exact: true })
    .check();
  await settled(page);
}

export function picker(page, label = "The image") {
  return page.getByRole("application", { name: new RegExp(`^${label}\\.`) });
}

/** Clicks a pixel of a sample, all of which are 320 wide. */
export async function clickPixel(page, x, y) {
  await picker(page).scrollIntoViewIfNeeded();
  const box = await picker(page).boundingBox();
  // A click reports whole coordinates.
  await page.mouse.click(
    Math.round(box.x + ((x + 0.5) * box.width) / 320),
    Math.round(box.y + ((y + 0.5) * box.width) / 320),
  );
}
