// The one table of cases that every linter is held to. In `code`, «this» is
// reported everywhere, ‹this› only by type, and ⟦this⟧ only by syntax.

export interface Case {
  readonly name: string;
  /** Declarations. `code` is tried below them, and in a file that imports them. */
  readonly given?: string;
  readonly code: string;
  /** The message of each report, where it is not the one for a plain Result. */
  readonly says?: string;
}

export const RESULT =
  "This Result is dropped, and any error with it: handle it, or return it";
const ASYNC =
  "This AsyncResult is dropped, and any error with it: await and handle it, or return it";
const PROMISE =
  "This promise of a Result is dropped, and any error with it: await and handle it, or return it";
const EVAL = "This Eval is never run: run it or return it";

/** What every file starts with. */
export const PRELUDE = `
import { Context, Err, Eval, Ok, Result } from "@upshot/result";
import { AsyncResult } from "@upshot/result/async-result";
declare const ready: boolean, items: number[];
declare function log(...values: unknown[]): void;
declare function save(n?: number): Result<number, "full">;
declare function saveAsync(n?: number): Promise<Result<number, "full">>;
declare function fetchUser(): AsyncResult<number, "down">;
declare function parser(): Eval<number, "eof", string>;
`;

const FAILS = `import { Err } from "@upshot/result";`;

/** Files that the cases import, beside the pasted library in `vendor/`. */
export const FILES: Record<string, string> = {
  "other/result.ts": `
    export class Result<T, E> {
      ok = false as const; value?: T; error?: E;
      map(f: unknown) { return this; } andThen(f: unknown) { return this; }
      unwrap() {} static try(f: unknown) { return new Result<1, 2>(); }
    }
    export const Err = (error: string) => new Result<1, string>();
    export class Eval { run() {} step() {} }
    export const evaluate = () => new Eval();`,
  "store/save.ts": `${FAILS}
    export function put() { return Err("full"); }
    export interface Store { put(): Err<"full"> }
    export default function () { return Err("full"); }`,
  "store/class.ts": `${FAILS}
    export default class { put() { return Err("full"); } }`,
  "store/value.ts": `import put, * as all from "./save.ts";
    import type Store from "./class.ts";
    import type from "./save.js";
    import "./class.ts";
    export default { put, all, type, open: (): Store => null! };`,
  "store/index.ts": `
    import { put as local, type Store as Local } from "./save.ts";
    export * from "./loop.ts";
    export * from "./save.ts";
    export * as inner from "./save.ts";
    export { put as renamed, default as main } from "./save.ts";
    export type { Store as Shop } from "./save.ts";
    export { local, type Local, local as "quoted" };
    export { Err as Fail, type Result as Outcome } from "@upshot/result";
    export * from "@upshot/result/option";`,
  "store/barrel.ts": `
    export * from "../vendor/result.ts";
    export * from "@upshot/result/error";
    export * from "@upshot/result/iter";
    export * from "./checks.ts";`,
  "store/subpaths.ts": `
    export * from "@upshot/result/eval";
    export * from "@upshot/result/option";
    export * from "@upshot/result/review";
    export * from "@upshot/result/stream";
    export * from "@upshot/result/result";
    export * from "./checks.ts";`,
  "store/schema.ts": `
    export * from "@upshot/result/schema";
    export * from "./own.ts";`,
  "store/own.ts": `export function Err() {}`,
  "store/checks.ts": `export function validate() {}`,
  "store/loop.ts": `export * from "./index.ts"; export function idle() {}`,
  "store/module.mts": `${FAILS} export const put = () => Err("full");`,
  "store/plain.js": `${FAILS} export const put = () => Err("full");`,
  "store/built.js": `export const put = globalThis.put;`,
  "store/built.d.ts": `${FAILS} export declare function put(): Err<"full">;`,
  "store/view.tsx": `${FAILS}
    export const view = () => <p id="a">It's {1 / 2} <br /></p>;
    export const put = () => Err("full");`,
  "store/smile.tsx": `${FAILS}
    export const view = () => <p>:)</p>;
    export const put = () => Err("full");`,
};

