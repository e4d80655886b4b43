import { save } from "../../../ui/save.ts";
import type { Output } from "./convert.ts";
import { distinctPaths } from "./names.ts";

export type Member = Pick<Output, "path" | "file">;

export async function saveZip(name: string, members: Member[]): Promise<void> {
  const { downloadZip } = await import("client-zip");
  const paths = distinctPaths(members.map(({ path }) => path));
  const zip = downloadZip(members.map(({ file }, at) => ({ name: paths[at], input: file })));
  save(name, await zip.blob(), "application/zip");
}
