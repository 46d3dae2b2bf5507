// Fetches 200 URLs from a flaky server of its own: 8 at a time, each with a
// timeout, retrying only what is worth a retry. Ctrl-C stops it cleanly.
//
//   deno run --allow-net=127.0.0.1 examples/downloads.ts

import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import process from "node:process";
import { AsyncResult } from "@upshot/result/async-result";
import { Err, Ok } from "@upshot/result/result";
import { Stream } from "@upshot/result/stream";

const FILES = 200;

// ## The client

const fetchText = AsyncResult.fn(
  async function* (url: string, signal: AbortSignal) {
    const network = (cause: unknown) => ({ kind: "network", cause } as const);
    const response = yield* AsyncResult.fromPromise(
      fetch(url, { signal }),
      network,
    );
    // Read even when it is not wanted, so that the connection can serve again.
    const text = yield* AsyncResult.fromPromise(response.text(), network);
    if (response.ok) return Ok(text);
    return response.status === 404
      ? Err({ kind: "not-found" })
      : Err({ kind: "unavailable" });
  },
);

function download(url: string, signal: AbortSignal) {
  return AsyncResult.retry(
    (attempt) =>
      AsyncResult.timeout(
        500,
        (timer) =>
          fetchText(url, AbortSignal.any([attempt.signal, timer.signal])),
      ),
    { attempts: 3, when: (error) => error.kind !== "not-found", signal },
  );
}

/** Counts the downloads by outcome, until they end or `signal` fires. */
async function downloadAll(urls: string[], signal: AbortSignal) {
  const counts = new Map([["ok", 0]]);
  let finished = 0;
  try {
    await Stream.from(urls, { signal })
      .map((url, { signal }) => download(url, signal), {
        concurrency: 8,
        ordered: false,
      })
      .forEach((result) => {
        const kind = result.match(() => "ok", (error) => error.kind);
        counts.set(kind, (counts.get(kind) ?? 0) + 1);
        showProgress(
          `${
            "#".repeat(++finished / 5).padEnd(FILES / 5, ".")
          } ${finished}/${FILES}`,
        );
      });
  } catch (thrown) {
    if (!signal.aborted || thrown !== signal.reason) throw thrown;
  }
  showProgress("");
  return { counts, finished };
}

function showProgress(line: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${line}`);
}

// ## The server

/** How the server treats a request for a file, by the requests for it so far. */
function fate(file: number, requests: number): 200 | 404 | 503 | "slow" {
  if (file % 25 === 0) return 404;
  if (file % 50 === 7 || (file % 10 === 3 && requests === 1)) return 503;
  if (file % 100 === 19 || (file % 40 === 11 && requests === 1)) return "slow";
  return 200;
}

async function serve() {
  const requests = new Map<number, number>();
  const server = createServer((request, response) => {
    const file = Number(request.url?.slice(1));
    const count = (requests.get(file) ?? 0) + 1;
    requests.set(file, count);
    const status = fate(file, count);
    const timer = setTimeout(() => {
      response.writeHead(status === "slow" ? 200 : status).end(`file ${file}`);
    }, status === "slow" ? 5000 : 5);
    response.on("close", () => clearTimeout(timer));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

// ## The program

const interrupt = new AbortController();
const onInterrupt = () => interrupt.abort();
process.on("SIGINT", onInterrupt);

const server = await serve();
const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
console.log(`Downloading ${FILES} files from ${origin}`);

const urls = Array.from({ length: FILES }, (_, file) => `${origin}/${file}`);
const { counts, finished } = await downloadAll(urls, interrupt.signal).finally(
  () => {
    process.off("SIGINT", onInterrupt);
    server.closeAllConnections();
    server.close();
  },
);

if (finished < FILES) {
  console.log(`Interrupted after ${finished} of ${FILES}`);
  process.exitCode = 130;
}
for (const [kind, count] of [...counts].sort((a, b) => b[1] - a[1])) {
  console.log(`${String(count).padStart(4)} ${kind}`);
}
