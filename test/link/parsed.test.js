// `«Owner.name»` marks a link to that definition, and `«text=Owner.name»` one whose text is not the definition's name.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { carryOver } from "../../src/link/identifiers/symbols.ts";
import { textOfChunk } from "../../src/link/listing.ts";
import { identifiersOf } from "./support.js";

const unmarked = (text) => text.replace(/«([^»=]*)=[^»]*»/g, "$1").replace(/«(?:[^».]*\.)?([^»]*)»/g, "$1");
const webOf = (chunks) => ({
  "a.nw": chunks.map(([name, text]) => `<<${name}>>=\n${unmarked(text)}\n@\n`).join(""),
});
const nameOf = ({ owner, name }) => (owner ? `${owner}.${name}` : name);

/** Gives the chunks back, with what does link marked. */
async function relinked(chunks) {
  const { webs, identifiers } = await identifiersOf(webOf(chunks), "/a.nw");
  const paragraphs = webs[0].sections[0].paragraphs.filter(({ chunk }) => chunk);
  return paragraphs.map(({ chunk }, index) => {
    let text = unmarked(chunks[index][1]);
    for (const { start, end, identifier } of identifiers.mentionsIn(chunk).toReversed()) {
      const written = textOfChunk(chunk).slice(start, end);
      const mark = `«${written === identifier.name ? "" : `${written}=`}${nameOf(identifier)}»`;
      text = text.slice(0, start) + mark + text.slice(end);
    }
    return [chunks[index][0], text];
  });
}

