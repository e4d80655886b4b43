// Reading the course, and three ways of working it.

import assert from "node:assert/strict";

/** Waits until every figure and question shows what the coders say of the present picture. */
export function settled(page) {
  return page.waitForFunction(
    () => document.querySelector(".learn-figure") && !document.querySelector("[aria-busy=true]"),
  );
}

export function figure(page, name) {
  return page.locator(`figure[data-figure="${name}"]`);
}

export function reading(page, name) {
  return figure(page, name).locator(".learn-reading").last().textContent();
}

async function placeIn(control, across, down) {
  const { width, height } = await control.boundingBox();
  return { position: { x: width * across, y: height * down } };
}

function pointer(act) {
  return {
    press: (control) => act(control),
    pixel: async (board, x, y) => act(board, await placeIn(board, (x + 0.5) / 16, (y + 0.5) / 16)),
    slideToEnd: async (slider) => act(slider, await placeIn(slider, 0.99, 0.5)),
  };
}

export const MOUSE = pointer((control, options) => control.click(options));
export const FINGER = pointer((control, options) => control.tap(options));

/** Goes there by Tab alone. Among radio buttons, Tab reaches the chosen one. */
async function tabTo(control) {
  const { keyboard } = control.page();
  const handle = await control.elementHandle();
  const direction = (target) => {
    const focused = document.activeElement;
    if (focused === target || (target.name && focused.name === target.name)) return undefined;
    return focused.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING ? "Tab" : "Shift+Tab";
  };
  for (let presses = 0; ; presses++) {
    const key = await handle.evaluate(direction);
    if (!key) return keyboard;
    assert.ok(presses < 40, "it is out of the keyboard's reach");
    await keyboard.press(key);
  }
}

export const KEYBOARD = {
  async press(control) {
    const keyboard = await tabTo(control);
    if ((await control.getAttribute("type")) !== "radio") return keyboard.press("Enter");
    for (let presses = 0; presses < 16 && !(await control.isChecked()); presses++) {
      await keyboard.press("ArrowRight");
    }
  },
  async pixel(board, x, y) {
    const keyboard = await tabTo(board);
    const outline = await board.locator(".lab-current path").first().getAttribute("d");
    const [left, top] = outline.match(/\d+/g).map((corner) => corner / 20);
    for (let step = 0; step < Math.abs(x - left); step++)
      await keyboard.press(x > left ? "ArrowRight" : "ArrowLeft");
    for (let step = 0; step < Math.abs(y - top); step++)
      await keyboard.press(y > top ? "ArrowDown" : "ArrowUp");
    if (/^Draw/.test(await board.getAttribute("aria-label"))) await keyboard.press("Space");
  },
  slideToEnd: async (slider) => (await tabTo(slider)).press("End"),
};
