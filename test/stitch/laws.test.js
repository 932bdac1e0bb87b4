// The four laws of stitching, over random webs and edits in every notation. STITCH_SEEDS asks for more of them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loaded } from "../support/loading.js";
import { dice, notations, randomEdit, randomWeb } from "./random-webs.js";
import { project, snapshot } from "./support.js";

const seeds = Array.from({ length: Number(process.env.STITCH_SEEDS ?? 3) }, (_, seed) => seed);

const isMarker = (line) => /~\/~|^\s*# /.test(line);
const isOwn = (line) => line.trim() !== "" && !isMarker(line);

/** Entangled, Markion and RWEB indent an empty line, and nothing in their webs can say otherwise. */
const comparable = (text) => text.replace(/^ +$/gm, "");

async function randomProject(notation, seed, options) {
  const roll = dice(seed);
  const web = randomWeb(notation, roll, options);
  const save = seed % 3 === 1 ? (text) => `\ufeff${text.replaceAll("\n", "\r\n")}` : (text) => text;
  const made = await project({ [notation.file]: save(web.text) });
  const editRandomly = (count, more) =>
    made.edit((text) => {
      const lines = text.slice(0, -1).split("\n");
      for (let left = count; left > 0; left--) randomEdit(lines, roll, { isOwn, margin: notation.margin, ...more });
      return `${lines.join("\n")}\n`;
    });
  const tangle = async () => Object.values((await loaded(made.folder, made.entry)).code)[0];
  return { ...made, web, roll, editRandomly, tangle };
}

describe.each(Object.entries(notations))("%s", (_, notation) => {
  it("gives the edited file by changing only code, or writes nothing and says where", async () => {
    let refused = 0;
    for (const seed of seeds) {
      const made = await randomProject(notation, seed);
      const edited = made.editRandomly(1 + made.roll(3));
      const before = snapshot(made.folder);
      const { isRefused, reports } = await made.stitch();
      const about = `seed ${seed}\n${made.web.text}\n${edited}\n${reports.join("\n")}`;
      if (isRefused) {
        refused++;
        expect(snapshot(made.folder), about).toEqual(before);
        expect(reports[0], about).toMatch(new RegExp(`^${made.target}:\\d+: error: `));
        continue;
      }
      expect(comparable(await made.tangle()), about).toBe(comparable(edited));
      expect(made.code(), about).toBe(await made.tangle());

      const saved = readFileSync(join(made.folder, made.entry), "utf8");
      expect(saved.startsWith("\ufeff"), about).toBe(seed % 3 === 1);
      expect(saved, about).not.toMatch(seed % 3 === 1 ? /[^\r]\n/ : /\r/);
      const lines = saved.replace("\ufeff", "").replace(/`{4,}/g, "```").split(/\r?\n/);
      const frame = [...made.web.frame];
      for (const line of lines) if (line === frame[0]) frame.shift();
      expect(frame, about).toEqual([]);
      for (const use of made.web.uses) expect(saved, about).toContain(use);
    }
    expect(refused).toBeLessThanOrEqual(seeds.length / 3);
  });

  it("writes nothing if nothing was edited, whether or not the web has changed", async () => {
    for (const seed of seeds.slice(0, 2 + seeds.length / 6)) {
      const made = await randomProject(notation, seed);
      if (seed % 2 === 1) made.change(made.entry, /f\(\d+|if \(v/, "changed(0");
      const before = snapshot(made.folder);
      expect(await made.stitch()).toMatchObject({ reports: [], sources: [], tangled: [] });
      expect(snapshot(made.folder)).toEqual(before);
    }
  });

  it("loses nothing when the web has changed too", async () => {
    for (const seed of seeds.slice(0, seeds.length / 2)) {
      const made = await randomProject(notation, seed);
      const [word] = made
        .code()
        .match(/\bv\d+/g)
        .slice(-1 - made.roll(3));
      const original = made.code().split("\n");
      const edited = made.editRandomly(1, { isPlain: true });
      const inWeb = (text) => text.replace(new RegExp(`\\b${word}\\b`), "fromTheWeb");
      made.change(made.entry, inWeb);
      const before = snapshot(made.folder);
      const { reports } = await made.stitch();
      if (edited.split("\n").includes(original.find((line) => inWeb(line) !== line))) {
        expect(reports, `seed ${seed}`).toEqual([]);
        expect(comparable(await made.tangle()), `seed ${seed}`).toBe(comparable(inWeb(edited)));
      } else {
        expect(reports).toEqual([expect.stringMatching(`both here and in the web.*${made.entry}:\\d+`)]);
        expect(snapshot(made.folder)).toEqual(before);
      }
    }
  });

  if (!notation.use) return;

  it("lets other copies follow an edited one, and refuses two that differ", async () => {
    for (const seed of seeds.slice(0, seeds.length / 3)) {
      const made = await randomProject(notation, seed, { shared: true });
      const word = ["one", "two", "three"][made.roll(3)];
      const original = made.code();
      const inCopy = (text, which, to) => {
        const at = which === 0 ? text.indexOf(`${word}(`) : text.lastIndexOf(`${word}(`);
        return text.slice(0, at) + to + text.slice(at + word.length);
      };
      made.edit((text) => inCopy(inCopy(text, 0, "left"), 1, "right"));
      const before = snapshot(made.folder);
      expect((await made.stitch()).reports).toEqual([expect.stringMatching(/two copies.*the other is at \S+:\d+/)]);
      expect(snapshot(made.folder)).toEqual(before);

      made.edit(() => inCopy(original, seed % 2, "edited"));
      expect((await made.stitch()).reports).toEqual([]);
      expect(made.code()).toBe(original.replaceAll(`${word}(`, "edited("));
    }
  });
});
