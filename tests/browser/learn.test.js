// The course, from its first lesson to its last, and what it gives a teacher.

import assert from "node:assert/strict";
import { test } from "node:test";
import { encode, inspect } from "indexel";
import { assertAccessible, download, openPage, openSite } from "../harness/browser.js";
import { unzip } from "../harness/compress.js";
import { host } from "../harness/embed.js";
import { settled as labSettled, numberIn } from "../harness/lab.js";
import { FINGER, figure, KEYBOARD, MOUSE, reading, settled } from "../harness/learn.js";

const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true, colorScheme: "dark" };
const SMALL = { viewport: { width: 1000, height: 500 } };
const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
const digits = (pixel) => Array.from({ length: 256 }, (_, at) => pixel(at).toString(16)).join("");
const NOISE = digits((at) => (Math.imul(at * at + 7, 0x9e3779b1) ** 2 / 2 ** 40) & 15);

const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const link = (scope, name) => scope.getByRole("link", { name });

async function openCourse(t, query = "", options = {}) {
  const page = await openSite(t, `#learn?${query}`, options);
  await settled(page);
  return page;
}

/** Answers each question until it has been both wrong and right, and returns what was right. */
async function answerAll(page, hand) {
  const right = [];
  for (const question of await page.locator(".learn-question").all()) {
    const verdicts = new Map();
    for (const option of await question.locator("button").all()) {
      if (verdicts.size === 2) break;
      await hand.press(option);
      const [label, verdict] = await option.evaluate((button) => [
        button.textContent.trim(),
        button.closest("section").querySelector("[role=status]").textContent,
      ]);
      assert.match(verdict, /^(Right|Not quite)\. \S.{12}/);
      verdicts.set(verdict.split(".")[0], label);
    }
    assert.equal(verdicts.size, 2);
    right.push(verdicts.get("Right"));
  }
  return right;
}

async function playRound(game, hand) {
  await hand.slideToEnd(game.locator("[type=range]"));
  await hand.press(game.locator(".primary"));
  await game.getByText("You gave that").waitFor();
}

/** Moves the one control of each figure, whose reading must follow. */
async function workFigures(page, hand) {
  for (const card of await page.locator("figure").all()) {
    const name = await card.getAttribute("data-figure");
    const before = await card.innerHTML();
    if (name === "guess") await playRound(card, hand);
    else if (before.includes('role="application"'))
      await hand.pixel(card.locator("[role=application]"), 9, name === "draw" ? 4 : 6);
    else if (before.includes('type="range"')) await hand.slideToEnd(card.locator("[type=range]"));
    else await hand.press(card.locator("label:nth-child(2) > [type=radio], fieldset [tabindex='0']"));
    await settled(page);
    assert.ok((await card.innerHTML()) !== before, `${name} did not change`);
  }
}

/** Returns each lesson's right answers. `visit` runs on each lesson before anything in it is touched. */
async function walk(page, hand, visit = () => {}) {
  const answers = [];
  for (let lesson = 1; lesson <= 8; lesson++) {
    await page.getByText(`Lesson ${lesson} of 8`).waitFor({ state: "attached" });
    await settled(page);
    await visit(lesson);
    await workFigures(page, hand);
    answers.push(await answerAll(page, hand));
    assert.doesNotMatch(await page.locator("main").textContent(), /NaN|undefined|∞|could not be/);
    if (lesson < 8) await hand.press(page.locator(".learn-turn .primary"));
  }
  await page.getByText("You have finished the course").waitFor();
  return answers;
}

test("by mouse: the whole course, with its progress kept", async (t) => {
  const page = await openCourse(t, "", SMALL);
  const answers = await walk(page, MOUSE, async (lesson) => {
    // The walk has drawn a pixel. The answers below are the boat's.
    if (lesson === 2)
      await button(page, "Boat")
        .click()
        .then(() => settled(page));
    if (lesson % 2 === 1) await assertAccessible(page);
  });
  assert.deepEqual(answers, [
    ["3", "The same"],
    ["1101", "B"],
    ["3 bits", "It falls"],
    ["PPM", "On edges"],
    ["The one above and to the right", "yellow 5, sky blue 2"],
    ["1 in 7", "yellow"],
    ["white", "It starts right, then goes astray"],
    ["“nearest 6”", "About 1,000 bits"],
  ]);
  await page.goto(page.url().replace(/\?.*/, ""));
  await page.reload();
  await page.getByRole("heading", { name: "Mixing", level: 1 }).waitFor();
  assert.equal(await link(page, /, done$/).count(), 8);
  await button(page, "Forget my answers").click();
  await page.getByText("0 of 8 lessons done").waitFor();
});

