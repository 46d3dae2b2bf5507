// Copyright 2026 the upshot authors. MIT licence.

/**
 * An expected failure is a value, a {@linkcode Result}; a bug is a
 * {@linkcode Panic}. This file imports nothing, so it can be pasted as it is.
 *
 * ```ts
 * import { Err, Ok, Result } from "@upshot/result/result";
 * import { assertEquals } from "@std/assert";
 *
 * const half = (n: number) => n % 2 === 0 ? Ok(n / 2) : Err({ kind: "odd", n });
 * const quarter = Result.fn(function* (n: number) {
 *   return half(yield* half(n));
 * });
 *
 * assertEquals(quarter(12), Ok(3));
 * assertEquals(quarter(6), Err({ kind: "odd", n: 3 }));
 * ```
 *
 * @module
 */

// ## The type

/**
 * A success that holds a `T`, or a failure that holds an `E`. Both have the
 * {@linkcode ResultMethods}.
 */
export type Result<T, E> = Ok<T, E> | Err<E, T>;

/**
 * A success. `_E` only guides inference: an `Ok` fits a Result with any error
 * type.
 */
export interface Ok<T, _E = never> extends ResultMethods {
  /** `true`, which narrows a Result to this variant. */
  readonly ok: true;
  /** What the success holds. */
  readonly value: T;
  /** Lets `yield*` give the value. To loop over the value, use `iter()`. */
  [Symbol.iterator](): Iterator<never, T, unknown>;
}

/**
 * A failure. `_T` only guides inference: an `Err` fits a Result with any value
 * type.
 */
export interface Err<E, _T = never> extends ResultMethods {
  /** `false`, which narrows a Result to this variant. */
  readonly ok: false;
  /** What the failure holds. */
  readonly error: E;
  /** Lets `yield*` leave the body with this failure. */
  [Symbol.iterator](): Iterator<Err<E>, never, unknown>;
}

/** The value type of a Result, or of a union of Results. */
export type OkOf<R> = R extends { ok: true; value: unknown } ? R["value"]
  : never;

/** The error type of a Result, or of a union of Results. */
export type ErrOf<R> = R extends { ok: false; error: unknown } ? R["error"]
  : never;

// ## The constructors

/**
 * Makes a success. With no argument it is an `Ok<void>`.
 *
 * ```ts
 * import { Ok } from "@upshot/result";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Ok(5).value, 5);
 * assertEquals(Ok().ok, true);
 * ```
 */
// Overloads would lose the type in `items.map(Ok)`, and without `Count` an `Ok()`
// would take `unknown` from its surroundings. The cast gives the body this type.
export const Ok: <T = void, Count extends number = number>(
  ...args:
    | [value: T, ...ignored: unknown[]]
    | (void extends T ? [value?: void] & { length: Count } : never)
) => Ok<Count extends 0 ? void : T> =
  ((value: unknown) => new OkVariant(value)) as never;

/**
 * Makes a failure. Literals keep their types, in an object's fields too. No
 * stack is captured, so it costs no more than an `Ok`.
 *
 * ```ts
 * import { Err } from "@upshot/result";
 * import { assertEquals } from "@std/assert";
 *
 * const kind: "eof" = Err({ kind: "eof" }).error.kind;
 * assertEquals(kind, "eof");
 * ```
 */
export function Err<E extends Literal>(error: E | Hint<E>): Err<E>;
export function Err(error: unknown): unknown {
  return new ErrVariant(error);
}

// ## The methods

/**
 * The methods of both variants. Each takes its types from `this`, so that a
 * union of any number of `Ok`s and `Err`s acts as one Result.
 *
 * A callback that throws is never caught: its error reaches the caller.
 */
export interface ResultMethods {
  // Asking

  /** Whether this is an `Ok`. Narrows in both branches. */
  isOk(): this is { readonly ok: true };
  /** Whether this is an `Err`. Narrows in both branches. */
  isErr(): this is { readonly ok: false };
  /** Whether this is an `Ok` whose value passes `test`, which an `Err` skips. */
  isOkAnd<R>(this: R, test: (value: OkOf<R>) => boolean): boolean;
  /** Whether this is an `Err` whose error passes `test`, which an `Ok` skips. */
  isErrAnd<R>(this: R, test: (error: ErrOf<R>) => boolean): boolean;

  // Changing one side

  /**
   * Changes the value. `f` is not called on an `Err`.
   *
   * ```ts
   * import { Err, Ok } from "@upshot/result";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Ok("abc").map((text) => text.length), Ok(3));
   * assertEquals(Err("eof").map(String), Err("eof"));
   * ```
   */
  map<R, U>(this: R, f: (value: OkOf<R>) => U): Result<U, ErrOf<R>>;
  /** Changes the error. `f` is not called on an `Ok`. */
  mapErr<R, F extends Literal>(
    this: R,
    f: (error: ErrOf<R>) => F | Hint<F>,
  ): Result<OkOf<R>, F>;
  /** Puts `value` in place of an `Ok`'s value. An `Err` stays as it is. */
  replace<R, U>(this: R, value: U): Result<U, ErrOf<R>>;
  /** Puts `error` in place of an `Err`'s error. An `Ok` stays as it is. */
  replaceErr<R, F extends Literal>(
    this: R,
    error: F | Hint<F>,
  ): Result<OkOf<R>, F>;
  /**
   * Says what was being done: the error becomes the `cause` of a new `Error`.
   * A `message` that is a function is not called on an `Ok`.
   *
   * ```ts
   * import { Err } from "@upshot/result";
   * import { assertEquals } from "@std/assert";
   *
   * const error = Err("disk full").wrapErr("Cannot save").unwrapErr();
   * assertEquals([error.message, error.cause], ["Cannot save", "disk full"]);
   * ```
   */
  wrapErr<R>(
    this: R,
    message: string | ((error: ErrOf<R>) => string),
  ): Result<OkOf<R>, Error>;

