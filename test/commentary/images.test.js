// Figures, and the other things that are written as images.
import { describe, expect, it } from "vitest";
import { html, render } from "./page.js";

describe("figures", () => {
  it.each([
    ['![a *b*](ant.png "T")', 'src="Figures/ant.png" alt="a b" title="T"'],
    ["![](ant.png@200)", 'src="Figures/ant.png" alt="" width="200"'],
    ["![](ant.png@150x30)", 'src="Figures/ant.png" alt="" width="150" height="30" style="aspect-ratio:150/30"'],
    ["![](ant.png@x2.54cm)", 'src="Figures/ant.png" alt="" height="96" style="height:96px"'],
    ["![](ant@2x.png)", 'src="Figures/ant@2x.png" alt=""'],
    ["![](red ant.png)", 'src="Figures/red%20ant.png" alt=""'],
    ["![](red%20ant.png)", 'src="Figures/red%20ant.png" alt=""'],
    ["![video](ant.png)", 'src="Figures/ant.png" alt="video"'],
    ['!["><b>](https://a.example/a.png)', 'src="https://a.example/a.png" alt="&quot;&gt;"'],
  ])("%s", async (source, attributes) => expect(await html(source)).toBe(`<img ${attributes}>`));

  it("link to a PDF", async () => {
    expect(await html("![Plan](plan.pdf)")).toBe('<a href="Figures/plan.pdf">Plan</a>');
  });
});

describe("insertions", () => {
  it.each([
    ["![text](poem.txt)", '<div class="inclusion"><pre class="extract" tabindex="0"><code>{text}a &lt;b> c<', []],
    ["![text as Inform 7](poem.txt)", "{Inform 7}a", []],
    ["![text as code](poem.txt)", "{C}a", []],
    ["![HTML](toy.html)", '<div class="inclusion"><script>play()</script></div>', ["HTML"]],
    ["![download: a <nest>](nest.zip)", "nest.zip <small>a &lt;nest>, 2.5 kB</small></a>", ["Downloads"]],
    ["![audio](buzz.mp3)", '<audio src="Audio/buzz.mp3" controls', ["Audio"]],
    ["![video at 200 by 150](dance.mp4)", 'width="200" height="150"></video>', ["Video"]],
    ["![embedded YouTube video](a-1?si=b)", 'src="https://www.youtube-nocookie.com/embed/a-1?si=b"', ["Video"]],
    ["![embedded Vimeo video](12)", 'title="Vimeo video 12" src="https://player.vimeo.com/video/12"', ["Video"]],
    ["![embedded SoundCloud audio at height 200](34)", 'tracks/34" width="720" height="200"', ["Audio"]],
  ])("%s", async (source, expected, tags) => {
    expect(await render(source)).toMatchObject({ html: expect.stringContaining(expected), tags, warnings: [] });
  });

  it.each(["a", "text", "html", "download: a", "audio", "video", "embedded Vimeo video", "embedded Other video"])(
    "warn once, and leave no dead address, when ![%s] has nothing to show",
    async (description) => {
      const { html, warnings } = await render(`![${description}](../lost)`);
      expect(html).toContain('<span class="missing">');
      expect(html).not.toMatch(/src=|href=/);
      expect(warnings).toHaveLength(1);
    },
  );
});

describe("carousels", () => {
  it("are lists whose items all say so", async () => {
    const source = '* (carousel "A <b>" captioned above)\n\n\ta\n\n* (carousel "B")\n  b\n\n* (carousel)\n\n\t- c';
    expect(await render(source)).toMatchObject({
      tags: ["Carousels"],
      html:
        '<ul class="carousel" tabindex="0" aria-label="Slides">' +
        "<li><figure><figcaption>A &lt;b></figcaption><p>a</p></figure></li>" +
        "<li><figure><p>b</p><figcaption>B</figcaption></figure></li>" +
        "<li><figure><ul><li>c</li></ul></figure></li></ul>",
    });
    expect(await html("* (carousel)\n* a")).toBe("<ul><li>(carousel)</li><li>a</li></ul>");
  });
});