test("by touch, on a phone: one stroke on a blank picture, and a figure on every first screen", async (t) => {
  const page = await openCourse(t, "", PHONE);
  await button(page, "Clear").tap();
  await walk(page, FINGER, async (lesson) => {
    const { y } = await page.locator("figure svg").first().boundingBox();
    assert.ok(y < 640 - 120, `lesson ${lesson}'s figure starts at ${y}`);
    if (lesson % 2 === 0) await assertAccessible(page);
  });
  await button(page, "Draw on your picture").tap();
  await button(page, "Clear").tap();
  await page.getByText("so this shows the boat").first().waitFor();
});

test("by keyboard: a link's picture of noise", async (t) => {
  const page = await openCourse(t, `picture=${NOISE}`, SMALL);
  const answers = await walk(page, KEYBOARD);
  // Neighbours tell nothing here, so the coder's answer is not the usual one.
  assert.equal(answers[3][0], "Order 0");
});

test("the course's numbers are the encoder's, the decoder's and the lab's", async (t) => {
  const picture = digits((at) => [1, 3, 12][(((at % 16) - 7) ** 2 + ((at >> 4) - 8) ** 2) >> 5] ?? 1);
  const page = await openCourse(t, `lesson=arithmetic&picture=${picture}`);
  const palette = Array.from({ length: 64 }, (_, at) => 4 * at);
  const image = {
    width: 16,
    height: 16,
    indices: [...picture].map((digit) => Number(`0x${digit}`)),
    palette,
  };
  const { payloadBytes } = await inspect(
    await encode(image, { method: "ppm", escape: "c", counting: "full" }),
  );
  assert.equal(numberIn(await reading(page, "flip")), 8 * payloadBytes);
  const drawn = () => figure(page, "flip").locator("svg > g").first().innerHTML();
  const whole = await drawn();
  for (const isDamaged of [true, false]) {
    await page.getByRole("button", { name: /^Flip bit 40,/ }).click();
    await figure(page, "flip")
      .getByText(isDamaged ? "goes astray" : "Untouched")
      .waitFor();
    assert.equal((await drawn()) !== whole, isDamaged);
  }

  await link(page, "Guess the next pixel").click();
  await figure(page, "guess").getByRole("radio", { name: "white" }).check();
  await button(page, "Reveal").click();
  assert.match(await reading(page, "guess"), /It is\s+red\. You gave that 15% and pay 2\.74 bits/);
  await page.locator("figure .primary").evaluate(async (advance) => {
    for (let move = 0; move < 10; move++)
      await new Promise((resolve) => setTimeout(resolve, 0, advance.click()));
  });
  assert.match(await reading(page, "guess"), /beat/);
  await button(page, "Play on a picture you have not seen").click();
  await page.getByText("Round 1 of 6").waitFor();

  for (const [lesson, name, shown] of [
    ["Surprise costs bits", "shares", "dt:text('Cost in') + dd"],
    ["PPM and the escape", "exclusion", ".lab-verdict strong"],
    ["Mixing", "votes", ".lab-verdict strong"],
  ]) {
    await link(page.getByRole("navigation", { name: "Lessons", exact: true }), lesson).click();
    if (name === "exclusion") await page.getByRole("radio", { name: "With exclusion" }).check();
    const cost = await figure(page, name).locator(".learn-reading b").first().textContent();
    await settled(page);
    await link(page, /in the lab/).click();
    await labSettled(page);
    assert.equal(await page.locator(shown).textContent(), cost, lesson);
    await page.goBack();
  }
});

