// Starts programs, never through a shell, and sees that they and all they started come to an end.
import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import { constants } from "node:os";
import { defaultLimits, type RunOptions } from "./options.ts";

export interface ProcessLaunch {
  readonly words: readonly string[];
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>>;
  /** Takes the place of standard input. */
  readonly input?: string;
}

/** Why a run came to nothing. The reason completes a sentence whose subject is the chunk. */
export interface Failure {
  readonly reason: string;
  readonly hint?: string;
  readonly stderr?: string;
}

export interface Captured {
  readonly stdout: string;
  readonly failure?: Failure;
}

export interface Ending {
  /** As a shell would give it. */
  readonly status: number;
  /** Set only when the program could not be started. */
  readonly failure?: Failure;
}

const endingSignals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** How long a command may tidy up after a signal, and how long a process that left its group may hold our pipes. */
const graceMs = 2000;

/** Does `tidy` if this process ends before the function that it returns is called. */
export function atExit(tidy: () => void): () => void {
  const release = (): void => {
    process.off("exit", tidy);
    for (const signal of endingSignals) process.off(signal, onSignal);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    release();
    tidy();
    // A listener cancels the signal's usual effect, so the last one to go brings it about.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  process.on("exit", tidy);
  for (const signal of endingSignals) process.on(signal, onSignal);
  return release;
}

/** Runs a program within the limits. These start afresh whenever it prints `lapMark`, in a write of its own. */
export async function capture(launch: ProcessLaunch, options: RunOptions, lapMark?: string): Promise<Captured> {
  const { runTimeout = defaultLimits.runTimeout, runOutputLimit = defaultLimits.runOutputLimit } = options;
  const end = (): void => signalGroup(child, "SIGKILL");
  // Listening comes first, or a signal between the two would leave the program running.
  const release = atExit(end);
  const child = start(launch, "pipe", true);
  let passed: Failure | undefined;
  const stop = (limit: string, flag: string): void => {
    passed ??= { reason: `was stopped at the limit of ${limit}`, hint: `${flag} sets the limit` };
    end();
  };
  const seconds = `${runTimeout} second${runTimeout === 1 ? "" : "s"}`;
  const timer = setTimeout(() => stop(seconds, "--run-timeout"), runTimeout * 1000);

  const printed = { stdout: "", stderr: "" };
  let size = 0;
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream]?.setEncoding("utf8").on("data", (text: string) => {
      for (const [index, lap] of (lapMark ? text.split(lapMark) : [text]).entries()) {
        if (passed) return;
        if (index > 0) {
          printed[stream] += lapMark;
          size = 0;
          timer.refresh();
        }
        size += Buffer.byteLength(lap);
        if (size <= runOutputLimit) printed[stream] += lap;
        else stop(`${runOutputLimit.toLocaleString("en")} bytes of output`, "--run-output-limit");
      }
    });
  }
  child.once("exit", () => {
    clearTimeout(timer);
    end();
    setTimeout(() => child.stdio.map((stream) => stream?.destroy()), graceMs).unref();
  });
  const { status, failure } = await endingOf(child);
  clearTimeout(timer);
  release();
  const fault = passed ?? failure ?? (status === 0 ? undefined : { reason: reasonOf(child) });
  return { stdout: printed.stdout, failure: fault && { ...fault, stderr: printed.stderr } };
}

/** Runs a program on our own streams, for as long as it likes. */
export async function attach(launch: ProcessLaunch): Promise<Ending> {
  // In a group of its own it would lose the terminal. Sharing ours, it gets Ctrl-C from there.
  const isApart = !process.stdin.isTTY;
  let isEnding = false;
  const pass = (signal: NodeJS.Signals): void => {
    if (!isApart && signal === "SIGINT") return;
    isEnding = true;
    signalGroup(child, signal);
    setTimeout(() => signalGroup(child, "SIGKILL"), graceMs).unref();
  };
  for (const signal of endingSignals) process.on(signal, pass);
  const child = start(launch, "inherit", isApart);
  const ending = await endingOf(child);
  for (const signal of endingSignals) process.off(signal, pass);
  if (isEnding) signalGroup(child, "SIGKILL");
  return ending;
}

function start({ words, cwd, env, input }: ProcessLaunch, streams: "pipe" | "inherit", apart: boolean): ChildProcess {
  const [program = "", ...rest] = words;
  const stdio: StdioOptions = [
    input === undefined ? (streams === "pipe" ? "ignore" : streams) : "pipe",
    streams,
    streams,
  ];
  const detached = apart && process.platform !== "win32";
  const child = spawn(program, rest, { cwd, env: { ...process.env, ...env }, stdio, detached });
  // A program need not read all its input.
  child.stdin?.on("error", () => {}).end(input);
  return child;
}

function endingOf(child: ChildProcess): Promise<Ending> {
  return new Promise((settle) => {
    child.once("close", (code, signal) => settle({ status: code ?? 128 + constants.signals[signal ?? "SIGKILL"] }));
    child.once("error", ({ code }: NodeJS.ErrnoException) => {
      const why = code === "ENOENT" ? "was not found" : `cannot be started (${code})`;
      const hint = "install it; an interpreter can also be named with --interpreter LANGUAGE=PROGRAM";
      settle({ status: 127, failure: { reason: `needs the program ${child.spawnfile}, which ${why}`, hint } });
    });
  });
}

function reasonOf({ exitCode, signalCode }: ChildProcess): string {
  return signalCode ? `was ended by ${signalCode}` : `failed with exit status ${exitCode}`;
}

function signalGroup(child: ChildProcess, signal: NodeJS.Signals): void {
  if (child.pid === undefined) return;
  try {
    process.kill(-child.pid, signal);
  } catch {
    // It leads no group, or the group has ended.
    child.kill(signal);
  }
}