  // Chaining

  /** `other` if this is an `Ok`, or else this `Err`. The lazy form is `andThen`. */
  and<R, N extends AnyResult>(
    this: R,
    other: N,
  ): Result<OkOf<N>, ErrOf<R> | ErrOf<N>>;
  /** Another name for `and`. */
  readonly andRes: ResultMethods["and"];
  /** This if it is an `Ok`, or else `other`. The lazy form is `orElse`. */
  or<R, N extends AnyResult>(
    this: R,
    other: N,
  ): Result<OkOf<R> | OkOf<N>, ErrOf<N>>;
  /** Another name for `or`. */
  readonly orRes: ResultMethods["or"];
  /**
   * Goes on with a step that can fail; the error types add up to a union. `f`
   * is not called on an `Err`. For an async step, use `AsyncResult`.
   *
   * ```ts
   * import { Err, Ok } from "@upshot/result";
   * import { assertEquals } from "@std/assert";
   *
   * const root = (n: number) => n < 0 ? Err("negative") : Ok(Math.sqrt(n));
   * assertEquals(Ok(9).andThen(root), Ok(3));
   * assertEquals(Ok(-9).andThen(root), Err("negative"));
   * ```
   */
  andThen<R, N extends AnyResult, Yes = true>(
    this: R,
    f: (value: OkOf<R>) => N,
  ): Guiding<Result<OkOf<N>, ErrOf<R> | ErrOf<N>>, N, Yes>;
  /** Handles an error with a step that can fail. `f` is not called on an `Ok`. */
  orElse<R, N extends AnyResult, Yes = true>(
    this: R,
    f: (error: ErrOf<R>) => N,
  ): Guiding<Result<OkOf<R> | OkOf<N>, ErrOf<N>>, N, Yes>;
  /**
   * `orElse` for the errors of one `kind`, which leaves the error type. `f` is
   * not called on an `Ok`, nor for any other error.
   *
   * ```ts
   * import { Err, Ok } from "@upshot/result";
   * import { assertEquals } from "@std/assert";
   *
   * const read = (path: string) =>
   *   path === "/root" ? Err({ kind: "denied" }) : Err({ kind: "missing" });
   * const readOrEmpty = (path: string) => read(path).recover("missing", () => Ok(""));
   *
   * assertEquals(readOrEmpty("notes"), Ok(""));
   * assertEquals(readOrEmpty("/root"), Err({ kind: "denied" }));
   * ```
   */
  recover<R, const K extends KindOf<ErrOf<R>>, N extends AnyResult, Yes = true>(
    this: R,
    kind: K,
    f: (error: WithKind<ErrOf<R>, K>) => N,
  ): Guiding<
    Result<OkOf<R> | OkOf<N>, WithoutKind<ErrOf<R>, K> | ErrOf<N>>,
    N,
    Yes
  >;
  /** Removes one level from a Result whose value is a Result. */
  flatten<R extends Result<AnyResult, unknown>>(
    this: R,
  ): Result<OkOf<OkOf<R>>, ErrOf<R> | ErrOf<OkOf<R>>>;

  // Looking on

  /** Calls `f`, which must not be async, with an `Ok`'s value. Gives this Result. */
  inspect<R, F extends (value: OkOf<R>) => unknown>(this: R, f: F & Sync<F>): R;
  /** Calls `f`, which must not be async, with an `Err`'s error. Gives this Result. */
  inspectErr<R, F extends (error: ErrOf<R>) => unknown>(
    this: R,
    f: F & Sync<F>,
  ): R;

  // Getting a plain value

  /**
   * Calls the handler for this variant, and gives what it returns.
   *
   * ```ts
   * import { Err, Ok } from "@upshot/result";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Ok(2).match({ ok: () => 200, err: () => 500 }), 200);
   * assertEquals(Err("eof").match({ ok: () => 200, err: () => 500 }), 500);
   * ```
   */
  match<R, A, B>(
    this: R,
    handlers: { ok: (value: OkOf<R>) => A; err: (error: ErrOf<R>) => B },
  ): A | B;
  /** Calls `onOk` with the value or `onErr` with the error, and gives what it returns. */
  match<R, A, B>(
    this: R,
    onOk: (value: OkOf<R>) => A,
    onErr: (error: ErrOf<R>) => B,
  ): A | B;
  /** `f(value)`, or `fallback` for an `Err`. */
  mapOr<R, A, B>(this: R, fallback: B, f: (value: OkOf<R>) => A): A | B;
  /** `f(value)`, or `onErr(error)` for an `Err`. Only one of them is called. */
  mapOrElse<R, A, B>(
    this: R,
    onErr: (error: ErrOf<R>) => B,
    f: (value: OkOf<R>) => A,
  ): A | B;
  /**
   * The value. Panics on an `Err`, with the error as the `cause`.
   *
   * ```ts
   * import { Err, Ok, Panic } from "@upshot/result";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * assertEquals(Ok(5).unwrap(), 5);
   * assertThrows(() => Err("eof").unwrap(), Panic, 'on an `Err` value: "eof"');
   * ```
   */
  unwrap<R>(this: R): OkOf<R>;
  /** The value. Panics on an `Err`, with the text `message: error`. */
  expect<R>(this: R, message: string): OkOf<R>;
  /** The error. Panics on an `Ok`, with the value as the `cause`. */
  unwrapErr<R>(this: R): ErrOf<R>;
  /** The error. Panics on an `Ok`, with the text `message: value`. */
  expectErr<R>(this: R, message: string): ErrOf<R>;
  /** The value, or `fallback` for an `Err`. */
  unwrapOr<R>(this: R, fallback: OkOf<R>): OkOf<R>;
  /** The value, or a `fallback` of another type for an `Err`. */
  unwrapOr<R, U>(this: R, fallback: U): OkOf<R> | U;
  /** The value, or `f(error)`. `f` is not called on an `Ok`. */
  unwrapOrElse<R>(this: R, f: (error: ErrOf<R>) => OkOf<R>): OkOf<R>;
  /** The value, or an `f(error)` of another type. `f` is not called on an `Ok`. */
  unwrapOrElse<R, U>(this: R, f: (error: ErrOf<R>) => U): OkOf<R> | U;
  /** The error, or `fallback` for an `Ok`. */
  unwrapErrOr<R, U>(this: R, fallback: U): ErrOf<R> | U;
  /** The payload, whichever variant this is. */
  unwrapBoth<R>(this: R): OkOf<R> | ErrOf<R>;
  /** The value. On an `Err` it throws the error itself, for callers that catch. */
  unwrapOrThrow<R>(this: R): OkOf<R>;
  /**
   * `[value, undefined]` or `[undefined, error]`. Testing the error narrows
   * the value, unless the error type admits `undefined`, as `unknown` does.
   *
   * ```ts
   * import { Result } from "@upshot/result";
   * import { assertEquals } from "@std/assert";
   *
   * const [name, error] = Result.fromNullable(["Ada"].at(0), "nobody").unpack();
   * assertEquals(error === undefined ? name.length : 0, 3);
   * ```
   */
  unpack<R>(
    this: R,
  ): [value: OkOf<R>, error: undefined] | [value: undefined, error: ErrOf<R>];
  /** An iterator over the value: one item for an `Ok`, none for an `Err`. */
  iter<R>(this: R): IterableIterator<OkOf<R>>;

