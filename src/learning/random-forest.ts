import { firstAtOrAfter } from '../recording/time';
import type { Random } from '../signal/random';
import type { LabelledRows } from './labelled-rows';

/** Splits are sought between bins of values, so that no node has to sort its rows. */
const BINS = 256;

/** A leaf is the share of class 1 among its rows. */
export type DecisionTree = number | Branch;

export interface Branch {
  readonly feature: number;
  /** A value at the threshold goes `below`. */
  readonly threshold: number;
  readonly below: DecisionTree;
  readonly above: DecisionTree;
}

export interface ForestSettings {
  readonly trees: number;
  readonly depth: number;
  /** The fewest rows in a leaf. */
  readonly smallestLeaf: number;
}

/** Breiman 2001: each tree grows on a bootstrap sample, and each split is the purest among √width random features. */
export function fitRandomForest(rows: LabelledRows, settings: ForestSettings, random: Random): DecisionTree[] {
  const { width, labels } = rows;
  const columns = Array.from({ length: width }, (_, feature) => binColumn(rows, feature));

  const grow = (sample: readonly number[], depth: number): DecisionTree => {
    const positives = sample.reduce((count, row) => count + labels[row], 0);
    const isSettled = depth === 0 || positives === 0 || positives === sample.length;
    const split = isSettled ? undefined : chooseSplit(sample, positives);
    if (!split) return positives / sample.length;
    const { feature, bins, thresholds } = split.column;
    const [below, above]: number[][] = [[], []];
    for (const row of sample) (bins[row] <= split.bin ? below : above).push(row);
    return { feature, threshold: thresholds[split.bin], below: grow(below, depth - 1), above: grow(above, depth - 1) };
  };

  const chooseSplit = (sample: readonly number[], positives: number): Split | undefined => {
    const splits: Split[] = [];
    // A feature that cannot split these rows does not use up a draw.
    for (const column of random.shuffled(columns)) {
      const split = purestSplit(column, labels, sample, positives, settings.smallestLeaf);
      if (split && splits.push(split) === Math.floor(Math.sqrt(width))) break;
    }
    return splits.sort((a, b) => a.impurity - b.impurity).at(0);
  };

  return Array.from({ length: settings.trees }, () => {
    const bootstrap = Array.from(labels, () => random.index(labels.length));
    return grow(bootstrap, settings.depth);
  });
}

interface BinnedColumn {
  readonly feature: number;
  /** The upper edge of each bin but the last. */
  readonly thresholds: readonly number[];
  /** One per row. */
  readonly bins: Uint8Array;
}

/** Bins hold equally many distinct values, not rows, so that a feature that is nearly always 0 keeps its detail. */
function binColumn({ width, features, labels }: LabelledRows, feature: number): BinnedColumn {
  const values = Float64Array.from(labels, (_, row) => features[row * width + feature]);
  const distinct = values.toSorted().filter((value, index, sorted) => value !== sorted[index - 1]);
  const count = Math.min(BINS, distinct.length);
  const thresholds = Array.from({ length: count - 1 }, (_, bin) => {
    const next = Math.round(((bin + 1) * distinct.length) / count);
    return (distinct[next - 1] + distinct[next]) / 2;
  });
  return { feature, thresholds, bins: Uint8Array.from(values, (value) => firstAtOrAfter(thresholds, value)) };
}

interface Split {
  readonly column: BinnedColumn;
  /** The last bin that goes below. */
  readonly bin: number;
  readonly impurity: number;
}

function purestSplit(
  column: BinnedColumn,
  labels: Uint8Array,
  sample: readonly number[],
  positives: number,
  smallestLeaf: number,
): Split | undefined {
  const rowsIn = new Uint32Array(BINS);
  const positivesIn = new Uint32Array(BINS);
  for (const row of sample) {
    rowsIn[column.bins[row]]++;
    positivesIn[column.bins[row]] += labels[row];
  }

  let best: Split | undefined;
  let rowsBelow = 0;
  let positivesBelow = 0;
  for (let bin = 0; bin < column.thresholds.length; bin++) {
    rowsBelow += rowsIn[bin];
    positivesBelow += positivesIn[bin];
    const rowsAbove = sample.length - rowsBelow;
    if (Math.min(rowsBelow, rowsAbove) < smallestLeaf) continue;
    const impurity = gini(positivesBelow, rowsBelow) + gini(positives - positivesBelow, rowsAbove);
    if (!best || impurity < best.impurity) best = { column, bin, impurity };
  }
  return best;
}

/** Gini impurity, weighted by the number of rows. */
function gini(positives: number, rows: number): number {
  return (2 * positives * (rows - positives)) / rows;
}
