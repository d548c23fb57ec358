import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';

declare const CONTENT: unique symbol;

/** Plain data as deflated JSON, which takes a small part of the memory of its many small objects. */
export type Compressed<Value> = Uint8Array & { readonly [CONTENT]?: Value };

export function compress<Value>(value: Value): Compressed<Value> {
  return deflateSync(strToU8(JSON.stringify(value)), { level: 1, mem: 4 });
}

export function decompress<Value>(compressed: Compressed<Value>): Value {
  return JSON.parse(strFromU8(inflateSync(compressed))) as Value;
}
