export const FLOAT_BYTES: usize = 4;
export const DOUBLE_BYTES: usize = 8;
export const VECTOR_BYTES: usize = 16;

export function add(left: v128, right: v128): v128 {
  return f32x4.add(left, right);
}

export function subtract(left: v128, right: v128): v128 {
  return f32x4.sub(left, right);
}

export function times(left: v128, right: v128): v128 {
  return f32x4.mul(left, right);
}

/** `sum` + `left` × `right`, rounded twice. A fused multiply-add would round once, but only on some processors. */
export function addProduct(sum: v128, left: v128, right: v128): v128 {
  return f32x4.add(sum, f32x4.mul(left, right));
}

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}