const PLACES: Case[] = [
  {
    name: "a dropped call",
    code: `«save()»; («save(1)»); if (ready) «save()»; log("é😀"); «save()»
      «save()!»; «save() satisfies object»; «save() as Result<1, 2>»;
      «<Result<1, 2>> save()»; save() as unknown;`,
  },
  {
    name: "an awaited one",
    code: `«await saveAsync()»; «await fetchUser()»; «await save()»;
      «await fetchUser().map(log)»; «await Promise.resolve(save())»;
      «(await saveAsync()).map(log)»; «await (ready ? saveAsync() : 0)»;`,
  },
  {
    name: "a chain",
    code: `«save().map(log)»; «save().andThen(save).inspectErr(log)»;
      «save()["map"](log)»; «parser().run("")»;`,
  },
  {
    name: "an optional call",
    code: `declare const repo: { save: typeof save; load?: typeof save } | null;
      «repo?.save()»; «repo?.load?.()»; «repo?.save().map(log)»;
      repo?.save().unwrap();`,
  },
  {
    name: "the right of a logical operator, and the arms of a conditional",
    code: `ready && «save()»; ready || «save()»; items[0] ?? «save()»;
      ready ? «save(1)» : log(); ready ? log() : «save(2)»;
      ready ? ready && «save(1)» : ready ? «save(2)» : «save(3)»;`,
  },
  {
    name: "a comma, and the head of a loop",
    code: `«save(1)», «save(2)»; const n = («save(1)», log(), save(2));
      for («save(1)»; save(2).ok; «save(3)») log();
      for (const r = save();;) break;
      for (;;) break;`,
  },
  {
    name: "what a callback returns to forEach",
    code: `items.forEach((x) => «save(x)»);
      items?.forEach((x) => x > 0 && «save(x)»);
      items.forEach(async (x) => «await saveAsync(x)»);
      items.forEach((x) => x ? «save(x)» : 0, () => save());
      new Set(items).forEach(function (x) {
        const later = () => { return save(x); };
        if (!x) return;
        return «save(x)»;
      });
      (items as any).forEach(() => «save()»);
      items.forEach((x) => void save(x));
      items.forEach((x) => save(x).unwrap());
      items.forEach(log); (items as any).forEach();
      const all = items.map((x) => save(x)), more = items.map(save);`,
  },
  {
    name: "a function given to forEach by name",
    code: `items.forEach(«save»); items?.forEach(«save»);`,
    says:
      "This Result is dropped, and any error with it: `forEach` ignores what this returns",
  },
  {
    name: "a forEach of the program's own",
    code:
      `declare const own: { forEach(f: () => Result<number, unknown>): void };
      own.forEach(() => save()); own.forEach(save);
      declare const a: { forEach(f: () => unknown): void }; a.forEach(() => ‹save()›);
      declare const b: { forEach(f: () => any): void }; b.forEach(() => ‹save()›);
      declare const c: { forEach(f: () => void | object): void };
      c.forEach(() => ‹save()›);
      declare const d: { forEach: Function }; d.forEach(() => «save()»);`,
  },
  {
    name: "a promise of a Result",
    code: `«saveAsync()»; «saveAsync().catch(log)»; «saveAsync().finally(log)»;
      saveAsync().then(log); ‹saveAsync().then((r) => r)›;
      function* sync() { «saveAsync()»; }`,
    says: PROMISE,
  },
  {
    name: "an AsyncResult",
    code: `«fetchUser()»; «fetchUser().map(log)»; «AsyncResult.try(log)»;
      «AsyncResult.wrap(log)()»; «AsyncResult.fn(async function* () { return save(); })()»;
      fetchUser().unwrap(); await fetchUser().match(log, log); fetchUser().then(log);
      function* sync() { «fetchUser()»; }`,
    says: ASYNC,
  },
  {
    name: "an Eval, even one that cannot fail",
    code: `«parser()»; «parser().map(log)»; «Eval.return(1)»; «Context.set(1)»;
      «Context.of<number>().update((n) => n + 1)»; «Eval.fn(function* () {})()»;
      import { set } from "@upshot/result/context"; «set(1)»;
      declare function later(): Promise<Eval<1>>; «later()»; «await later()»;
      async function* wrong() { «parser()»; }
      parser().exec(""); Eval.return(1).run(0); Eval.return(1).map(log).run(0);`,
    says: EVAL,
  },
  {
    name: "a Result in a generator",
    code: `Result.gen(function* () { «save()»; if (ready) «save()»; }).unwrap();
      async function* body() { «save()»; «await saveAsync()»; }`,
    says: "This Result is dropped, and any error with it: use `yield*`",
  },
  {
    name: "a Result in a function in a generator",
    code: `function* body() { items.forEach((x) => { «save(x)»; }); }`,
  },
  {
    name: "an Eval in a generator",
    code: `const body = Eval.gen(function* () { «Context.set(1)»; });`,
    says: "This Eval is never run: use `yield*`",
  },
  {
    name: "an AsyncResult in a generator",
    code: `async function* body() { «fetchUser()»; }`,
    says: "This AsyncResult is dropped, and any error with it: use `yield*`",
  },
  {
    name: "a promise in a generator",
    code: `async function* body() { «saveAsync()»; }`,
    says:
      "This promise of a Result is dropped, and any error with it: use `yield* await`",
  },
  {
    name: "returning, storing, passing, yielding, testing and void",
    code: `function f() { return save(); } const g = () => save();
      let r = save(); r = save(); r ??= save(); ready && (r = save());
      let p; await (p = saveAsync()); log(save(), fetchUser(), parser());
      function* body(): Generator<unknown, void, any> {
        yield* save(); yield save(); yield* Ok(save());
      }
      if (save().ok) log(); save().isOk() && log(); save() && log();
      save().ok ? log() : log(); !save();
      void save(); void fetchUser(); void parser(); void await saveAsync();`,
  },
  {
    name: "an ending that deals with the error",
    code: `save().match(log, log); save().unwrap(); save().expect("saved");
      save().unwrapOr(0); save().match(save, Err); save().map(save).unwrap();
      save().map(save).expect("saved"); save().unwrapOr(save());
      await fetchUser().match(save, Err); Ok(save()).unwrap();
      const route = { match: save, unwrap: save }; «route.match()»; «route.unwrap()»;`,
  },
  {
    name: "an error type of never",
    code: `declare function safe(): Result<1, never>; safe(); safe().map(log);
      declare function ok(): Ok<1>; ok();
      declare function later(): Promise<Result<1, never>>; later(); await later();
      declare function sure(): AsyncResult<1, never>; sure(); await sure().map(log);
      declare function pure(): Eval<1, never>; pure().run(0);
      type Mine<E> = Result<1, E>; declare function mine(): Mine<never>; mine();
      declare function fails(): Result<never, 1>; «fails()»; «safe().andThen(save)»;
      save().or(Ok(0)); save().orElse(() => Ok(0)); 
      Err({ kind: "full" }).recover("full", () => Ok(0));
      save().orElse(() => { log(); return ready ? Ok(0) : Ok(1); });
      await fetchUser().orElse(async () => Ok(0));
      «save().or(save())»; «save().orElse(() => ready ? Ok(0) : Err(1))»;
      «await fetchUser().orElse(async () => Err(1))»;
      ⟦Ok(1)⟧; ⟦Result.Ok(1).map(log)⟧;`,
  },
];

