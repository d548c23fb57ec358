import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { scratchFolder } from '../cli';
import { startKernel } from './kernel';

const folder = scratchFolder();
let kernel: ReturnType<typeof startKernel>;
const run = (code: string, language?: string) => kernel.run(code, language);
beforeEach(() => void (kernel = startKernel(folder)));
afterEach(() => kernel.stop());

describe('cells', () => {
  it('share every kind of declaration, and can run again', async () => {
    const declarations = `
      const { a, b: [b = 2, ...c] } = { a: 1, b: [undefined, 3] }, d = await Promise.resolve(4)
      let e
      var f = 6
      export enum Size { Small = 7 }
      abstract class Base<T> { constructor(readonly value: T) {} }
      class Meal extends Base<number> {}
      async function* later() { yield 9 }
      e = 5`;
    for (let time = 0; time < 2; time++) expect((await run(declarations)).text).toBe('5');
    const sum = 'String([a, b, c, d, e, f, Size.Small, new Meal(8).value, (await later().next()).value])';
    expect((await run(sum, 'javascript')).text).toBe('1,2,3,4,5,6,7,8,9');
    expect((await run('let e; typeof e')).text).toBe('undefined');
  });

  it('may name a result after the call that makes it', async () => {
    for (let time = 0; time < 2; time++) {
      expect((await run('const inspect = inspect(await load()); inspect.format')).text).toBe('tidy');
    }
    expect((await run('inspect(1)')).text).toContain('call prandial.inspect');
  });

  it('hoist functions, and call their latest version', async () => {
    expect(
      (await run('const first = outer();\nfunction outer() { return inner() }\nfunction inner() { return 1 }\nfirst'))
        .text,
    ).toBe('1');
    expect((await run('function inner() { return 2 }\n`${outer()} ${inner.name}`')).text).toBe('2 inner');
  });

  it.each([
    ["const text = 'const x = 1;\\nimport y'; text.length // a comment", '21'],
    ['const list = [1]\n;[2].concat(list).join()', '2,1'],
    ['({ a: 1 } as const);;', '{ a: 1 }'],
    ['if (true) { const inner = 1 }\ntypeof inner', 'undefined'],
    ['const process = 1, crypto = 2, inspect = 3; process + crypto + inspect + typeof prandial.inspect', '6function'],
    ['type Only = string', ''],
    ["await new Promise((done) => process.stdout.write('y', done))", 'y'],
  ])('are parsed, not pattern-matched: %s', async (code, text) => {
    expect((await run(code)).text).toBe(text);
  });

  it("import Node's modules and the folder's packages, of either kind", async () => {
    mkdirSync(path.join(folder, 'node_modules/modern'), { recursive: true });
    writeFileSync(
      path.join(folder, 'node_modules/modern/package.json'),
      '{ "type": "module", "exports": { "import": "./a.js" } }',
    );
    writeFileSync(path.join(folder, 'node_modules/modern/a.js'), 'export default 1; export const two = 2;');
    writeFileSync(path.join(folder, 'old.cjs'), "module.exports = Object.fromEntries([['three', 3]]);");
    await run(
      "import one, { two as second } from 'modern';\nimport { three } from './old.cjs';\nimport * as os from 'node:os';",
    );
    expect((await run("`${one}${second}${three}${require('./old.cjs').three}${typeof os.cpus}`")).text).toBe(
      '1233function',
    );
    expect((await run("import { four } from 'modern'")).text).toContain("'modern' has no export named four");
  });
});

