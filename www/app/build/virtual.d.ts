declare module "virtual:decoder-files" {
  /** What `<indexel-img>` loads for `mix` and for `screen`, and what it adds to the first for other methods. */
  const files: Record<"mix" | "screen" | "full", { name: string; gzipBytes: number }[]>;
  export default files;
}
