import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, openSite } from "../harness/browser.js";

test("the address chooses the view", async (t) => {
  const page = await openSite(t);
  const current = page.getByRole("navigation", { name: "Views" }).locator("[aria-current]");
  assert.equal(await current.textContent(), "Compress");
  await assertAccessible(page);
  await page.getByRole("link", { name: "Lab", exact: true }).click();
  await current.getByText("Lab").waitFor();
});
