// The script that every page loads. Each page reads, and each link works, without it.
import { enableCopying } from "./reader/copy.ts";
import { enableHiddenLines } from "./reader/hidden-lines.ts";
import { enableNavigation } from "./reader/navigation.ts";
import { enablePreviews } from "./reader/preview.ts";
import { enableSchemeSwitch } from "./reader/scheme-switch.ts";
import { enableSearch } from "./reader/search.ts";
import { enableTabs } from "./reader/tabs.ts";
import { enableUnfolding } from "./reader/unfold.ts";

enableSchemeSwitch();
enableUnfolding();
enableTabs();
enableCopying();
enableHiddenLines();
enablePreviews();
enableNavigation();
if (document.currentScript instanceof HTMLScriptElement) enableSearch(document.currentScript);
