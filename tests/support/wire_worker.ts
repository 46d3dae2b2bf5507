// The far side of a Worker: it revives what it is posted, and answers in kind.

import { parentPort } from "node:worker_threads";
import { matchKind } from "@upshot/result/error";
import { Option } from "@upshot/result/option";
import { Result } from "@upshot/result/result";

type Failure = { kind: "timeout"; ms: number } | { kind: "closed" };

parentPort!.once("message", (posted: { result: unknown; option: unknown }) => {
  const result = Result.fromJSON<number, Failure>(posted.result);
  const option = Option.fromJSON<number>(posted.option);
  parentPort!.postMessage({
    matched: result.match(String, (error) =>
      matchKind(error, {
        timeout: ({ ms }) => `gave up after ${ms} ms`,
        closed: () => "closed",
      })),
    result: result.wrapErr("In the worker").toJSON(),
    option: option.map((n) => n + 1).toJSON(),
  });
});
