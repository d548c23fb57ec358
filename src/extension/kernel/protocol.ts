import type { ImportAccount, SourceFile } from '../../formats/dataset';
import type { ImportOptions } from '../../formats/options';
import type { GlucoseUnit } from '../../recording/units';
import type { View } from '../../views/format/view';
import type { SentError } from '../thread-errors';

export interface Cell {
  readonly code: string;
  readonly language: string;
  /** The number shown beside the cell, by which errors name it. */
  readonly order: number;
  readonly unit?: GlucoseUnit;
}

export type Output =
  | { readonly type: 'stdout' | 'stderr' | 'text'; readonly text: string }
  | { readonly type: 'view'; readonly view: View; readonly markdown: string };

export interface CellError {
  readonly name: string;
  readonly message: string;
  readonly stack: string;
}

/** What a cell's `load` needs of the editor. */
export interface EditorServices {
  /** With no paths, the data file last active. */
  files(paths?: readonly string[]): Promise<{ files: SourceFile[]; options: ImportOptions }>;
  /** True if the user answered a question, so that reading again may work. */
  recover(error: SentError): Promise<boolean>;
  report(imports: readonly ImportAccount[]): Promise<void>;
}

export type ToKernel =
  | { readonly type: 'run'; readonly cell: Cell }
  | { readonly type: 'answer'; readonly id: number; readonly value?: unknown; readonly error?: string };

export type FromKernel =
  | { readonly type: 'declared'; readonly names: readonly string[] }
  | { readonly type: 'output'; readonly output: Output }
  | { readonly type: 'progress'; readonly activity: string }
  | { readonly type: 'ask'; readonly id: number; readonly service: keyof EditorServices; readonly input: unknown }
  | { readonly type: 'done'; readonly error?: CellError }
  | { readonly type: 'crashed'; readonly cause: string };
