// Puts a failure of the file system into words.
import { getSystemErrorMap } from "node:util";
import { type Diagnostic, error } from "../model/diagnostic.ts";

const noRoom = "Free some space and run the command again.";
const notAllowed = "Make the folder writable, or choose another output folder.";
const hints = new Map([
  ["ENOSPC", noRoom],
  ["EDQUOT", noRoom],
  ["EFBIG", "Raise the limit on file size, or choose another output folder."],
  ["EACCES", notAllowed],
  ["EPERM", notAllowed],
  ["EROFS", notAllowed],
]);

/** Anything but a failed system call is a fault of ours, and is thrown again. */
export function failureTo(action: string, path: string, thrown: unknown): Diagnostic {
  const { code = "", errno = 0, message } = thrown as NodeJS.ErrnoException;
  if (errno === 0 && code !== "ERR_FS_FILE_TOO_LARGE") throw thrown;
  const reason = getSystemErrorMap().get(errno)?.[1] ?? message;
  return error(`cannot ${action}: ${reason}`, { file: path }, hints.get(code));
}