  // Comparing and printing

  /**
   * Whether `other` is the same variant with the same payload: by
   * SameValueZero, or by `same` if given. Nested Results and Options are
   * opened first, so `same` sees what is inside them.
   */
  equals<R>(
    this: R,
    other: AnyResult,
    same?: (a: Innermost<R>, b: Innermost<R>) => boolean,
  ): boolean;
  /**
   * Text such as `Result::Ok(5)` or `Result::Err({ kind: "eof" })`. It never
   * throws, and cuts the payload at 500 characters.
   */
  toString(): string;
  /**
   * The wire form, which `Result.fromJSON` reads. Each `Error` on the error
   * side becomes a plain object without its stack, and a cycle there becomes
   * `"[circular]"`. An error nested over 100,000 deep is a `RangeError`.
   */
  toJSON<R>(
    this: R,
  ): { ok: true; value: OkOf<R> } | { ok: false; error: unknown };
}

// Registered, so that every copy of the library knows another's Results, and a
// symbol, so that no parsed JSON can pass for one.
const RESULT = Symbol.for("upshot.Result");

// The types are checked in `ResultMethods`; here a payload is just `unknown`.
// `map`, `andThen` and `unwrapOr` are on the variants, further down.
class Methods {
  // A getter with a plain name is not enumerable, and lets bundlers drop a class.
  get "~upshot"(): symbol {
    return RESULT;
  }

  isOk(this: AnyResult): boolean {
    return this.ok;
  }
  isErr(this: AnyResult): boolean {
    return !this.ok;
  }
  isOkAnd(this: AnyResult, test: Callback): boolean {
    return this.ok && !!test(this.value);
  }
  isErrAnd(this: AnyResult, test: Callback): boolean {
    return !this.ok && !!test(this.error);
  }

  mapErr(this: AnyResult, f: Callback): unknown {
    return this.ok ? this : new ErrVariant(f(this.error));
  }
  replace(this: AnyResult, value: unknown): unknown {
    return this.map(() => value);
  }
  replaceErr(this: AnyResult, error: unknown): unknown {
    return this.mapErr(() => error);
  }
  wrapErr(this: AnyResult, message: string | Callback<string>): unknown {
    return this.mapErr((cause) =>
      new Error(typeof message === "function" ? message(cause) : message, {
        cause,
      })
    );
  }

  and(this: AnyResult, other: unknown): unknown {
    void checked(other, "and");
    return this.ok ? other : this;
  }
  andRes(this: AnyResult, other: AnyResult): unknown {
    return this.and(other);
  }
  or(this: AnyResult, other: unknown): unknown {
    void checked(other, "or");
    return this.ok ? this : other;
  }
  orRes(this: AnyResult, other: AnyResult): unknown {
    return this.or(other);
  }
  orElse(this: AnyResult, f: Callback): unknown {
    return this.ok ? this : checked(f(this.error), "orElse", USE_OK);
  }
  recover(this: AnyResult, kind: unknown, f: Callback): unknown {
    // Any error may be asked for its kind.
    return !this.ok && (this.error as Fields | null)?.["kind"] === kind
      ? checked(f(this.error), "recover", USE_OK)
      : this;
  }
  flatten(this: AnyResult): unknown {
    return this.ok ? checked(this.value, "flatten") : this;
  }

  inspect(this: AnyResult, f: Callback): unknown {
    if (this.ok) f(this.value);
    return this;
  }
  inspectErr(this: AnyResult, f: Callback): unknown {
    if (!this.ok) f(this.error);
    return this;
  }

