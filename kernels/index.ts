// The arithmetic of the networks, in AssemblyScript. src/learning/workspace.ts declares these functions for TypeScript.
//
// They take addresses and allocate nothing. Unless a kernel says otherwise, numbers are 32-bit floats, and a row of a
// matrix is padded to whole vectors of four.
//
// Every operation is one that IEEE 754 defines exactly, so results are the same on every machine.
export { applySigmoid, applyTanh, backpropagateTanh, subtractTargets } from './activations';
export { applyAsinh } from './asinh';
export { convolveSymmetric, correlate } from './convolution';
export { descendTrees } from './forest';
export { gruBackward, gruForward } from './gru';
export { addScaled, sumOfSquares, sumRows, transpose } from './matrix';
export { adamStep } from './adam';
export { multiply } from './product';
