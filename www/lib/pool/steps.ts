// The steps of decoding. src/wasm/decoding.rs describes them.

export const START = 0;
export const START_STRICTLY = 1;
export const WHOLE = 2;
export const STRIPES = 3;
export const FINISH = 4;
export const NEXT_FRAME = 5;