  match(
    this: AnyResult,
    onOk: Callback | { ok: Callback; err: Callback },
    onErr: Callback,
  ): unknown {
    if (typeof onOk === "function") return this.mapOrElse(onErr, onOk);
    return this.ok ? onOk.ok(this.value) : onOk.err(this.error);
  }
  mapOr(this: AnyResult, fallback: unknown, f: Callback): unknown {
    return this.ok ? f(this.value) : fallback;
  }
  mapOrElse(this: AnyResult, onErr: Callback, f: Callback): unknown {
    return this.ok ? f(this.value) : onErr(this.error);
  }
  unwrap(this: AnyResult): unknown {
    if (this.ok) return this.value;
    throw panicAt(
      this.unwrap,
      "called `Result::unwrap()` on an `Err` value",
      this.error,
    );
  }
  expect(this: AnyResult, message: string): unknown {
    if (this.ok) return this.value;
    throw panicAt(this.expect, message, this.error);
  }
  unwrapErr(this: AnyResult): unknown {
    if (!this.ok) return this.error;
    throw panicAt(
      this.unwrapErr,
      "called `Result::unwrapErr()` on an `Ok` value",
      this.value,
    );
  }
  expectErr(this: AnyResult, message: string): unknown {
    if (!this.ok) return this.error;
    throw panicAt(this.expectErr, message, this.value);
  }
  unwrapOrElse(this: AnyResult, f: Callback): unknown {
    return this.ok ? this.value : f(this.error);
  }
  unwrapErrOr(this: AnyResult, fallback: unknown): unknown {
    return this.ok ? fallback : this.error;
  }
  unwrapBoth(this: AnyResult): unknown {
    return this.ok ? this.value : this.error;
  }
  unwrapOrThrow(this: AnyResult): unknown {
    if (this.ok) return this.value;
    throw this.error;
  }
  unpack(this: AnyResult): unknown {
    return this.ok ? [this.value, undefined] : [undefined, this.error];
  }
  iter(this: AnyResult): unknown {
    return (this.ok ? [this.value] : []).values();
  }

  equals(
    this: unknown,
    other: unknown,
    same = (a: unknown, b: unknown) => [a].includes(b),
  ): boolean {
    // A loop, so that nesting has no limit.
    let [a, b] = [this, other];
    for (let rank; (rank = rankOf(a)); [a, b] = [payloadOf(a), payloadOf(b)]) {
      if (rank !== rankOf(b)) return false;
      if (rank === NONE) return true;
    }
    return !!same(a, b);
  }
  toString(this: AnyResult): string {
    const payload = show(this.unwrapBoth(), true);
    return `Result::${this.ok ? "Ok" : "Err"}(${payload})`;
  }
  // Without this, Chai and Vitest print a value by calling its `inspect`.
  [Symbol.for("chai/inspect")](): string {
    return `${this}`;
  }
  toJSON(this: AnyResult): unknown {
    return this.ok ? { ...this } : toWire(this);
  }
  [Symbol.iterator](this: AnyResult): unknown {
    return new Delegate(this);
  }
}

// The inner names are the ones that `console.log` and test diffs show. Three
// things here are for the "chain" benchmark: the fields are only declared, so
// each is written once; the busiest methods have no variant to test for; and
// `Methods` is linked in below, as `extends` would cost a call of `super`.
const OkVariant = class Ok {
  declare readonly ok: true;
  declare readonly value: unknown;
  constructor(value: unknown) {
    this.ok = true;
    this.value = value;
  }
  map(f: Callback): unknown {
    return new Ok(f(this.value));
  }
  andThen(f: Callback): unknown {
    return checked(f(this.value), "andThen", "; use map or AsyncResult");
  }
  unwrapOr(): unknown {
    return this.value;
  }
};

const ErrVariant = class Err {
  declare readonly ok: false;
  declare readonly error: unknown;
  constructor(error: unknown) {
    this.ok = false;
    this.error = error;
  }
  map(): unknown {
    return this;
  }
  andThen(): unknown {
    return this;
  }
  unwrapOr(fallback: unknown): unknown {
    return fallback;
  }
};

Object.setPrototypeOf(OkVariant.prototype, Methods.prototype);
Object.setPrototypeOf(ErrVariant.prototype, Methods.prototype);

// ## The statics

