import { describe, expect, it } from "vitest";
import { loaded } from "../support/loading.js";

const webs = { "a/Contents.w": "Title: A\n\nSections\n\tOne\n", "a/One.w": "@ One.", "b.md": "# B\n\nText." };
const placesOf = ({ project }) => project.members.map(({ name, sitePath }) => `${name} in ${sitePath}`);

describe("a colony file", () => {
  it("of Inweb 9 gives members, externals, inline pages, menus and conventions", async () => {
    const result = await loaded({
      ...webs,
      "colony.inweb": `Colony {
\tdefault: breadcrumbs "Home: //home// > Tools"
\tmember: "home" to "" breadcrumbs ""
\tmember: "a" to "x/y"
\tmember: "b" at "b.md"
\texternal: "far" at "../far"
\tPage "home" {
\t\t# Welcome
\t}
\tNavigation {
\t\t[[Menu "Webs"]]
\t\t[[Item "a"]]
\t}
\tConventions {
\t\tparagraph numbers are invisible
\t}
}`,
    });
    const { project, reports } = result;
    expect(reports).toEqual([]);
    expect(placesOf(result)).toEqual(["home in ", "a in x/y", "b in b"]);
    expect([project.title, project.neighbours[0].name]).toEqual(["Welcome", "far"]);
    expect(project.members[1]).toMatchObject({
      breadcrumbs: [{ text: "Home", link: "home" }, { text: "Tools" }],
      navigation: [{ text: "Webs" }, { text: "a", link: "a" }],
      web: { conventions: { paragraphNumbersVisible: false } },
    });
  });

  it("of Inweb 7 may give its paths from the folder above, under an earlier name", async () => {
    const colony = 'home: old/docs\npattern: GitHubPages\n\nweb: "a" at "old/a" in "old/docs/x"\n';
    expect(placesOf(await loaded({ ...webs, "colony.txt": colony }))).toEqual(["a in x"]);
  });

  it("draws one warning for all the declarations that are not used", async () => {
    const colony =
      'Colony {\n\tmember: "a" pattern "P"\n\tmember: "b" at "b.md" pattern "P"\n\tLanguage "L" {\n\t}\n}\n';
    expect((await loaded({ ...webs, "colony.inweb": colony })).reports).toEqual([
      expect.stringContaining('not used: pattern "P", language "L"'),
    ]);
  });

  it.each([
    ['member: "lost"', 'cannot find the member "lost"'],
    ['member: "a" to "../up"', "not a path within the site"],
    ['membre: "a"', "cannot make sense"],
  ])("with %s is refused at that line", async (line, message) => {
    const { reports } = await loaded({ ...webs, "colony.inweb": `Colony {\n\tmember: "b" at "b.md"\n\t${line}\n}\n` });
    expect(reports).toEqual([expect.stringMatching(new RegExp(`^colony.inweb:3: error: .*${message}`))]);
  });

  it("gives way to a contents file beside it, unless it is named", async () => {
    const files = { ...webs, "a/colony.inweb": 'Colony {\n\tmember: "a" at ""\n}\n' };
    const [web, colony] = [await loaded(files, "a"), await loaded(files, "a/colony.inweb")];
    expect([web.project.colonyFile, web.notes]).toEqual([undefined, [expect.stringContaining("Name colony.inweb")]]);
    expect(colony.project.colonyFile).toMatch(/colony\.inweb$/);
  });
});