const IMPORTS: Case[] = [
  {
    name: "the library under any name",
    code: `import { Err as fail, Result as R } from "@upshot/result/result";
      import * as upshot from "@upshot/result";
      «fail(1)»; «R.try(log)»; «upshot.Err(1)»; «upshot.Result.collect([save()])»;
      const { fromNullable, Err: no } = R; «fromNullable(1, 2)»; «no(1)»;
      declare function f(): upshot.Result<1, 2>; «f()»;
      interface Failure extends upshot.Err<1> {} declare const e: Failure; «e.map(log)»;
      const loaded = await import("@upshot/result"); «loaded.Err(1)»;
      R.is(1); R.partition([save()]); upshot.panic("");`,
  },
  {
    name: "the library by require",
    code: `declare const require: (id?: string) => any, id: string;
      const { Err: fail } = require("@upshot/result"); ⟦fail(1)⟧;
      require(id).Err(1); require().Err(1); require("other").Err(1);
      ⟦require("jsr:@upshot/result@^1/result").Err(1)⟧;
      ⟦require("npm:@upshot/result").Err(1)⟧;
      ⟦require("https://jsr.io/@upshot/result/1.0.0/mod.ts").Err(1)⟧;
      const file = require("https://jsr.io/@upshot/result/1.0.0/async_result.ts");
      ⟦await file.AsyncResult.from(save())⟧; file.Err(1);
      require("@upshot/results").Err(1); require("my@upshot/result").Err(1);
      require("store/save.ts").put(); require("./missing.ts").Err(1);`,
  },
  {
    name: "a pasted copy",
    code: `import * as pasted from "./vendor/result.ts";
      import { Result as R } from "./vendor/mod.ts";
      import { get } from "./vendor/context.ts";
      «pasted.Err(1)»; «R.fromNullable(1, 2).map(log)»; pasted.panic("");
      declare function f(): pasted.Result<1, 2>; «f()»; get().run(0);`,
  },
  {
    name: "another library's Result",
    code: `import * as other from "./other/result.ts";
      other.Err(""); other.Result.try(log).map(log); other.evaluate();
      declare function f(): other.Result<1, 2>; f();
      declare function g(): Promise<{ ok: false; error: 1 }>; g(); await g();
      declare function h(): { then: 1 }; h();`,
  },
  {
    name: "each way to name a file",
    code: `import * as a from "./store/save.ts"; «a.put()»;
      import * as b from "./store/save.js"; «b.put()»;
      import * as c from "./store/save"; «c.put()»;
      import * as d from "./store"; «d.put()»;
      import * as e from "./store/module.mjs"; «e.put()»;
      import * as f from "./store/plain.js"; «f.put()»;
      import * as g from "./store/built.js"; «g.put()»;
      import * as h from "./store/view.jsx"; «h.put()»;
      import * as i from "../src/store/view.tsx"; «i.put()»;
      import * as j from "./store/smile.tsx"; ‹j.put()›;`,
  },
  {
    name: "a name of the library's that a barrel takes from elsewhere",
    code:
      `import * as all from "./store/barrel.ts"; «all.Err(1)»; all.validate();`,
  },
  {
    name: "a barrel of subpaths, each with its own names only",
    code: `import * as all from "./store/subpaths.ts"; all.validate();
      «all.Ok(1).andThen(save)»; «all.Eval.throw(1).run(0)»; «all.None.okOr(1)»;
      import * as schema from "./store/schema.ts"; schema.Err();`,
  },
  {
    name: "each way to export",
    code: `import * as s from "./store/index.ts";
      «s.put()»; «s.inner.put()»; «s.renamed()»; «s.main()»; «s.local()»; «s.quoted()»;
      «s.Fail(1)»; «s.Some(1).filter(Boolean).okOr(2)»; s.idle();
      declare const a: s.Store, b: s.Shop, c: s.Local, d: () => s.Outcome<1, 2>;
      «a.put()»; «b.put()»; «c.put()»; «d()»;
      import main from "./store/save.ts"; «main()»;
      import Store from "./store/class.ts"; «new Store().put()»;
      import v from "./store/value.ts"; «v.put()»; «v.all.put()»; «v.type()»; «v.open().put()»;
      // @ts-expect-error: a star does not pass the default on.
      s.default();`,
  },
];