/** Functions that make, run and combine Results. */
export const Result: {
  /** Makes a success. With no argument it is an `Ok<void>`. */
  readonly Ok: typeof Ok;
  /** Makes a failure. */
  readonly Err: typeof Err;
  /**
   * Whether `value` is a Result, from this copy of the library or another. A
   * plain object that looks like one is not. It never throws.
   */
  is(value: unknown): value is Result<unknown, unknown>;
  /**
   * Calls `f`, and turns whatever it throws, a `Panic` too, into an `Err`. An
   * `f` that returns a promise is refused: use `AsyncResult.try`.
   *
   * ```ts
   * import { Ok, Result } from "@upshot/result";
   * import { assert, assertEquals } from "@std/assert";
   *
   * assertEquals(Result.try(JSON.parse, "[1]"), Ok([1]));
   * assert(Result.try(JSON.parse, "[").unwrapErr() instanceof SyntaxError);
   * ```
   */
  try<A extends unknown[], T, F = unknown>(
    f: ((...args: A) => T) & F & Sync<F>,
    ...args: A
  ): Result<T, unknown>;
  /**
   * Makes a function like `f` that returns a Result where `f` throws. `onError`
   * gives the error its type. An `f` that returns a promise is refused: use
   * `AsyncResult.wrap`.
   *
   * ```ts
   * import { Err, Ok, Result } from "@upshot/result";
   * import { assertEquals } from "@std/assert";
   *
   * const decode = Result.wrap(decodeURIComponent, () => ({ kind: "bad-escape" }));
   * assertEquals(decode("a%20b"), Ok("a b"));
   * assertEquals(decode("%"), Err({ kind: "bad-escape" }));
   * ```
   */
  wrap<This, A extends unknown[], T, E extends Literal = unknown, F = unknown>(
    f: ((this: This, ...args: A) => T) & F & Sync<F>,
    onError?: (thrown: unknown) => E | Hint<E>,
  ): (this: This, ...args: A) => Result<T, E>;
  /** `Err(error)` for `null` and `undefined`, and `Ok(value)` for all else. */
  fromNullable<T, E extends Literal>(
    value: T,
    error: E | Hint<E>,
  ): Result<NonNullable<T>, E>;
  /**
   * The Result for a parsed wire form; any other shape is a `TypeError`. The
   * payload is not checked: type arguments are a promise made by the caller.
   *
   * ```ts
   * import { Err, Result } from "@upshot/result";
   * import { assertEquals } from "@std/assert";
   *
   * const text = JSON.stringify(Err({ kind: "eof" }));
   * assertEquals(Result.fromJSON(JSON.parse(text)), Err({ kind: "eof" }));
   * ```
   */
  fromJSON<T = unknown, E = unknown>(plain: unknown): Result<T, E>;
  /**
   * Runs `body` now. In it, `yield*` gives an `Ok`'s value, or leaves with the
   * `Err`: no `catch` is entered, and each `finally` and `using` runs. The body
   * returns a Result, or nothing for `Ok<void>`. In hot code, use `fn`.
   *
   * ```ts
   * import { Err, Ok, Result } from "@upshot/result";
   * import { assertEquals } from "@std/assert";
   *
   * const sum = Result.gen(function* () {
   *   const a = yield* Ok(1);
   *   const b = yield* Result.fromNullable([2].at(5), "no second term");
   *   return Ok(a + b);
   * });
   * assertEquals(sum, Err("no second term"));
   * ```
   */
  gen<Y extends Err<unknown>, R extends AnyResult | void, Yes = true>(
    body: () => Generator<Y, R, unknown>,
  ): Guiding<
    Result<OkOf<R> | (R extends void ? void : never), ErrOf<Y> | ErrOf<R>>,
    R,
    Yes
  >;
  /**
   * Makes a function that runs `body` as `gen` does on each call, with its
   * `this`, arguments and type parameters. This is the fast form.
   *
   * ```ts
   * import { Err, Ok, Result } from "@upshot/result";
   * import { assertEquals } from "@std/assert";
   *
   * const ends = Result.fn(function* <T>(items: T[]) {
   *   const first = yield* Result.fromNullable(items.at(0), "empty");
   *   return Ok([first, items.at(-1)]);
   * });
   * assertEquals(ends([1, 2, 3]), Ok([1, 3]));
   * assertEquals(ends([]), Err("empty"));
   * ```
   */
  fn<
    This,
    A extends unknown[],
    Y extends Err<unknown>,
    R extends AnyResult | void,
    Yes = true,
  >(
    body: (this: This, ...args: A) => Generator<Y, R, unknown>,
  ): (
    this: This,
    ...args: A
  ) => Guiding<
    Result<OkOf<R> | (R extends void ? void : never), ErrOf<Y> | ErrOf<R>>,
    R,
    Yes
  >;
  /**
   * `Ok` of all the values, or the first `Err`, reading no further. A tuple
   * keeps its positions and a record its keys; any other iterable gives an array.
   *
   * ```ts
   * import { Err, Ok, Result } from "@upshot/result";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Result.collect({ x: Ok(1), y: Ok("a") }).unwrap(), { x: 1, y: "a" });
   * assertEquals(Result.collect([Ok(1), Err("a"), Err("b")]), Err("a"));
   * ```
   */
  collect<X extends Results<X>>(results: X): Result<Values<X>, ErrOf<Item<X>>>;
  /** As `collect`, but it reads every item, and fails with an array of all the errors. */
  collectAll<X extends Results<X>>(
    results: X,
  ): Result<Values<X>, ErrOf<Item<X>>[]>;
  /** The first `Ok`, reading no further, or `Err` of all the errors. */
  any<X extends Results<X>>(
    results: X,
  ): Result<OkOf<Item<X>>, ErrOf<Item<X>>[]>;
  /** `[values, errors]`, each in input order. */
  partition<X extends Results<X>>(
    results: X,
  ): [values: OkOf<Item<X>>[], errors: ErrOf<Item<X>>[]];
  /** The values of the `Ok`s, in input order. The errors are dropped. */
  oks<X extends Results<X>>(results: X): OkOf<Item<X>>[];
  /** `collect` over `f(item, index)`. `f` is not called after the first `Err`. */
  traverse<T, R extends AnyResult>(
    items: Iterable<T> & NotResult,
    f: (item: T, index: number) => R,
  ): Result<OkOf<R>[], ErrOf<R>>;
  /**
   * An order for `sort`: every `Ok` before every `Err`, then by payload, with
   * `comparePayloads` or else `<`. That default opens nested Results and Options,
   * and puts `NaN`, `null` and `undefined` last.
   */
  compare<R extends AnyResult, S extends AnyResult>(
    a: R,
    b: S,
    comparePayloads?: (
      a: OkOf<R | S> | ErrOf<R | S>,
      b: OkOf<R | S> | ErrOf<R | S>,
    ) => number,
  ): number;
} = {
  // These bodies are untyped: the cast at their end gives them the signatures above.
  Ok,
  Err,
  is: (value: unknown) => brandOf(value) === RESULT,

  try: (f: Variadic, ...args: unknown[]) => catching("try", f)(...args),
  wrap: (f: Variadic, onError?: Callback) => catching("wrap", f, onError),
  fromNullable: (value: unknown, error: unknown) =>
    value === null || value === undefined ? Err(error) : Ok(value),
  fromJSON(plain: Fields | null): unknown {
    // Own fields only: a fetch `Response` inherits an `ok`.
    const fields: Fields = { ...plain };
    const { ok, [fields["ok"] ? "value" : "error"]: payload, ...extra } =
      fields;
    if (typeof ok !== "boolean" || Object.keys(extra).length) {
      misuse(
        "call fromJSON",
        "{ ok: true, value } or { ok: false, error }",
        plain,
      );
    }
    return ok ? Ok(payload) : Err(payload);
  },

  gen(body: Body): unknown {
    if (!isNative("gen", body)) return driveOther("gen", body());
    // Each new generator closure would get a prototype of its own. Sharing one
    // halves the time of the "inline gen" benchmark.
    try {
      body.prototype = SHARED;
    } catch {
      // A frozen body keeps its own, and is only slower.
    }
    return drive("gen", body(), SHARED);
  },
  fn(body: Body): unknown {
    const native = isNative("fn", body);
    return function (this: unknown, ...args: unknown[]): unknown {
      const run = body.apply(this, args);
      return native ? drive("fn", run, SHARED) : driveOther("fn", run);
    };
  },

  collect(results: unknown): unknown {
    if (!Array.isArray(results)) return sift("collect", results, false)[0];
    // For the "collect" benchmark: an indexed loop into a sized array, which
    // knows this copy's Oks by their class alone.
    const values = new Array(results.length);
    for (let index = 0; index < values.length; index++) {
      const result = results[index];
      if (
        result?.constructor !== OkVariant &&
        !checkedItem(result, "collect", index).ok
      ) return result;
      values[index] = result.value;
    }
    return Ok(values);
  },
  collectAll: (results: unknown) => sift("collectAll", results)[0],
  any: (results: unknown) => sift("any", results, true)[0],
  partition: (results: unknown) => sift("partition", results).slice(1),
  oks: (results: unknown) => sift("oks", results)[1],
  traverse(items: unknown, f: Variadic): unknown {
    if (!isIterable(items)) misuse("call traverse", "an iterable", items);
    const values: unknown[] = [];
    for (const item of items) {
      const index = values.length;
      const result = checkedItem(f(item, index), "traverse", index);
      if (!result.ok) return result;
      values.push(result.value);
    }
    return Ok(values);
  },
  compare(a: number, b: number, comparePayloads?: Variadic): unknown {
    void checked(a, "compare");
    void checked(b, "compare");
    do {
      const order = Math.sign(rankOf(a) - rankOf(b));
      if (order) return order;
      // Typed as numbers only so that `<` compiles: it takes any payload.
      [a, b] = [payloadOf(a), payloadOf(b)] as [number, number];
      if (comparePayloads) return comparePayloads(a, b);
    } while (rankOf(a) && rankOf(b));
    const [lastA, lastB] = [a, b].map((n) => +Number.isNaN(n ?? NaN));
    return lastA! - lastB! || (a < b ? -1 : +(a > b));
  },
} as never;

