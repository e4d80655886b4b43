/** Node's own modules, reached in a way that bundlers for the browser leave alone. */
export const nodeModule = globalThis.process?.getBuiltinModule as typeof process.getBuiltinModule | undefined;