const DECLARATIONS: Case[] = [
  {
    name: "a declared return type",
    given:
      `export function a<T extends { n: 1 } = never>(x?: T): Result<T, 1> { throw x; }
      export const b = async <T,>(...x: T[]): Promise<Result<T, 1>> => { throw x; };
      export const c: (n?: number) => Err<1> | Ok<2> | undefined = null!;
      export declare function d(): PromiseLike<Ok<1> | Err<2> | null>;
      export declare const e: typeof save, f: <T>() => (Result<T, 1>) | void;
      export const g = (): (() => Result<1, 2>) => null!;
      export const h = (): unknown => save(), i = (): Result<1, 2>[] => [];
      export declare const j: typeof Result.try, k: (...all: 1[]) => Err<1>;`,
    code:
      `«a()»; «await b()»; «c()»; «await d()»; «e()»; «f()»; «g()()»; g(); h(); i();
      «j(log)»; «k()»;`,
  },
  {
    name: "a plain return",
    given:
      `export function a(n = 0) { if (n) return Ok(n); else return Err("zero"); }
      export const b = (n = 0) => n > 0 && n <= 9 ? Ok(n) : Err("range");
      export const c = async function () { const r = await saveAsync(); return r.map(log); };
      export function d() {
        for (const x of items) while (x) switch (x) {
          case 1: try { log(); } catch { do { return save(); } while (ready); }
        }
      }
      export function e() { try { log(); } finally { return log(), save(); } }
      export const f = () => ready && save(), g = () => (ready ? null : save()) ?? log();
      export const h = async () => fetchUser(), i = async n => save(n) satisfies object;
      export const j = () => () => save()!, k = () => null! as Result<1, 2>;
      export function l() { try { return save(); } catch (error) { throw error; } }`,
    code: `«a()»; «b()»; «await c()»; «d()»; «e()»; «f()»; «g()»; «await h()»;
      «await i(1)»; j(); «j()()»; «k()»; «l()»;`,
  },
  {
    name: "a function that returns something else",
    given:
      `export function a() { const inner = () => { return save(); }; log(inner); }
      export function* b() { return save(); }
      export const c = () => save().unwrap(), d = () => void save(), e = () => !save();
      export const f = () => save() === save(), g = () => [save()], h = () => save() && 1;
      export function i() { return
        void save() }
      export const j = () => typeof save(), k = () => \`\${save()}\`, l = () => save() + "";
      export const p = () => ready ? 0 : log, q = () => ready ? undefined : Result;
      export const m = (key: "isOk") => save()[key](), n = async () => {};
      export function o() { class Inner { m() { return save(); } } }`,
    code:
      `a(); b(); c(); d(); e(); f(); g(); h(); i(); j(); k(); l(); m("isOk"); n(); o();
      p(); q();`,
  },
  {
    name: "fn and wrap",
    given:
      `export const a = Result.fn(function* (n: number) { yield* save(n); });
      export const b = Result.wrap<void, [string], 1>(JSON.parse);
      export const c = AsyncResult.fn(async function* () { yield* fetchUser(); });`,
    code: `«a(1)»; «b("")»; «await c()»; a; Result.wrap(log);`,
  },
  {
    name: "an alias and an interface",
    given: `export type Saved<T = void> =
        | Ok<T>
        | Err<"full">
      export type Saver = () => Saved;
      export interface Base<T> { put(x?: T): Saved; readonly get?: Saver, size(): number }
      export interface Repo extends Object, Base<1> {
        (): void; new (): Repo; <T>(x: T): void; [key: number]: 1;
        get inner(): { "put": Saver }; set inner(value);
      }
      export declare const repo: Repo | undefined;`,
    code: `«repo?.put()»; «repo?.get?.()»; repo?.size(); «repo?.inner.put()»;
      function f(saver: Saver, { put, inner: { put: deep } }: Repo, r: Saved = Ok()) {
        «saver()»; «put()»; «deep()»; «r.map(log)»;
      }`,
  },
  {
    name: "a class",
    given: `declare const tag: any;
      export abstract class Base<T> {
        abstract put(): Result<T, 1>;
        static open() { return Err(1); }
        load() { return save(); }
        close() { return save() as unknown; }
      }
      @tag export class Repo extends Base<1> implements Object, Iterable<1> {
        static { log(); }
        static again() { return this.open(); }
        field = () => this.#hidden()
        typed!: () => Result<1, 2>
        constructor(private readonly a = 1, public inner: Base<1> = null!, plain?: Base<1>) { super(); }
        @tag({}) put() { return Err(1 as const); }
        #hidden() { return save(); }
        override async close() {}
        reload() { return super.load(); }
        get() { return this.inner.put(); }
        get self() { return this; }
        *[Symbol.iterator]() {}
      }
      export const Anonymous = class extends Repo {};`,
    code:
      `const repo = new Repo(); «repo.put()»; «repo.load()»; «repo.field()»; «repo.typed()»;
      «repo.reload()»; «repo.get()»; «repo.self.inner.put()»; repo.close();
      «Repo.again()»; «new Anonymous().put()»; function f(r: Repo) { «r.put()»; }`,
  },
  {
    name: "this",
    code: `class Repo {
        static make = save; static { «this.make()»; }
        #put() { return save(); } put() {}
        go() {
          «this.#put()»; this.put(); items.forEach(() => { «this.#put()»; });
          // @ts-expect-error: this function has a this of its own.
          items.forEach(function () { this.go2(); });
        }
        go2() { return save(); }
        other(this: { go2(): void; put: typeof save }) { this.go2(); «this.put()»; }
      }
      const o = { put: save, toString: save, go() { «this.put()»; super.toString(); } };
      this;`,
  },
  {
    name: "an object",
    given: `const key = "b" as string;
      export const o = {
        save, a() { return save(); }, "b": () => save(), async c() { return save(); },
        d() { return this.a(); }, get e() { return save; }, f: log, *g() { return save(); },
      } as const;
      export const spread = { a: save, ...{ a: log } as any, b: save } as const;
      export const computed = { b: save as () => unknown, [key]: log };
      export const { a: renamed, b = save, ...rest } = o, [first] = [log];`,
    code:
      `«o.save()»; «o.a()»; «o.b()»; «await o.c()»; «o.d()»; «o.e()»; o.f(); o.g();
      spread.a(); ⟦spread.b()⟧; computed.b();`,
  },
  {
    name: "overloads",
    given: `export function a(): Result<1, 2>; export function a(n: 1): Err<3>;
      export function a(n?: 1): unknown { return n; }
      export function b(): Result<1, 2>; export function b(n: 1): void;
      export function b(n?: 1): Result<1, 2> | void {}
      export class C {
        a(): Result<1, 2>; a(n: 1): Err<3>; a(n?: 1): unknown { return n; }
        b(): Result<1, 2>; b(n: 1): void; b(n?: 1): Result<1, 2> | void {}
      }
      export interface I { b(): Result<1, 2>; b(n: 1): void }`,
    code: `«a()»; b(1); ‹b()›; «new C().a()»; new C().b(1); (null! as I).b(1);`,
  },
  {
    name: "an async function",
    given: `export async function a() { return save(); }
      export const b = async () => { return save(); };
      export class C { async put() { return save(); } }`,
    code: `«a()»; «b()»; «new C().put()»;`,
    says: PROMISE,
  },
  {
    name: "the two sides of a class",
    given: `declare const tag: any;
      export @tag class A { put() { return save(); } }
      export abstract class B { static open() { return save(); } static put = log; shut = log; }
      export class C extends B {
        constructor(shut: typeof save) { super(); }
        static again() { return super.open(); }
        static shut() { return save(); }
        put() { return save(); }
        open() {} again() {}
      }
      export const make = () => new A(), D = class implements Object { put = save; };
      export const E = class<T> { put = save; };`,
    code:
      `«new A().put()»; «B.open()»; «C.open()»; «C.again()»; «C.shut()»; C.put();
      const c = new C(save); «c.put()»; c.open(); c.again(); c.shut();
      «make().put()»; «new D().put()»; «new E().put()»;`,
  },
  {
    name: "an operator on a Result",
    given: `export const a = () => save() != null, b = () => save() == null;
      export const c = () => save() instanceof Object, d = () => -save();
      export const e = () => ready ? null : save(), f = () => save() satisfies object;`,
    code: `a(); b(); c(); d(); «e()»; «f()»;`,
  },
  {
    name: "a type that only mentions a Result",
    given: `export declare function a(): Result<1, 2>[];
      export declare function b(): Result<1, 2> extends object ? 1 : 2;
      export declare function c<const Result>(): Result;
      export interface D<in out Result> { get(): Result }
      export type MyPromise<T> = 1; export type Promised<T> = 1;
      export declare function e(): MyPromise<Err<1>>;
      export declare function f(): Promised<Err<1>>;`,
    code: `a(); b(); c<1>(); (null! as D<1>).get(); await e(); await f();`,
  },
  {
    name: "what comes before a body or a return type",
    given: `export declare function a<T extends Result<1, 2>>(): Result<1, 2>;
      export declare function b<T = Result<1, 2>>(): Result<1, 2>;
      export const c = (n = save) => save(), d = (put?: typeof save) => put?.();
      export const e = (async: number) => save(), f = async => save();
      export function g() { let put!: typeof save; return put(); }
      export function h() { let save = log; return save(); }`,
    code: `«a()»; «b()»; «c()»; «d()»; «e(1)»; «f(1)»; «g()»; h();`,
  },
  {
    name: "a key that is worked out at run time",
    given: `const put = "other" as const;
      export const a = { put: log, [put]: save }, b = { put: save, ...{ put: log } as any };
      export const c = { put: save, other: log };`,
    code:
      `a.put(); b.put(); const put2 = "other"; { const put = put2; c[put](); }`,
  },
  {
    name: "what has no shape",
    code: `declare const any: any; declare const named: typeof any.inner;
      class A extends any { static go() { super.go(); A.other(); } go() { super.go(); this.other(); } }
      const o = { get put() { return any; } }; o.put(); named();
      declare const f: () => Array<never>; f();
      declare const g: () => Intl.Collator; g();
      await Promise.resolve(); await Promise.reject(save());`,
  },
  {
    name: "a name that hides another",
    given:
      `export const a = (save = log) => save(), b = ({ save } = { save: log }) => save();
      export const c = ([, save = log] = [log, log]) => save();
      export function d() { const save = log; return save(); }
      export function e() { { var save = log; } return save(); }
      export function f() { return save(); function save() {} }
      export function g() { for (const save of [log]) return save(); }
      export function h() { try { log(); } catch (save: any) { return save(); } }
      export function i<Result>(x?: Result): Result { return x!; }
      export function j() { { const save = log; } return save(); }
      export const k = function save(): void { return save(); };
      export const l = function save(n = 0) { if (n) { const s: any = save(); return s; } };
      export function m(...save: any) { return save(); }
      export function n() { switch (1) { case 1: const save = log; return save(); } }
      export function o() { const { ...save }: any = {}; return save(); }
      export function p() { const { ["a" + 1]: save }: any = {}; return save(); }
      export function q() { type Promise<T> = void; return null! as Promise<Err<1>>; }
      export function r() { const enum Result { try } return Result.try; }
      export async function s() { for await (const save of [log]) return save(); }`,
    code:
      `a(); b(); c(); d(); e(); f(); g(); h(); i(); «j()»; k(); l(); m(); n(); o(); p();
      q(); r(); await s();`,
  },
  {
    name: "scopes",
    code: `namespace A { const save = log; save(); }
      namespace B { export namespace Result { export const Err = log; } Result.Err(1); }
      for (let save = log; ready;) save();
      for (const save in {}) save;
      class C { static { var save = log; save(); } }
      function f() { for (var save of [log]); save!(); }
      const g = function save(save = log) { save(); };
      const h = function again(): Err<1> { «again()»; throw 1; };
      «save()»;`,
  },
  {
    name: "recursion",
    given: `export function a(n = 0) { if (n) return a(n - 1); return save(); }
      export function b() { return c(); } export function c(): void { return b(); }
      export function d() { return d; }
      export interface Tree { left: Tree; put(): Err<1> }`,
    code: `«a()»; b(); d()()(); «(null! as Tree).left.left.put()»;`,
  },
  {
    name: "syntax that is only passed over",
    given: String.raw`/* export const a = save; */ // export const a = save;
      export const a = () => log("}", '\'{', /[/}]\/\(/g, !/\)/.test(""), 1 / 2, (1) / 2, .5)
      let count = items.length! / 2, text = ${"`a${`}${{ a: 1 }.a}`}\\`$ {`"}
      count++ / 2; count >>= 1; count ||= -count
      ++count
      type V<in out T> = (x: T) => T
      type A<T> = T extends (infer U)[] ? keyof U : readonly [-1, T["valueOf" & keyof T]]
      type B = (new () => A<1>) & { [K in "a"]?: typeof import("@upshot/result") }
      function is(x: unknown): asserts x is -1 {}
      namespace N { export const a = save }
      enum E { a }
      import.meta.url; new Date
      export const b = () => items.length < 1 || items.length > (2) ? (save()) : Err(1)
      export const c = () => String.raw${"`a`"}, d = () => new Map<1, () => 2>()
      export function e() { return /}/.test("") ? save?.() : save() }
      export const f = () => { let r; return r ||= log(save()) }`,
    code: `a(); «b()»; c(); d(); «e()»; f();`,
  },
  {
    name: "what only types show",
    given: `export let a = save;
      export const b = <T,>(x: T) => x, c = [save];
      export declare function d(): Result<1, 2> | string;
      export declare function e(): ReturnType<typeof save>;
      export declare function f(): Err<1> & { id: 1 };
      export namespace N { export const g = save; }`,
    code: `‹a()›; ‹b(save())›; ‹c[0]()›; ‹d()›; ‹e()›; ‹f()›; ‹N.g()›;
      function g<R extends Result<1, 2>>(f: () => R | undefined) { ‹f()›; }
      [save].map((f) => { ‹f()›; }); ‹save().orElse(() => b(Err(1)))›;
      ‹save.call(null)›; declare const either: string | Err<1>; ‹either›;
      ‹parser().attempt(parser).run("")›;
      ‹Err({ kind: ready ? "a" : "b" }).recover("a", () => Ok(0))›;
      function h(x: Result<1, 2> | 1[]) { if (Array.isArray(x)) x.map(log); }`,
  },
  {
    name: "what neither shows",
    code:
      `items.map(save); await Promise.all([saveAsync()]); const unused = save();
      setTimeout(() => save()); (save as any)();`,
  },
];

export const CASES: Case[] = [...PLACES, ...IMPORTS, ...DECLARATIONS];
