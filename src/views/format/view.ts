import * as v from 'valibot';
import { AgpBlock } from './agp';
import { ChartsBlock } from './chart';
import { DaysBlock } from './days';
import { EventOutcome } from './outcome';
import { Question, QuestionScope } from './question';
import { RangesBlock } from './ranges';
import { TraceBlock } from './trace';

/** Views are saved in notebooks. Raise this when an older release could not draw one, and keep reading the old. */
export const VIEW_VERSION = 2;
export const VIEW_MIME_TYPE = 'application/vnd.prandial.view+json';

export const DISCLAIMER = 'Prandial is research software. It is not for treatment decisions.';

const NoteBlock = v.object({
  type: v.literal('note'),
  text: v.string(),
  warning: v.optional(v.boolean()),
  /** The text asks this. */
  asks: v.optional(v.object({ scope: QuestionScope, question: Question })),
});
export type NoteBlock = v.InferOutput<typeof NoteBlock>;

const Tile = v.object({
  label: v.string(),
  value: v.string(),
  detail: v.optional(v.string()),
  outcome: v.optional(EventOutcome),
});
export type Tile = v.InferOutput<typeof Tile>;

/** A few headline figures. */
const TilesBlock = v.object({ type: v.literal('tiles'), tiles: v.array(Tile) });
export type TilesBlock = v.InferOutput<typeof TilesBlock>;

const TableBlock = v.object({
  type: v.literal('table'),
  caption: v.optional(v.string()),
  columns: v.array(v.string()),
  rows: v.array(v.array(v.string())),
  /** Detail that stays closed until it is asked for. */
  folded: v.optional(v.boolean()),
  /** The first column holds our own labels, whose terms are explained. Otherwise it may hold ids and file names. */
  termsInRows: v.optional(v.boolean()),
  /** All of its text is the user's, so nothing in it is explained or linked. */
  verbatim: v.optional(v.boolean()),
  /** The same, of only these columns' cells. */
  verbatimColumns: v.optional(v.array(v.number())),
  /** As `HH:mm`. An earlier time of day is in the next night, so it sorts last. */
  dayStartsAt: v.optional(v.string()),
  /** The seconds to which each row zooms the view's glucose plot. */
  rowTimes: v.optional(v.array(v.number())),
  /** Each column's head is the present answer to one of these questions. */
  asks: v.optional(v.object({ scope: QuestionScope, questions: v.array(Question) })),
});
export type TableBlock = v.InferOutput<typeof TableBlock>;

const Attributes = v.record(v.string(), v.unknown());

/** A user's own Plotly figure. */
const FigureBlock = v.object({ type: v.literal('figure'), data: v.array(Attributes), layout: Attributes });
export type FigureBlock = v.InferOutput<typeof FigureBlock>;

const Block = v.variant('type', [
  FigureBlock,
  NoteBlock,
  TilesBlock,
  TableBlock,
  TraceBlock,
  ChartsBlock,
  RangesBlock,
  DaysBlock,
  AgpBlock,
]);
export type Block = v.InferOutput<typeof Block>;

const BLOCKS_OF_VERSION_1: readonly Block['type'][] = ['figure', 'note', 'tiles', 'table', 'trace', 'charts'];

/** The oldest version that has all these blocks, so that an older release still draws whatever it can. */
export function versionFor(blocks: readonly Block[]): View['version'] {
  return blocks.every(({ type }) => BLOCKS_OF_VERSION_1.includes(type)) ? 1 : VIEW_VERSION;
}

/** A result made ready for display: plain JSON, in display units, whose every string is text and never markup. */
const View = v.object({
  version: v.picklist([1, VIEW_VERSION]),
  /** Names the view. It is drawn from its blocks alone, so a new kind needs no new version. */
  kind: v.string(),
  title: v.optional(v.string()),
  /** Whom it is about, where others have a view of their own. */
  person: v.optional(v.string()),
  /** What was found, in a line. */
  findings: v.optional(v.string()),
  blocks: v.array(Block),
});
export type View = v.InferOutput<typeof View>;

/** What an HTML report holds. */
export interface Report {
  readonly title: string;
  readonly views: readonly View[];
}

/** Checks a view that was stored, and so may be anything. */
export function parseView(json: unknown): View {
  if (v.is(v.object({ version: v.number() }), json) && json.version > VIEW_VERSION) {
    throw new Error(`It was made by a newer Prandial (view version ${json.version}). Update the extension.`);
  }
  const result = v.safeParse(View, json, { abortEarly: true });
  if (result.success) return result.output;
  throw new Error(`Its data is not valid at ${v.getDotPath(result.issues[0]) ?? 'the top level'}. Run the cell again.`);
}

/** A table whose first column is headed Person holds ids there, and each row leads to that person. */
export function hasRowsOfPeople({ columns, asks }: TableBlock): boolean {
  return columns.at(0) === 'Person' && !asks;
}

/** Columns of figures are set flush right. */
export function numericColumns({ columns, rows }: TableBlock): boolean[] {
  return columns.map((_, column) => rows.every((row) => /^([-+<>]? ?\d[^a-z:]*|–|)$/i.test(row.at(column) ?? '')));
}