test("the scan plays, and the lesson prints dark on light with no controls", async (t) => {
  const page = await openCourse(t, "lesson=contexts", { colorScheme: "dark" });
  const card = figure(page, "counts");
  const blocks = () => card.locator(".learn-blocks i:not([hidden])").count();
  assert.equal(await blocks(), 5);
  await button(card, "Play").click();
  await card.getByText(/^Visit [7-9] /).waitFor();
  await button(card, "Pause").click();
  await button(card, "Play").waitFor();
  assert.equal(await blocks(), numberIn(await reading(page, "counts")));

  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator("figure:visible").count(), 3);
  assert.equal(await page.locator(".learn-question:visible").count(), 2);
  assert.equal(await page.locator(":is(nav, input, a, button:not(.learn-options *)):visible").count(), 0);
  assert.equal(
    await page.locator("h1").evaluate((title) => getComputedStyle(title).color),
    "rgb(27, 29, 35)",
  );
});

test("a link carries the picture and the figure's setting, and leaves the reader's own alone", async (t) => {
  const page = await openCourse(t, "lesson=surprise", CLIPBOARD);
  const { x, y, width } = await page.getByRole("application", { name: /^Draw/ }).boundingBox();
  await page.mouse.move(x + 2, y + 2);
  await page.mouse.down();
  await page.mouse.move(x + width - 2, y + 2);
  await page.mouse.up();
  await MOUSE.pixel(figure(page, "shares").getByRole("application"), 5, 0);
  await settled(page);
  await figure(page, "shares")
    .getByRole("button", { name: /^Copy link/ })
    .click();
  await page.getByText("Link copied").waitFor();
  const [address, sent] = [
    await page.evaluate(() => navigator.clipboard.readText()),
    await reading(page, "shares"),
  ];
  assert.match(sent, /^16 of the 256 pixels are\s+orange.* 4\.00 bits/);

  await button(page, "Boat").click();
  await page.goto(address);
  await button(page, "Back to my picture").waitFor();
  await settled(page);
  assert.equal(await reading(page, "shares"), sent);
  assert.ok(Math.abs((await figure(page, "shares").boundingBox()).y) < 40);
  await button(page, "Back to my picture").click();
  await figure(page, "shares").getByText("103 of the 256").waitFor();

  await page.evaluate(() => localStorage.setItem("indexel-learn", '{"picture":7,"answered":{}}'));
  await page.goto(`${address.replace(/value=\d+/, "value=99999").slice(0, -9)}`);
  await page.reload();
  await page.getByText("cut short or damaged").waitFor();
  await figure(page, "shares").getByText("navy").nth(1).waitFor();
});

test("the files that Embed gives show a figure, or a lab view, on another site and without our prose", async (t) => {
  const embedded = async (page, control, prepare) => {
    await control.click();
    await prepare?.();
    const zip = await download(page, button(page, "Download the files"));
    const files = Array.from(unzip(zip.path), ([name, bytes]) => [`/notes/${name}`, bytes]);
    return openPage(t, `${(await host(t, Object.fromEntries(files))).origin}/notes/`);
  };
  const page = await openCourse(t, `lesson=ppm&figure=ladder&value=200&picture=${NOISE}`);
  const notes = await embedded(page, figure(page, "ladder").getByRole("button", { name: /^Embed/ }), () =>
    assertAccessible(page),
  );
  assert.equal(await reading(notes, "ladder"), await reading(page, "ladder"));
  assert.equal(await notes.getByText("An escape tells the decoder").count(), 0);
  await notes.evaluate(() => document.querySelector("indexel-lab").setAttribute("figure", "pie"));
  assert.match(await notes.getByRole("alert").textContent(), /no figure “pie”.*ladder/);

  await page.goto(page.url().replace(/#.*/, "#lab?sample=chart&view=contexts&order=3&x=130&y=70"));
  await labSettled(page);
  const bare = await embedded(page, page.getByRole("button", { name: /^Embed/ }), () =>
    page.getByLabel("Leave out our explanation").check(),
  );
  assert.equal(
    await bare.locator(".lab-verdict").textContent(),
    await page.locator(".lab-verdict").textContent(),
  );
  assert.equal(await bare.getByText("Try this").count(), 0);
});
