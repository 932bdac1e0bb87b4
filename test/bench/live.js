// Times `weave serve` from a save to the changed text in a browser.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { launchBrowser } from "../support/chromium.js";
import { findProgram } from "../support/programs.js";
import { median, weave } from "./measure.js";

/** Adds a paragraph to `section`, again and again, with `page` open. Gives nothing without Chromium. */
export async function timeLiveEdit({ web, section, page, runs }) {
  if (!findProgram("chromium")) return undefined;
  const [program, ...words] = weave("serve", web);
  const server = spawn(program, words, { stdio: ["ignore", "pipe", "ignore"] });
  const browser = await launchBrowser();
  try {
    const tab = await browser.newPage();
    await tab.goto(new URL(page, await addressOf(server)).href);
    const original = readFileSync(section, "utf8");
    const times = [];
    for (let run = 0; run < runs; run++) {
      await pause(1_000);
      await tab.evaluate(watchFor, `Edit number ${run}.`);
      const savedAt = Date.now();
      writeFileSync(section, `${original}\n${section.endsWith(".w") ? "@ " : ""}Edit number ${run}.\n`);
      times.push(((await tab.evaluate(() => window.seenAt)) - savedAt) / 1000);
    }
    return { seconds: median(times), megabytes: Number.NaN };
  } finally {
    await browser.close();
    server.kill();
  }
}

/** Runs in the page. */
function watchFor(text) {
  window.seenAt = new Promise((resolve) => {
    const check = () => document.body.textContent.includes(text) && resolve(Date.now());
    document.addEventListener("weave:updated", check);
  });
}

async function addressOf(server) {
  for (let printed = ""; ; ) {
    printed += (await once(server.stdout, "data"))[0];
    const address = /http:\/\/\S+\//.exec(printed);
    if (address) return address[0];
  }
}
