// Entangled: Markdown whose fences carry an id or a file, in braces or in `#|` comments.
import type { Notation } from "../reader.ts";
import { isEntangled, readEntangled } from "./read.ts";

export const entangled: Notation = {
  name: "entangled",
  read: readEntangled,
  spelling: { use: ["<<", ">>"], chunk: "```{.LANGUAGE #NAME}\nCODE\n```" },
  tangles: "in-project",
  fenceSignature: isEntangled,
  config: {
    fileName: "entangled.toml",
    sharedFile: { name: "pyproject.toml", signature: /^[ \t[]*tool\.entangled\b/im },
    open: async (...given) => (await import("./project.ts")).openEntangled(...given),
  },
};
