// What an open tab is sent ahead of the build.
import { once } from "node:events";
import { expect, test } from "vitest";
import { classicWeb } from "../support/sites.js";
import { folderWith, writeFiles } from "../support/webs.js";
import { eventually, served, socketTo, withoutLiveScript } from "./support.js";

const web = (words, code, language = "JavaScript") =>
  classicWeb({ One: `@ ${words}\n\n=\n${code}\n`, Two: "@ More.\n\n=\nfunction helper() {}\n" }, { language });

/** Gives what a tab on the first section hears of an edit, and the page that it then fetches. */
async function afterEdit(edited, language) {
  const folder = folderWith(web("Before.", "helper();", language));
  const { url, text } = await served(folder);
  await text("/on.html");
  const socket = socketTo(url, { page: "/on.html" });
  const { version } = JSON.parse((await once(socket, "message"))[0]);
  const heard = [];
  socket.on("message", (data) => heard.push(JSON.parse(data)));
  writeFiles(folder, edited);
  const page = withoutLiveScript(await text("/on.html"));
  await eventually(() => heard.at(-1)?.version?.pages).toBeGreaterThan(version.pages);
  return { heard, page };
}

test.each([
  ["prose", "JavaScript", ["After.", "helper();"], "After."],
  ["parsed code, whose links are kept", "JavaScript", ["Before.", "helper();\nstart();"], "start"],
  ["scanned code, whose links are found anew", "C", ["Before.", "start();\nhelper();"], "start"],
])("an edit to %s is sent first, as the page that the build then gives", async (_, language, edit, sign) => {
  const { heard, page } = await afterEdit(web(...edit, language), language);
  expect(page).toContain(sign);
  expect(page).toContain('href="tw.html#SP1"');
  expect(page).toMatch(/tangled\/Demo\.\w+\.html#/);
  expect(heard[0]).toEqual({ html: page });
});

test("a web with errors sends no page", async () => {
  const { heard } = await afterEdit(web("After.", "@<Nowhere@>"));
  expect(heard.filter(({ html }) => html)).toEqual([]);
  expect(heard.at(-1).problems).toHaveLength(1);
});
