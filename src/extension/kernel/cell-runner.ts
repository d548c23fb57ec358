import path from 'node:path';
import { inspect } from 'node:util';
import vm from 'node:vm';
import { CellSyntaxError, IMPORT_HELPER, compileCell, importedValue } from './compile';
import type { Cell, CellError } from './protocol';

/** Stack frames name a cell by this, which also makes `import` look for packages from the working directory. */
const fileOf = (order: number): string => path.resolve(`prandial-cell-${order}`);
const FRAME = /^\s*at (?:async )?(?:(.*?) \()?.*prandial-cell-(\d+):(\d+):\d+\)?$/gm;

/** Runs cells in this thread's global scope. */
export class CellRunner {
  private readonly sources = new Map<number, readonly string[]>();

  constructor(
    private readonly scope: Readonly<Record<string, unknown>>,
    private readonly onDeclared: (names: readonly string[]) => void,
  ) {
    Object.assign(globalThis, scope, { [IMPORT_HELPER]: importedValue });
  }

  /** Resolves to the value of the cell's last expression. */
  async run({ code, language, order }: Cell): Promise<unknown> {
    this.sources.set(order, code.split(/\r?\n/));
    const { source, names } = compileCell(code, language);
    for (const name of names) {
      // A library name is put back first, so that `const trial = trial(…)` can run twice.
      const value: unknown = Object.hasOwn(this.scope, name) ? this.scope[name] : Reflect.get(globalThis, name);
      // Defined, not assigned: some of Node's own globals have no setter.
      Object.defineProperty(globalThis, name, { value, writable: true, configurable: true, enumerable: true });
    }
    this.onDeclared(names);
    const options = { filename: fileOf(order), importModuleDynamically: vm.constants.USE_MAIN_CONTEXT_DEFAULT_LOADER };
    const cell = new vm.Script(source, options).runInThisContext() as () => Promise<[unknown] | undefined>;
    return (await cell())?.[0];
  }

  /** The error with a stack of the user's own lines, each quoted. `current` is the cell that is running. */
  explain(error: unknown, current: number): CellError {
    const {
      name,
      message,
      stack = '',
    } = error instanceof Error ? error : new Error(`The cell threw ${inspect(error)}`);
    const frames = Array.from(error instanceof Error ? stack.matchAll(FRAME) : [], ([, caller, order, line]) =>
      this.quote(Number(order), Number(line), current, caller),
    );
    if (error instanceof CellSyntaxError && error.line !== undefined)
      frames.push(this.quote(current, error.line, current));
    const called = /^(\w+) is not a function/.exec(message)?.[1] ?? '';
    const hint = Object.hasOwn(this.scope, called) ? `. A variable has taken its name: call prandial.${called}.` : '';
    return { name, message, stack: [`${name}: ${message}${hint}`, ...new Set(frames)].join('\n') };
  }

  private quote(order: number, line: number, current: number, caller?: string): string {
    const where = `line ${line} of ${order === current ? 'this cell' : `cell [${order}]`}${caller ? `, in ${caller}` : ''}`;
    return `    at ${where}: ${
      this.sources
        .get(order)
        ?.at(line - 1)
        ?.trim() ?? ''
    }`;
  }
}
