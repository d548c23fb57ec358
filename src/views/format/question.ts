import * as v from 'valibot';

/** Something about a file that the reader can settle, where the host takes answers. Elsewhere its block is plain text. */
export const Question = v.object({
  /** Says what is asked to someone who cannot see the page. */
  label: v.string(),
  option: v.string(),
  choices: v.array(v.object({ value: v.string(), label: v.string() })),
  chosen: v.optional(v.string()),
});
export type Question = v.InferOutput<typeof Question>;

/** The tables that an answer is about. It goes back to the host with the answer. */
export const QuestionScope = v.object({
  table: v.object({ header: v.optional(v.array(v.string())), name: v.optional(v.string()) }),
  roles: v.optional(v.record(v.string(), v.string())),
});
export type QuestionScope = v.InferOutput<typeof QuestionScope>;
