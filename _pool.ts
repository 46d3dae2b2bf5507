// Copyright 2026 the upshot authors. MIT licence.

// Bounded concurrency, for `Stream.map`, `Stream.filter` and `AsyncResult.traverse`.

import { checkedNumber } from "./_checks.ts";
import { DONE, type Failure, PENDING, Pipe } from "./_pipe.ts";
import { type Link, Queue } from "./_queue.ts";
import { type Abortable, Cancellation, isThenable, noop } from "./_wait.ts";

/** What `finish` gives for an item that is to have no output. */
export const SKIP: symbol = /* @__PURE__ */ Symbol();

/** Gives `n` back if it is a whole number from `least` up, or `Infinity`. */
export function checkedLimit(
  n: number,
  name: string,
  option: string,
  least = 1,
): number {
  const valid = typeof n === "number" && n >= least && Math.floor(n) === n;
  const expected = `${option} to be a whole number, ${least} or more`;
  return checkedNumber(n, name, expected, valid);
}

interface Work {
  /** The most items that are running, or finished and not yet read. */
  limit: number;
  ordered: boolean;
  /** Whether a failed input aborts the running calls, or lets them come out. */
  allOrNothing: boolean;
  start(item: unknown, context: Abortable): unknown;
  /** Makes the output, or `SKIP`, of what `start` gave once that is awaited. */
  finish(answer: unknown, item: unknown, index: number): unknown;
}

/**
 * Runs `start` on several items of `source` at a time. A throw aborts the calls
 * that are running, and reaches the reader after the outputs that are ready.
 */
export function pool(
  source: Pipe,
  { limit, ordered, allOrNothing, start, finish }: Work,
): Pipe {
  // In order of delivery. In ordered mode a running call has `PENDING` here.
  const outputs = new Queue<unknown>();
  const running = new Queue<Cancellation>();
  // Those whose signal no call has asked for serve again.
  const spare: Cancellation[] = [];
  let started = 0;
  let held = 0;
  let inputEnded = false;
  let stopped = false;
  let failure: Failure;
  let onIdle: () => void = noop;

  function fill(): void {
    while (held < limit && !inputEnded && !stopped) {
      let item;
      try {
        item = input.poll();
      } catch (error) {
        failure = { error };
        if (allOrNothing) stop();
        item = DONE;
      }
      if (item === PENDING) return;
      if (item === DONE) inputEnded = true;
      else launch(item);
    }
  }

  function launch(item: unknown): void {
    const call = running.add(spare.pop() ?? new Cancellation());
    const slot = ordered ? outputs.add(PENDING) : undefined;
    const index = started++;
    held++;
    let answer;
    try {
      answer = start(item, call.item.context);
      if (isThenable(answer)) {
        Promise.resolve(answer).then((value) => {
          succeed(call, slot, item, index, value);
          pipe.wake();
        }, (error) => {
          retire(call);
          fail(error);
          pipe.wake();
        });
        return;
      }
    } catch (error) {
      retire(call);
      return fail(error);
    }
    succeed(call, slot, item, index, answer);
  }

  function succeed(
    call: Link<Cancellation>,
    slot: Link<unknown> | undefined,
    item: unknown,
    index: number,
    answer: unknown,
  ): void {
    retire(call);
    if (stopped) return;
    try {
      const output = finish(answer, item, index);
      if (output === SKIP) {
        held--;
        if (slot) outputs.remove(slot);
      } else if (slot) slot.item = output;
      else outputs.add(output);
    } catch (error) {
      fail(error);
    }
  }

  function retire(call: Link<Cancellation>): void {
    const cancellation = running.remove(call);
    if (!cancellation.controller) spare.push(cancellation);
    if (!running.size) onIdle();
  }

  function fail(error: unknown): void {
    failure ??= { error };
    stop();
  }

  function stop(reason?: unknown): void {
    if (stopped) return;
    stopped = true;
    for (let call = running.root; (call = call.next) !== running.root;) {
      call.item.abort(reason);
    }
  }

  function pull(): unknown {
    fill();
    if (outputs.size && outputs.peek() !== PENDING) {
      held--;
      return outputs.shift();
    }
    if (!stopped && (held || !inputEnded)) return PENDING;
    if (failure) throw failure.error;
    return DONE;
  }

  const pipe: Pipe = new Pipe(pull, (reason) => {
    stop(reason);
    return running.size && new Promise<void>((resolve) => onIdle = resolve);
  });
  const input = pipe.connect(source, () => {
    fill();
    pipe.wake();
  });
  return pipe;
}