const programs = {
  TypeScript: {
    "lib/store.ts": `export interface Item { size: number; parent?: «Item» }
export type Shelf = { items: readonly «Item»[] };
export class Base { clear(): void {} }
export default class Store extends «Base» {
  #byName = new Map<string, «Item»>();
  constructor(readonly shelf: «Shelf») { super(); }
  get(name: string): «Item» | undefined { this.«Base.clear»(); return this.«Store.#byName».get(name); }
  make(): «Item» { return { «Item.size»: 1 }; }
}
function hidden() {}
function each(visit: (item: «Item») => «Shelf», first: «Item») {}
«each»((item) => ({ «Shelf.items»: [item.«Item.parent»] }), { «Item.size»: 1 });`,
    "lib/index.ts": `export { «default=Store» as Store } from "./store.js";\nexport * from "./store.ts";`,
    "main.ts": `import { «Store» as S, type «Item», hidden } from "./lib";
import * as lib from "./lib/store";
import { Base } from "elsewhere";
function total<Shelf>(store: «S=Store», { «Item.size» }: «Item», other, shelf: Shelf, base: lib.«Base») {
  for (const item of store.«Store.shelf».«Shelf.items») item.«Item.parent»?.«Item.size»;
  store.«Store.shelf».«Shelf.items».map((item) => item.«Item.size»);
  return store.«Store.get»("size")!.«Item.size» + other.size + other.get() + shelf.items + new Base().clear();
}`,
  },
  JSX: {
    "util.js": "function label() {}\nmodule.exports = { «label» };",
    "app.jsx": `const { «label» } = require("./util");
class Counter { constructor() { this.count = 0; } add() { this.«Counter.count»++; later(function () { this.count; }); } }
function Row() { return <label Row={«label»()}>Row <«Row» /> {\`\${new «Counter»().«Counter.add»()} label\`}</label>; }`,
  },
  Python: {
    "shop/__init__.py": "from .store import *",
    "shop/json.py": "def dumps(): pass",
    "shop/store.py": `from elsewhere import Model
class Item(Model):
    size: int = 0
class Store:
    def __init__(self, items: list[«Item»]):
        self.items = items
    @property
    def first(self) -> "Item":
        return self.«Store.items»[0]
    def remaining(self):
        self.«Store.items» = [item.«Item.size» for item in self.«Store.items»]
        return remaining(first)`,
    "main.py": `import json, shop.json
from shop import «Store» as S
class Big(«S=Store»):
    def remaining(self):
        return super().«Store.remaining»() + self.«Store.first».«Item.size»
def main(other):
    big = «Big»([])
    match other:
        case «Big»(main=main): main()
    return f"{big.«Big.remaining»()}", other.remaining(), json.dumps(), shop.json.«dumps»(), Item`,
  },
  Go: {
    "store/store.go": `package store
type Base struct{ ID int }
type Store struct { «Base»; items map[string]*«Base» }
func New() (*«Store», error) { return &«Store»{«Store.items»: nil}, nil }`,
    "store/more.go": `package store
const ID = 1
func (s *«Store») Sum() int { for _, b := range s.«Store.items» { return b.«Base.ID» }; return s.«Base.ID» + map[int]int{«ID»: 1}[0] }`,
    "http/http.go": "package http\nfunc Get() {}",
    "main.go": `package main
import ("net/http"; "example.org/shop/store")
func main() { s, err := store.«New»(); s.«Store.Sum»(); err.Sum(); http.Get(); New() }`,
  },
  Rust: {
    "src/store.rs": `pub enum Kind { Big { size: u8 }, Small }
pub struct Store { len: usize, kinds: Vec<«Kind»> }
impl «Store» {
    pub fn new() -> Self { Self { «Store.len»: 0, «Store.kinds»: vec![«Kind»::«Kind.Small»] } }
    pub fn len(&self) -> usize { self.«Store.len» + self.«Store.kinds».len() }
}
mod tests { use super::*; fn go() { «Store»::«Store.new»(); } }`,
    "src/main.rs": `mod store;
use prelude::*;
use crate::store::{«Store», «Kind» as K};
fn size() {}
fn main() {
    let s = store::«Store»::«Store.new»();
    println!("len {} {}", s.«Store.len»(), other.len());
    match kind { «K=Kind»::«Kind.Big» { «Kind.size» } => size, _ => «size»() }
}`,
  },
  Java: {
    "shop/Store.java": `package shop;
public class Store {
  static final int LIMIT = 1;
  List<«Store»> parts; int size;
  Store(int size) { this.«Store.size» = size; }
  int size() { for (var part : «Store.parts») part.«Store.size»(); return «Store.size» + «Store.parts».size(); }
}`,
    "shop/List.java": "package other;\nclass Main {}\nclass Timer {}",
    "Main.java": `import shop.«Store»; import java.util.Timer;
class Big extends «Store» {
  void go(Timer timer, «Store» other) { «Store.size»(); other.«Store.parts».get(«Store».«Store.LIMIT»).«Store.size»(); run(size -> size); }
}`,
  },
  "C#": {
    "Store.cs": `namespace Shop;
enum Colour { Red }
partial class Store {
  public «Colour» Colour { get; set; }
  List<«Store»> parts = new();
}`,
    "More.cs": `namespace Shop { partial class Store { public int Size(int parts) => parts; } }`,
    "Main.cs": `using Shop;
class Program {
  const int Limit = 1;
  void Main(Timer other) {
    var store = new Store { «Store.Colour» = «Colour».«Colour.Red» };
    foreach (var part in store.«Store.parts») part?.«Store.Size»(Limit: «Program.Limit»);
    other.Size(); this.«Program.Main»(null);
  }
}`,
  },
  "C++": {
    "plain.c": "int plain(void) { return 0; }",
    "store.hpp": `namespace shop {
enum class Kind { Big }; enum Side { LEFT };
template <class T> struct Base { int size; };
class Store : public «Base»<int> {
  std::vector<«Store»> parts;
  Store(int size) : «Store.parts»(size) {}
  int «Store.count»(«Kind» kind) const;
};
}`,
    "store.cpp": `int size();
int shop::«Store»::count(«Kind» kind) const {
  for (auto &part : «Store.parts») part.«Store.count»(«Kind»::«Kind.Big»);
  return this->«Base.size» + «Store.parts».size() + std::count(«Side»::«LEFT», «LEFT») + «plain»();
}
int main() { shop::«Store» plain(1), *p = &plain; int (*LEFT)(int); auto [a, Side] = f(); return p->«Base.size» + LEFT(Side); }`,
  },
  Ruby: {
    "store.rb": `module Shop
  LIMIT = 3
  def self.format; end
  class Store
    attr_accessor :size
    def initialize(limit = «Shop.LIMIT»)
      @items = []
    end
    def full?(other)
      «Store.@items».size + «Store.size» + other.size + format + «helper»
    end
  end
end`,
    "main.rb": `def helper; end
class Big < «Shop»::«Shop.Store»
  def go(size) = «Store.full?»(size)
end
store = «Big».new
store.«Store.size» = store.«Big.go»(1)`,
  },
  PHP: {
    "Store.php": `<?php namespace Shop;
function size() {}
class Store {
  const LIMIT = 1;
  private ?«Store» $next;
  function __construct(public int $size) {}
  function size(): static { return $this->«Store.next»->«Store.size»(«size»(), $this->«Store.size», self::«Store.LIMIT»); }
}`,
    "main.php": `<?php use Shop\\«Store» as S;
$store = new «S=Store»(1);
$store->«Store.size»()->«Store.size»; $other->size(); size(); new Store(); \\Shop\\«Store»::«Store.LIMIT»;`,
  },
};

