import type { GlucoseUnit } from '../../recording/units';
import type { View } from '../../views/format/view';
import type { EditorServices } from '../threads/editor-services';
import type { FileChunk } from '../threads/chunks';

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

export type ToKernel =
  | { readonly type: 'run'; readonly cell: Cell }
  /** The files that were asked for go ahead of the answer. */
  | { readonly type: 'chunk'; readonly id: number; readonly chunk: FileChunk }
  | { readonly type: 'answer'; readonly id: number; readonly value?: unknown; readonly error?: string };

export interface ServiceRequest {
  readonly type: 'ask';
  readonly id: number;
  readonly service: keyof EditorServices;
  readonly input: unknown;
}

export type FromKernel =
  | { readonly type: 'declared'; readonly names: readonly string[] }
  | { readonly type: 'output'; readonly output: Output }
  | { readonly type: 'progress'; readonly activity: string }
  | ServiceRequest
  | { readonly type: 'done'; readonly error?: CellError };
