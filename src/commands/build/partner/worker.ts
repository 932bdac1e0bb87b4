// The partner thread. It renders pages from the end of the site, to meet a build that starts from its beginning.
import { workerData } from "node:worker_threads";
import { compile } from "../../../build.ts";
import { cacheFor } from "../../deliver.ts";
import type { Errand } from "./index.ts";
import { mailboxAt } from "./mailbox.ts";

const { path, options, cache, port } = workerData as Errand;
const partner = { ...mailboxAt(port), takesPages: true };
const store = cache ? cacheFor(path) : undefined;
const { site } = await compile(path, { ...options, site: true, tangle: false, store, findPartner: () => partner });
for (const page of site?.paths.filter((each) => each.endsWith(".html")).toReversed() ?? []) await site?.file(page);
