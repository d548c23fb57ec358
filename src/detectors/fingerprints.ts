/**
 * How a model knows the people that it was trained on, without holding their readings. A day's fingerprint is a 32-bit
 * hash of whether glucose rose or fell from each half hour to the next. It holds no level, no date and no id, so it
 * survives a new name, another unit and a cut to some of the days.
 */
import * as v from 'valibot';
import { daysOf, type Recording } from '../recording/recording';
import { MINUTES_PER_DAY, firstAtOrAfter, type Time } from '../recording/time';
import { Random } from '../signal/random';

const VERSION = 1;
const SLOT_MINUTES = 30;
const SLOTS = MINUTES_PER_DAY / SLOT_MINUTES;
/** A day with fewer clear steps, because it is short or flat, could be anybody's. */
const FEWEST_CLEAR_STEPS = 20;
/** Rounding to 0.1 mmol/L can reverse a step of up to this many mg/dL. */
const ROUNDING = 1.8;
/** So many of a day's smallest steps are tried both ways. */
const MOST_UNSURE_STEPS = 6;
/** One day in a long record may match by chance. */
const DAYS_TO_RECOGNISE = 2;
const HEX_DIGITS = 8;

/** The optional field `trainedOn` of a model. */
export const FINGERPRINTS = v.object({
  version: v.number(),
  /** In hexadecimal and in ascending order, which hides whose they are and which follows which. */
  days: v.string(),
});
export type Fingerprints = v.InferOutput<typeof FINGERPRINTS>;

export const TRAINING_DATA_CAVEAT =
  'A score on the people that a model was trained on is optimistic. See docs/model-card.md.';

// Tabulation hashing (Zobrist 1970): each step has one random word for a rise and one for a fall, and they are XORed.
const random = new Random(VERSION);
const WORDS = Array.from({ length: SLOTS }, () => ({ rise: random.index(2 ** 32), fall: random.index(2 ** 32) }));

interface Step {
  readonly slot: number;
  /** mg/dL, from the mean of the half hour before. */
  readonly change: number;
}

interface PersonDay {
  readonly recording: Recording;
  readonly midnight: Time;
}

/** Every day with a reading. */
export function daysIn(recording: Recording): PersonDay[] {
  return daysOf(recording).map((midnight) => ({ recording, midnight }));
}

export function fingerprintsOf(days: readonly PersonDay[]): Fingerprints {
  const hashes = Uint32Array.from(new Set(days.map(stepsOf).filter(isDistinctive).map(hashOf))).sort();
  return { version: VERSION, days: Array.from(hashes, (hash) => hash.toString(16).padStart(HEX_DIGITS, '0')).join('') };
}

/** Tells whether a model was trained on a person. It gives undefined where the model does not record its people. */
export function recogniserOf(
  modelOf: () => { readonly trainedOn?: Fingerprints },
): (recording: Recording) => boolean | undefined {
  let known: ReadonlySet<number> | undefined;
  return (recording) => {
    const { trainedOn } = modelOf();
    if (trainedOn?.version !== VERSION) return undefined;
    const hashes = (known ??= new Set(
      trainedOn.days.match(new RegExp(`.{${HEX_DIGITS}}`, 'g'))?.map((hex) => parseInt(hex, 16)),
    ));
    const days = daysIn(recording).map(stepsOf).filter(isDistinctive);
    const matching = days.filter((steps) => possibleHashes(steps).some((hash) => hashes.has(hash)));
    return matching.length >= (days.length > DAYS_TO_RECOGNISE ? DAYS_TO_RECOGNISE : 1);
  };
}

/** There is no step to or from a half hour with no reading. */
function stepsOf({ recording, midnight }: PersonDay): Step[] {
  const { times, values } = recording.readings;
  const steps: Step[] = [];
  let next = firstAtOrAfter(times, midnight);
  let before = NaN;
  for (let slot = 0; slot < SLOTS; slot++) {
    const start = next;
    let total = 0;
    while (times[next] < midnight + (slot + 1) * SLOT_MINUTES) total += values[next++];
    const mean = total / (next - start);
    if (!Number.isNaN(mean - before)) steps.push({ slot, change: mean - before });
    before = mean;
  }
  return steps;
}

function isDistinctive(steps: readonly Step[]): boolean {
  return steps.filter(({ change }) => Math.abs(change) > ROUNDING).length >= FEWEST_CLEAR_STEPS;
}

function hashOf(steps: readonly Step[]): number {
  return steps.reduce((hash, { slot, change }) => hash ^ WORDS[slot][change > 0 ? 'rise' : 'fall'], 0) >>> 0;
}

function possibleHashes(steps: readonly Step[]): number[] {
  const unsure = steps
    .filter(({ change }) => Math.abs(change) <= ROUNDING)
    .sort((a, b) => Math.abs(a.change) - Math.abs(b.change))
    .slice(0, MOST_UNSURE_STEPS);
  const hashes = [hashOf(steps)];
  for (const { slot } of unsure)
    hashes.push(...hashes.map((hash) => (hash ^ WORDS[slot].rise ^ WORDS[slot].fall) >>> 0));
  return hashes;
}
