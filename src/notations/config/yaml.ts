// Lets the library be bundled apart from the command, as one file that loads quickly and only when needed.
export { parse, YAMLError } from "yaml";