// ## Panics

/**
 * A bug, such as `unwrap()` on an `Err`. Its `cause` is the payload, and its
 * stack starts at the caller. The message shows at most 500 characters of the
 * payload.
 */
export class Panic extends Error {}
Panic.prototype.name = "Panic";

/** Throws a {@linkcode Panic}, for a state that the program should never reach. */
export function panic(message: string): never {
  throw startAt(panic, new Panic(message));
}

/**
 * Checks that every case is handled: the call compiles only where `value` has
 * no type left, and panics if it is reached all the same.
 *
 * ```ts
 * import { unreachable } from "@upshot/result";
 * import { assertEquals } from "@std/assert";
 *
 * function status(kind: "missing" | "denied") {
 *   if (kind === "missing") return 404;
 *   return kind === "denied" ? 403 : unreachable(kind);
 * }
 * assertEquals(status("denied"), 403);
 * ```
 */
export function unreachable(value: never): never {
  throw panicAt(
    unreachable,
    "internal error: entered unreachable code",
    value,
  );
}

// ## Private types

/**
 * Looked up, not named, so that the compiler's messages call it `Result`.
 *
 * @internal
 */
type AnyResult = [Result<unknown, unknown>][0];

/**
 * Any value at all. As a constraint it keeps literals from widening, as
 * `const` would, but leaves arrays and fields mutable.
 *
 * @internal
 */
type Literal =
  | ""
  | 0
  | boolean
  | { [key: string]: Literal }
  | NonNullable<unknown>
  | null
  | undefined;

/**
 * Keeps literals on TypeScript 5 too, where a surrounding type of `unknown` would
 * hide the constraint. It adds nothing to any other type.
 *
 * @internal
 */
type Hint<E> = unknown extends E ? Literal : never;

/**
 * Just `T`, as `Yes` is always left `true`. The other branch is there to be
 * inferred: it hands a declared type on to the callback that returns `N`, so that
 * `Ok({ t: "num" })` in there keeps its literal.
 *
 * @internal
 */
type Guiding<T, N, Yes> = Yes extends true ? T : N;

/** @internal */
type KindOf<E> = E extends { kind: infer K } ? K : never;

/**
 * The errors in `E` whose kind may be `K`.
 *
 * @internal
 */
type WithKind<E, K> = E extends { kind: K } ? E
  // Not `KindOf`: after `extends`, another copy's alias would not match this one.
  : E extends { kind: infer Kind } ? K extends Kind ? E & { kind: K } : never
  : never;

/**
 * `E` without kind `K`; all of it if `K` is a union, as only one is handled.
 *
 * @internal
 */
type WithoutKind<E, K, All = K> = K extends unknown
  ? [All] extends [K] ? Exclude<E, { kind: K }> : E
  : never;

/**
 * What is inside any nesting of Results and Options.
 *
 * @internal
 */
type Innermost<T> = T extends { unwrap: unknown }
  ? T extends { value: infer U } | { error: infer U } ? Innermost<U> : never
  : T;

/**
 * Refuses a function that may return a promise. The first test is there for
 * generic code: the compiler settles it at once, where it would put off the second.
 *
 * @internal
 */
type Sync<F> = { it: Returned<F> } extends
  { it: { then?: undefined; toString: unknown } } ? unknown
  : [Extract<Returned<F>, PromiseLike<unknown>>] extends [never] ? unknown
  : "For an async function, use AsyncResult";

/** @internal */
type Returned<F> = F extends (...args: never) => infer T ? NonNullable<T>
  : unknown;

