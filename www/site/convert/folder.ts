import { randomBytes } from "node:crypto";
import type { Stats } from "node:fs";
import { access, constants, open, readdir, readFile, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { IndexelError } from "../../lib/index.ts";
import { LOADER } from "../layout.ts";
import type { Skipped } from "../types.ts";

const TEMPORARY = /^\.indexel-site-[\da-f]{16}\.tmp$/;

const CAUSES: Record<string, string> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "it is not there",
  EISDIR: "a folder has that name",
};

export interface SiteFile {
  /** From the site's root, with forward slashes. */
  path: string;
  /** Of what it leads to, if it is a link. */
  stats: Stats;
  isLink: boolean;
}

/** Explains a fault that concerns one file only. Any other, such as a full disk, is thrown on. */
export function causeOf(error: unknown): string {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""];
  if (!cause) throw error;
  return cause;
}

/** A site's files. Nothing outside the folder is listed or written, and in a dry run nothing is written at all. */
export class Folder {
  readonly files = new Map<string, SiteFile>();
  /** Links to folders of the site, under which its images have second addresses. */
  readonly aliases: { link: string; target: string }[] = [];
  /** Folders that are not entered, and names that cannot be used. */
  readonly passedOver: (Skipped & { isFolder: boolean })[] = [];
  /** The temporary files of a run that was cut short. */
  readonly litter: string[] = [];
  readonly root: string;
  readonly stats: Stats;
  readonly isDry: boolean;

  private constructor(root: string, stats: Stats, isDry: boolean) {
    this.root = root;
    this.stats = stats;
    this.isDry = isDry;
  }

  static async open(path: string, isDry: boolean): Promise<Folder> {
    const stats = await stat(path).catch(() => undefined);
    if (!stats?.isDirectory()) {
      throw new IndexelError(
        "invalid-input",
        `${path} is not a folder; give the one that holds the built site`,
      );
    }
    if (!isDry) {
      await access(path, constants.W_OK).catch(() => {
        throw new IndexelError("invalid-input", `${path} cannot be written to; convert a copy of it`);
      });
    }
    const folder = new Folder(await realpath(path), stats, isDry);
    await folder.#list("");
    return folder;
  }

  matching(pattern: RegExp): SiteFile[] {
    return [...this.files.values()].filter(({ path }) => pattern.test(path));
  }

  read(path: string): Promise<Buffer> {
    return readFile(join(this.root, path));
  }

  readIfThere(path: string): Promise<Buffer | undefined> {
    return this.read(path).catch((error: unknown) => void causeOf(error));
  }

  /** Replaces a file in one step. It gets the owner of `like`, and as much of its mode as `mask` lets through. */
  async write(path: string, contents: Uint8Array, like = this.stats, mask = 0o666): Promise<void> {
    if (this.isDry) return;
    const target = join(this.root, path);
    const temporary = join(dirname(target), `.indexel-site-${randomBytes(8).toString("hex")}.tmp`);
    const file = await open(temporary, "wx", 0o600);
    try {
      try {
        await file.writeFile(contents);
        // Only root may give a file away, and some disks know neither modes nor syncing.
        await file.chown(like.uid, like.gid).catch(() => file.chown(-1, like.gid).catch(() => {}));
        await file.chmod(like.mode & mask).catch(() => {});
        await file.datasync().catch(() => {});
      } finally {
        await file.close();
      }
      await rename(temporary, target);
    } catch (error) {
      await rm(temporary, { force: true });
      throw error;
    }
  }

  /** Leaves a file alone, with its date, if it already holds `contents`. */
  async update(path: string, contents: Uint8Array): Promise<void> {
    if (!(await this.readIfThere(path))?.equals(contents)) await this.write(path, contents);
  }

  async remove(path: string): Promise<void> {
    if (!this.isDry) await rm(join(this.root, path), { force: true });
  }

  async #list(folder: string): Promise<void> {
    const entries = await readdir(join(this.root, folder), { withFileTypes: true });
    if (folder && entries.some(({ name }) => name === LOADER)) {
      this.passedOver.push({ path: folder, reason: "it was converted as a site of its own", isFolder: true });
      return;
    }
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = folder ? `${folder}/${entry.name}` : entry.name;
      const isFolder = entry.isDirectory();
      if (isFolder && (entry.name.startsWith(".") || entry.name === "node_modules")) continue;
      try {
        if (TEMPORARY.test(entry.name)) this.litter.push(path);
        else if (isFolder) await this.#list(path);
        else await this.#add(path, entry.isSymbolicLink());
      } catch (error) {
        const isLoop = (error as NodeJS.ErrnoException).code === "ELOOP";
        let reason = isLoop ? "it is a link to itself" : `it cannot be read: ${causeOf(error)}`;
        if (entry.name.includes("\uFFFD")) reason = "its name is not UTF-8";
        this.passedOver.push({ path, reason, isFolder });
      }
    }
  }

  async #add(path: string, isLink: boolean): Promise<void> {
    const stats = await stat(join(this.root, path));
    if (isLink) {
      const steps = relative(this.root, await realpath(join(this.root, path))).split(sep);
      if (steps[0] === ".." || isAbsolute(steps.join(sep))) {
        this.passedOver.push({ path, reason: "it is a link out of the site", isFolder: stats.isDirectory() });
        return;
      }
      if (stats.isDirectory()) this.aliases.push({ link: path, target: steps.join("/") });
    }
    if (stats.isFile()) this.files.set(path, { path, stats, isLink });
  }
}
