// Binds the server to a port, and says what address that gives it.
import { once } from "node:events";
import type { Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { type Diagnostic, error } from "../../model/diagnostic.ts";
import { isEveryAddress } from "./guard.ts";

const defaultPort = 4000;
/** The ranges that Windows sets aside come a hundred ports at a time, and often several in a row. */
const portsToTry = 1_000;

/** A port that was asked for is the only one tried. */
export async function listen(server: Server, host: string, asked: number | undefined): Promise<string | Diagnostic> {
  for (let port = asked ?? defaultPort; ; port++) {
    try {
      await once(server.listen(port, host), "listening");
      const { address, port: bound } = server.address() as AddressInfo;
      // The number, not `localhost`, which may lead to someone else's server on the other loopback address.
      const name = isEveryAddress(address) ? "127.0.0.1" : isIPv6(address) ? `[${address}]` : address;
      return `http://${name}:${bound}/`;
    } catch (thrown) {
      const { code, message } = thrown as NodeJS.ErrnoException;
      // Windows refuses the ports that it has set aside with EACCES.
      const isTaken = code === "EADDRINUSE" || (code === "EACCES" && asked === undefined);
      if (!isTaken) return error(`cannot serve: ${message}`, undefined, "Try another --host or --port.");
      if (asked !== undefined || port === defaultPort + portsToTry) {
        return error(`port ${port} is already in use`, undefined, "Choose another with --port.");
      }
    }
  }
}
