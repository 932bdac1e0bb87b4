// The search engine, in a script of its own so that only readers who search load it.
import type { OpenSearch } from "./search/contract.ts";
import { SiteIndex } from "./search/site-index.ts";

const openSearch: OpenSearch = (source) => new SiteIndex(source);
weaveData(openSearch);
