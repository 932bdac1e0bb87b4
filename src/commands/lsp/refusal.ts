// The two ways of turning a request down.
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";

/** The editor shows the reason. */
export function refusal(reason: string): ResponseError<void> {
  return new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

/** The editor says nothing, or asks again. */
export function outdated(): ResponseError<void> {
  return new ResponseError(LSPErrorCodes.ContentModified, "the web has changed since this was asked");
}