/**
 * A Result is iterable only for `yield*`.
 *
 * @internal
 */
type NotResult = { andThen?: never };

/**
 * A tuple, an array, an iterable or a record of Results.
 *
 * @internal
 */
type Results<X> =
  | readonly []
  | (Iterable<AnyResult> & NotResult)
  | (object & { readonly [K in keyof X]: AnyResult });

/** @internal */
type Item<X> = X extends Iterable<infer R> ? R : X[keyof X];

/** @internal */
type Values<X> = X extends readonly unknown[]
  ? { -readonly [K in keyof X]: OkOf<X[K]> }
  : X extends Iterable<infer R> ? OkOf<R>[]
  : { -readonly [K in keyof X]: OkOf<X[K]> };

type Callback<T = unknown> = (payload: unknown) => T;
type Variadic = (...args: unknown[]) => unknown;
type Run = Generator<unknown, unknown>;
type Body = (...args: unknown[]) => Run;
type Fields = Record<PropertyKey, unknown>;

// ## Private helpers: checks

const USE_OK = "; wrap it in Ok or Err";

/** The symbol that marks a Result, an Option or an Eval. Never throws. */
function brandOf(value: unknown): symbol | undefined {
  try {
    const brand = (value as Fields | null)?.["~upshot"];
    return typeof brand === "symbol" ? brand : undefined;
  } catch {
    return undefined;
  }
}

function isResult(value: unknown): value is AnyResult {
  // Not through `brandOf`, which sees too many shapes to stay fast.
  return (value as Fields | null)?.["~upshot"] === RESULT;
}

function isErr(value: unknown): value is Err<unknown> {
  return isResult(value) && !value.ok;
}

function isIterable(value: unknown): value is Iterable<unknown> {
  return !!(value as Fields | null)?.[Symbol.iterator] && !brandOf(value);
}

const NONE = 3;

/** In sorting order from 1: `Ok`, `Err`, `None`, `Some`. Anything else is 0. */
function rankOf(value: unknown): number {
  if (!brandOf(value)) return 0;
  const { ok, some } = value as Fields;
  return [ok, ok === false, some === false, some].indexOf(true) + 1;
}

function payloadOf(variant: unknown): unknown {
  return (variant as Fields)[isErr(variant) ? "error" : "value"];
}

function isError(value: unknown): value is Error {
  // The tag knows an Error from another realm; `instanceof`, a DOMException.
  return tagOf(value) === "[object Error]" || value instanceof Error;
}

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

function misuse(
  action: string,
  expected: string,
  got: unknown,
  hint = "",
): never {
  throw new TypeError(
    `Cannot ${action}: expected ${expected}, got ${show(got)}${hint}`,
  );
}

function checked(value: unknown, name: string, hint?: string): AnyResult {
  return isResult(value)
    ? value
    : misuse(`call ${name}`, "a Result", value, hint);
}

function checkFunction(f: unknown, name: string): void {
  if (typeof f !== "function") misuse(`call ${name}`, "a function", f);
}

function checkedItem(value: unknown, name: string, key: unknown): AnyResult {
  return isResult(value)
    ? value
    : misuse(`${name} item ${show(key)}`, "a Result", value);
}

// ## Private helpers: running

function catching(
  name: string,
  f: Variadic,
  onError: Callback = (thrown) => thrown,
): Variadic {
  // Checked here, or calling it would be one more throw to turn into an Err.
  checkFunction(f, name);
  checkFunction(onError, name);
  return function (this: unknown, ...args: unknown[]): unknown {
    let value;
    try {
      value = f.apply(this, args);
    } catch (thrown) {
      return Err(onError(thrown));
    }
    if (typeof (value as Fields | null)?.["then"] === "function") {
      // The TypeError says it all: a rejection must not crash the program too.
      if (value instanceof Promise) value.catch(() => {});
      misuse(`call ${name}`, "no promise", value, `; use AsyncResult.${name}`);
    }
    return Ok(value);
  };
}

/**
 * What `yield*` walks. Written by hand, since a generator here would be most of
 * the cost of the "fn" benchmark. An `Err` is yielded once and then ends, which
 * test frameworks that compare iterables rely on.
 */
class Delegate {
  declare result: AnyResult;
  constructor(result: AnyResult) {
    this.result = result;
  }
  next(): IteratorResult<unknown> {
    const result = this.result;
    if (result.ok) return { done: true, value: result.value };
    this.result = Ok();
    return { done: false, value: result };
  }
  return(): IteratorResult<unknown> {
    return { done: true, value: undefined };
  }
}

const SHARED: Run = /* @__PURE__ */ (() => function* () {}.prototype)();

function isNative(name: string, body: Body): boolean {
  checkFunction(body, name);
  return (body as unknown as Fields)[Symbol.toStringTag] ===
    "GeneratorFunction";
}

/** Drives what an arrow function or a compiled generator function returned. */
function driveOther(name: string, run: Run): AnyResult {
  if (!run?.throw || !run[Symbol.iterator]) {
    misuse(
      `call ${name}`,
      "a generator",
      run,
      `; use function* or AsyncResult.${name}`,
    );
  }
  return drive(name, run, run);
}

/**
 * Runs a body with the `next` and `return` of `methods`. Looking them up on
 * `run` is slow, since every generator function's runs have another shape.
 */
function drive(name: string, run: Run, methods: Run): AnyResult {
  let step = methods.next.call(run);
  if (step.done) {
    if (step.value === undefined) return Ok();
    return checked(step.value, name, USE_OK);
  }
  // End the body, and each `finally` that yields in its turn.
  let failure: unknown = step.value;
  while (!(step = methods.return.call(run, run)).done) {
    if (isErr(failure)) failure = step.value;
  }
  // `Delegate.return` drops its argument, so only a bare `yield` hands it back.
  if (!isErr(failure) || step.value === run) {
    misuse(`call ${name}`, "yield* (not yield) of a Result", failure);
  }
  // Clean-up may fail in its turn, but cannot undo the failure.
  return isErr(step.value) ? step.value : failure;
}

