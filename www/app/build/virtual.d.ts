declare module "virtual:decoder-files" {
  /** What `<indexel-img>` always loads, and what it adds for methods other than `mix`. */
  const files: Record<"mix" | "full", { name: string; gzipBytes: number }[]>;
  export default files;
}
