import {
  parse,
  type ImportDeclaration,
  type ModuleDeclaration,
  type Pattern,
  type Statement,
  type VariableDeclaration,
} from 'acorn';
import MagicString from 'magic-string';
import { transform } from 'sucrase';

export interface CompiledCell {
  /** An async function that runs the cell and resolves to `[its last expression]`. Its lines are the cell's lines. */
  readonly source: string;
  /** What the cell declares at its top level. Each must exist as a global before the cell runs. */
  readonly names: readonly string[];
}

export class CellSyntaxError extends SyntaxError {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/**
 * Turns a cell's top-level declarations into assignments to globals. So they outlive the cell, although it runs inside
 * a function for the sake of `await`, and a cell with `const` can run twice.
 */
export function compileCell(code: string, language: string): CompiledCell {
  const { javascript, statements } = parseCell(code, language);
  const cell = new Rewriter(javascript);
  for (const statement of statements) cell.rewrite(statement);

  const last = statements.findLast((statement) => statement.type !== 'EmptyStatement');
  if (last?.type === 'ExpressionStatement') cell.returnValueOf(last);
  return cell.finish();
}

function parseCell(
  code: string,
  language: string,
): { javascript: string; statements: (Statement | ModuleDeclaration)[] } {
  try {
    // Sucrase strips types without moving a line. An import may be for a later cell, so unused ones stay.
    const options = { disableESTransforms: true, keepUnusedImports: true };
    const javascript =
      language === 'typescript' ? transform(code, { ...options, transforms: ['typescript'] }).code : code;
    return { javascript, statements: parse(javascript, { ecmaVersion: 'latest', sourceType: 'module' }).body };
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    throw new CellSyntaxError(message.replace(/ \(\d+:\d+\)$/, ''), loc?.line);
  }
}

class Rewriter {
  private readonly text: MagicString;
  private readonly names = new Set<string>();
  private readonly hoisted: string[] = [];

  constructor(private readonly javascript: string) {
    this.text = new MagicString(javascript);
  }

  rewrite(statement: Statement | ModuleDeclaration): void {
    switch (statement.type) {
      case 'VariableDeclaration':
        return this.assignVariables(statement);
      case 'FunctionDeclaration': {
        // Under its own name it would be local, and its callers in this cell would never see a later version.
        const { name, start, end } = statement.id;
        this.names.add(name);
        this.replace(start, end, `${name}$hoisted`);
        this.hoisted.push(`${name} = Object.defineProperty(${name}$hoisted, 'name', { value: '${name}' });`);
        return;
      }
      case 'ClassDeclaration':
        this.names.add(statement.id.name);
        this.text.prependRight(statement.start, `;${statement.id.name} = `).appendLeft(statement.end, ';');
        return;
      case 'ImportDeclaration':
        return this.replace(statement.start, statement.end, this.importing(statement));
      case 'ExportNamedDeclaration':
        // Every name is shared already, so `export` adds nothing.
        this.replace(statement.start, statement.declaration?.start ?? statement.end, ';');
        if (statement.declaration) this.rewrite(statement.declaration);
        return;
      case 'ExportDefaultDeclaration':
      case 'ExportAllDeclaration':
        throw new CellSyntaxError(
          'A cell has no exports: later cells see all its names.',
          this.lineAt(statement.start),
        );
      default:
    }
  }

  /** In a list, so that a value which is a promise reaches the caller as it is. */
  returnValueOf({ start, end }: Statement): void {
    this.text.prependRight(start, ';return [(').appendLeft(this.javascript[end - 1] === ';' ? end - 1 : end, ')]');
  }

  finish(): CompiledCell {
    return {
      source: `(async () => { 'use strict'; ${this.hoisted.join(' ')}${this.text.toString()}\n})`,
      names: [...this.names],
    };
  }

  private assignVariables({ start, kind, declarations }: VariableDeclaration): void {
    this.replace(start, start + kind.length, ';');
    for (const declaration of declarations) {
      for (const name of boundNames(declaration.id)) this.names.add(name);
      const reset = declaration.init || kind === 'var' ? '' : ' = undefined';
      this.text.prependRight(declaration.start, '(').appendLeft(declaration.end, `${reset})`);
    }
    this.text.appendLeft(declarations[declarations.length - 1].end, ';');
  }

  private importing({ source, specifiers, attributes }: ImportDeclaration): string {
    const slice = ({ start, end }: { start: number; end: number }): string => this.javascript.slice(start, end);
    const options = attributes.length > 0 ? `, { with: { ${attributes.map(slice).join(', ')} } }` : '';
    const module = `(await import(${slice(source)}${options}))`;
    const assignments = specifiers.map((specifier) => {
      const { name } = specifier.local;
      this.names.add(name);
      if (specifier.type === 'ImportNamespaceSpecifier') return `${name} = ${module};`;
      const imported = specifier.type === 'ImportSpecifier' ? specifier.imported : undefined;
      const key = imported?.type === 'Literal' ? imported.value : (imported?.name ?? 'default');
      return `${name} = ${IMPORT_HELPER}(${module}, ${JSON.stringify(key)}, ${slice(source)});`;
    });
    return `;${assignments.join(' ') || `${module};`}`;
  }

  /** Keeps the line breaks of what it replaces. */
  private replace(start: number, end: number, replacement: string): void {
    this.text.update(start, end, replacement + this.javascript.slice(start, end).replace(/[^\n]/g, ''));
  }

  private lineAt(offset: number): number {
    return this.javascript.slice(0, offset).split('\n').length;
  }
}

/** The global under which compiled cells expect `importedValue`. */
export const IMPORT_HELPER = '$importedValue';

/** Node cannot list the exports of every CommonJS package, so those are looked for on its default too. */
export function importedValue(module: Record<string, unknown>, name: string, source: string): unknown {
  const holder = [module, Object(module.default) as Record<string, unknown>].find((candidate) => name in candidate);
  if (!holder) throw new SyntaxError(`'${source}' has no export named ${name}.`);
  return holder[name];
}

function boundNames(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) =>
        boundNames(property.type === 'Property' ? property.value : property),
      );
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    case 'RestElement':
      return boundNames(pattern.argument);
    default:
      return [];
  }
}
