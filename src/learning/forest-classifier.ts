import type { DecisionTree } from './random-forest';
import { Workspace } from './workspace';

/** As kernels/forest.ts reads a node. */
const NODE = { bytes: 16, featureAt: 8, childrenAt: 12 } as const;

/** Gives the mean of the trees' leaves for a row of `width` features. */
export function forestClassifier(trees: readonly DecisionTree[], width: number): (row: Float64Array) => number {
  // Breadth first, so the roots come first, and a branch's `below` follows its `above`.
  const nodes = [...trees];
  const firstChildren: number[] = [];
  for (const [index, node] of nodes.entries()) {
    firstChildren.push(typeof node === 'number' ? index : nodes.push(node.above, node.below) - 2);
  }
  const leaves = Float64Array.from(nodes, (node) => (typeof node === 'number' ? node : NaN));
  const depth = trees.reduce<number>((deepest, tree) => Math.max(deepest, depthOf(tree)), 0);

  const workspace = new Workspace();
  const nodesAt = workspace.allocateBytes(nodes.length * NODE.bytes);
  const rowAt = workspace.allocateBytes(width * Float64Array.BYTES_PER_ELEMENT);
  const reachedAt = workspace.allocateBytes(trees.length * Uint32Array.BYTES_PER_ELEMENT);
  const { kernels, buffer } = workspace;
  const table = new DataView(buffer, nodesAt);
  nodes.forEach((node, index) => {
    // No value is at or below NaN, so a leaf leads to itself.
    const { feature, threshold } = typeof node === 'number' ? { feature: 0, threshold: NaN } : node;
    table.setFloat64(index * NODE.bytes, threshold, true);
    table.setUint32(index * NODE.bytes + NODE.featureAt, feature, true);
    table.setUint32(index * NODE.bytes + NODE.childrenAt, firstChildren[index], true);
  });

  const features = new Float64Array(buffer, rowAt, width);
  const reached = new Uint32Array(buffer, reachedAt, trees.length);
  return (row) => {
    features.set(row);
    kernels.descendTrees(reachedAt, nodesAt, rowAt, reached.length, depth);
    let sum = 0;
    for (let tree = 0; tree < trees.length; tree++) sum += leaves[reached[tree]];
    return sum / trees.length;
  };
}

function depthOf(tree: DecisionTree): number {
  return typeof tree === 'number' ? 0 : 1 + Math.max(depthOf(tree.below), depthOf(tree.above));
}