describe('an error', () => {
  it.each([
    ['interface A {\n  b: string\n}\nimport {\n  join\n} from "node:path";\nmissing()', 'ReferenceError', 7],
    ['const a = 1;\nconst b = (;', 'SyntaxError', 2],
    ['const data = await load();\n\ndetect(data, "nothing")', 'Unknown detector', 3],
    ['1;\nawait load("absent.csv")', 'absent.csv: There is no such file', 2],
  ])('points to its line: %#', async (code, message, line) => {
    const { text } = await run(code);
    expect(text).toContain(message);
    expect(text).toContain(`at line ${line} of this cell: ${code.split('\n')[line - 1]}`);
  });

  it('in a timer is printed, and costs no variable', async () => {
    const { text } = await run(
      'const kept = 1; setTimeout(() => { throw new Error("late") }); await new Promise((done) => setTimeout(done, 50)); kept',
    );
    expect(text).toMatch(/Uncaught Error: late[^]*1$/);
  });

  it('that ends the process is survived, and says what was lost', async () => {
    await run('const kept = 1');
    expect((await run("process.kill(process.pid, 'SIGKILL'); await new Promise(() => {})")).text).toMatch(
      /stopped unexpectedly.*\(kept\)/,
    );
  });
});

it('names the fault in a corrupt preset or model, and goes on', async () => {
  writeFileSync(path.join(folder, 'cut.json'), '{ "format": "prandial-pre');
  writeFileSync(path.join(folder, 'model.json'), '{ "format": "prandial-model", "version": 1, "detector": "dtw" }');
  await run('const data = await load()');
  expect((await run("detect(data, 'grid', { preset: await loadJson('cut.json') })")).text).toMatch(
    /cut.json: This is not JSON.*Save it from Prandial again/,
  );
  expect((await run("detect(data, 'dtw', { model: await loadJson('model.json') })")).text).toMatch(
    /This model is damaged.*Make it again/,
  );
  expect((await run("await loadJson('.')")).text).toContain('Name one JSON file');
  expect((await run('data.recordings.length')).text).toBe('1');
});

it('tells the editor to stop reading when it is interrupted', async () => {
  kernel.stop();
  let signal: AbortSignal | undefined;
  kernel = startKernel(folder, (_, options) => {
    signal = options?.signal;
    return new Promise(() => kernel.stop());
  });
  expect((await run("await load('thousands')")).text).toContain('The test is over.');
  expect(signal?.aborted).toBe(true);
});

describe('outputs', () => {
  it('come in order, with records as tables and results as views', async () => {
    const { outputs, text } = await run(
      "console.log('%d g', 5); display([{ a: 1.23456 }, { b: '<i>' }]); plot([{ y: Float64Array.of(1) }]); console.error('!'); await load()",
    );
    expect(outputs.map((output) => (output.type === 'view' ? output.view.kind : output.type))).toEqual([
      'stdout',
      'table',
      'figure',
      'stderr',
      'data',
    ]);
    expect(text).toContain('| 1.235 |  |\n|  | &lt;i&gt; |');
    expect(outputs[2]).toMatchObject({ view: { blocks: [{ data: [{ y: [1] }] }] } });
  });

  it('are capped', async () => {
    const { text } = await run('for (let line = 0; line < 1e5; line++) console.log(line)');
    expect(text).toMatch(/\n1999\nThe rest is left out[^\n]*\n$/);
    expect((await run("console.log('x'.repeat(1e7))")).text.length).toBeLessThan(201_000);
    expect((await run('for (let shown = 0; shown < 500; shown++) display(shown)')).outputs).toHaveLength(101);
  });
});

it("takes a cell's own detector wherever a built-in one goes", async () => {
  await run(`
    const data = await load();
    const rise = defineDetector({
      id: 'rise',
      parameters: { threshold: { default: 30, range: [5, 80] } },
      start: ({ threshold }) => ({ glucose, before }) => glucose - before(30) > threshold && before(5) - before(35) <= threshold,
    });`);
  expect((await run('evaluate(detect(data, rise))')).text).toMatch(/\| rise \| \d+ \|/);
  expect((await run("compare(data, [rise, 'clock'])")).text).toMatch(/\| rise \| online \|/);
  expect((await run('tune(data, rise)')).text).toContain('rise scores best with threshold = ');
  expect((await run("trial('ibrahim', { detector: rise, runs: 1, days: 2 })")).text).toContain(
    'with the detector rise',
  );
});