describe("parsed identifiers", () => {
  it.each(Object.entries(programs))("in %s follow imports and declared types, and nothing else", async (_, files) => {
    expect(await relinked(Object.entries(files))).toEqual(Object.entries(files));
  });

  it.each(Object.entries(programs))("in damaged %s still link only whole names", async (_, files) => {
    const cuts = fc.sample(fc.tuple(fc.nat(), fc.nat(40)), { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 30) });
    const chunks = cuts.flatMap(([at, length], copy) =>
      Object.entries(files).map(([path, marked]) => {
        const text = unmarked(marked);
        return [`${copy}/${path}`, text.slice(0, at % text.length) + text.slice((at % text.length) + length)];
      }),
    );
    const links = (await relinked(chunks)).flatMap(([, text]) => text.match(/«.*?»/gs) ?? []);
    expect(links.length).toBeGreaterThan(30);
    expect(links.filter((link) => !/^«[\w#@$][\w#@$.=?]*»$/.test(link))).toEqual([]);
  });

  it("can be named in commentary with their owners, or alone", async () => {
    const { webs, identifiers } = await identifiersOf(
      webOf([["a.py", "class A:\n  x = y = 1\nclass B:\n  x = 1"]]),
      "/a.nw",
    );
    const found = ["A.x", "B::x", "y", "x"].map((name) => identifiers.named(name, webs[0].web)?.owner);
    expect(found).toEqual(["A", "B", "A", undefined]);
  });

  it("are found in chunks that are no program by themselves", async () => {
    const chunks = [
      [
        "a.py",
        "class Store:\n    <<methods>>\n    def other(self, é='😀'): return max(<<amount>>, «LIMIT»)\nLIMIT = 1",
      ],
      ["methods", "def remaining(self):\n    return 0"],
      ["amount", "self.«Store.remaining»()"],
    ];
    expect(await relinked(chunks)).toEqual(chunks);
  });

  it("in a chunk that is used twice link only what means the same both times", async () => {
    const chunks = [
      ["a.js", "const one = 1, two = 2;\nfunction f(one) {\n<<both>>\n}\n<<both>>"],
      ["both", "use(one, «two»);"],
    ];
    expect(await relinked(chunks)).toEqual(chunks);
  });

  it("survive a syntax error, a cycle of types, and nesting too deep to follow", async () => {
    const deep = `${"(".repeat(5_000)}go${")".repeat(5_000)};\nconst n = x${".y".repeat(5_000)};`;
    const text = `function go() {}\nclass A extends «B» { m() { this.z; } }\nclass B extends «A» {}\n${deep}\n«go»();\nlet = = 3;`;
    expect(await relinked([["a.ts", text]])).toEqual([["a.ts", text]]);
  });

  it("carry over to an edit that is not parsed yet, where their text is still there", async () => {
    const parsed = (...chunks) => identifiersOf(webOf(chunks.map((text) => ["a.js", text])), "/a.nw");
    const earlier = await parsed("function go() {}", "go(); go();");
    const carried = async (...chunks) =>
      carryOver(earlier.symbols.get(earlier.webs[0]), earlier.webs[0], (await parsed(...chunks)).webs[0]);
    const [[order]] = earlier.symbols.get(earlier.webs[0]).mentions;
    expect((await carried("function go() {}", "go();  go();")).mentions).toEqual([[order, 0, 2, 0]]);
    expect(await carried("first();", "function go() {}", "go(); go();")).toMatchObject({
      definitions: [{ name: "go", order }],
      mentions: [
        [order + 1, 0, 2, 0],
        [order + 1, 6, 8, 0],
      ],
    });
  });
});