/**
 * Sorts an iterable or a record of Results into values and errors. It stops at
 * the first Result whose `ok` is `stopAt`, which is then the outcome. Otherwise
 * that is all the values in the input's shape, or all the errors.
 */
function sift(
  name: string,
  results: unknown,
  stopAt?: boolean,
): [outcome: AnyResult, values: unknown[], errors: unknown[]] {
  let keys: PropertyKey[] | undefined;
  if (!isIterable(results)) {
    // Only a plain object is a record: a promise would pass for an empty one.
    if (
      !results ||
      Object.getPrototypeOf(Object.getPrototypeOf(results) ?? Object.prototype)
    ) {
      misuse(`call ${name}`, "an iterable or a record", results);
    }
    const record: Fields = { ...results };
    keys = Reflect.ownKeys(record);
    results = keys.map((key) => record[key]);
  }
  const values: unknown[] = [];
  const errors: unknown[] = [];
  for (const item of results as Iterable<unknown>) {
    const index = values.length + errors.length;
    const result = checkedItem(item, name, keys?.[index] ?? index);
    if (result.ok === stopAt) return [result, values, errors];
    (result.ok ? values : errors).push(result.unwrapBoth());
  }
  // `fromEntries` keeps a key named `__proto__` as data.
  const shaped = keys &&
    Object.fromEntries(keys.map((key, i) => [key, values[i]]));
  return [
    errors.length || stopAt ? Err(errors) : Ok(shaped ?? values),
    values,
    errors,
  ];
}

// ## Private helpers: printing

function startAt(callee: unknown, error: Panic): Panic {
  // Not every engine has this, and ES2022 does not declare it.
  (Error as { captureStackTrace?(error: Error, callee: unknown): void })
    .captureStackTrace?.(error, callee);
  return error;
}

function panicAt(callee: unknown, message: string, cause: unknown): Panic {
  return startAt(callee, new Panic(`${message}: ${show(cause)}`, { cause }));
}

const MAX_SHOWN = 500;
// Shared between calls, since a payload's own `toString` may come back here.
const showing: unknown[] = [];
let valuesLeft = 0;

/** Any value as short text. A string is quoted unless it is to be `bare`. */
function show(value: unknown, bare?: boolean): string {
  // Each value takes a character or more, so this many always fill the text.
  if (!showing.length) valuesLeft = MAX_SHOWN;
  if (valuesLeft-- < 0) return "…";
  if (showing.includes(value)) return "[circular]";
  showing.push(value);
  const text = orUnreadable(() => describe(value, bare));
  showing.pop();
  return text.length > MAX_SHOWN ? text.slice(0, MAX_SHOWN) + "…" : text;
}

function describe(value: unknown, bare?: boolean): string {
  if (typeof value === "string" && !bare) {
    return JSON.stringify(value.slice(0, MAX_SHOWN));
  }
  if (typeof value === "bigint") return value + "n";
  if (typeof value === "function") return "a function";
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) {
    return `[${list(value, (item) => show(item))}]`;
  }
  if (typeof value !== "object" || !value) return String(value);
  // Its own `toString` would print a message that is no string without limit.
  if (isError(value)) {
    return `${show(value.name, true)}: ${show(value.message, true)}`;
  }
  const text = typeof value.toString === "function" && `${value}`;
  if (text && text !== "[object Object]") return text;
  const fields = list(
    Object.keys(value),
    (key) => `${key}: ${orUnreadable(() => show((value as Fields)[key]))}`,
  );
  return fields ? `{ ${fields} }` : "{}";
}

function list<T>(items: Iterable<T>, f: (item: T) => string): string {
  const parts = [];
  for (const item of items) {
    parts.push(f(item));
    if (valuesLeft < 0) break;
  }
  return parts.join(", ");
}

function orUnreadable(f: () => string): string {
  try {
    return f();
  } catch {
    return "[unreadable]";
  }
}

// ## Private helpers: the wire form

/** A copy of `root` with each `Error` made plain and each cycle cut. */
function toWire(root: unknown): unknown {
  const top: Fields = { root };
  const copies = new Map<unknown, unknown>();
  // A field to convert or, with `finished`, one whose copy is now complete.
  const todo: [
    holder: Fields,
    key: string,
    depth: number,
    finished?: Fields,
  ][] = [[top, "root", 0]];
  for (let task; (task = todo.pop());) {
    const [holder, key, depth, finished] = task;
    const value = holder[key];
    if (finished) copies.set(value, finished);
    const copy = !copies.has(value) && shallowCopy(value);
    if (copy) {
      if (depth > 1e5) {
        throw new RangeError("Cannot call toJSON: nested over 100000 deep");
      }
      copies.set(value, "[circular]");
      todo.push([holder, key, depth, copy]);
      for (const key of Object.keys(copy)) todo.push([copy, key, depth + 1]);
    } else holder[key] = copies.get(value) ?? value;
  }
  return top["root"];
}

/** One level of an Error, an array or an object that JSON writes field by field. */
function shallowCopy(value: unknown): Fields | undefined {
  const source = value as Fields;
  if (Array.isArray(value)) return [...value] as unknown as Fields;
  if (isError(value)) {
    const copy: Fields = {
      name: source["name"],
      message: source["message"],
      ...source,
    };
    for (const key of ["errors", "cause"]) {
      if (key in source) copy[key] = source[key];
    }
    delete copy["stack"];
    delete copy["toJSON"];
    return copy;
  }
  return tagOf(value) === "[object Object]" &&
      (brandOf(value) || !source["toJSON"])
    ? { ...source }
    : undefined;
}
