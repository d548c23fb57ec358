/** A node is its threshold as an f64, and then the indices of its feature and of its first child as u32. */
const NODE_BYTES: u32 = 16;
const FEATURE_AT: usize = 8;
const CHILDREN_AT: usize = 12;

/**
 * Walks `depth` steps down each of the first `trees` nodes, and writes the index of the node that it has reached. The
 * way is hard for a processor to predict, so a comparison is added to an index in place of a branch. `row` is in double
 * precision.
 */
export function descendTrees(reached: usize, nodes: usize, row: usize, trees: u32, depth: u32): void {
  const end = reached + trees * sizeof<u32>();
  for (let tree: u32 = 0; tree < trees; tree++) store<u32>(reached + tree * sizeof<u32>(), tree);
  for (let level: u32 = 0; level < depth; level++) {
    for (let at = reached; at < end; at += sizeof<u32>()) {
      const node = nodes + load<u32>(at) * NODE_BYTES;
      const isBelow = load<f64>(row + load<u32>(node, FEATURE_AT) * sizeof<f64>()) <= load<f64>(node);
      store<u32>(at, load<u32>(node, CHILDREN_AT) + u32(isBelow));
    }
  }
}
