// The folder of a split is a stored format, described in docs/cluster.md. Any change to it needs a new version,
// and so does any change to how the reader numbers a model's variables.
import { createHash, randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../../kernel/errors.js";
import type { Cube } from "../../solver/split/cube.js";
import type { Goal, Job } from "../../solver/threads/messages.js";
import { fileError, readWholeFile } from "../files.js";
import type { Toolchain } from "../minizinc/toolchain.js";

const FORMAT = "cpgroups-split";
const VERSION = 1;
const MANIFEST = "split.json";

export interface Manifest {
  /** The SHA-256 of `model.fzn`, and of `model.ozn` if MiniZinc made one. */
  readonly hashes: { readonly "model.fzn": string; readonly "model.ozn"?: string };
  readonly compiler?: Toolchain["kind"];
  readonly goal: Goal;
  /** `-a` was given. */
  readonly all: boolean;
  readonly options: Job["options"];
  readonly threads: number;
  readonly parts: number;
  /** One for each part, from the first. Any further parts are empty. */
  readonly cubes: readonly Cube[];
  /** The outcome of the search before cutting, which counts as part 0. */
  readonly search: Finish;
}

/** The record that a part has nothing more to find. */
export interface Finish {
  /** The files of solutions without which that would not be so. */
  readonly restsOn: readonly string[];
  readonly isUnbounded: boolean;
  readonly warnings: readonly string[];
  /** Processor time. */
  readonly seconds: number;
}

/** Such a file is never changed or removed, and its name tells readers whether it is worth opening. */
export interface SolutionFile {
  readonly name: string;
  readonly part: number;
  /** 0 in a satisfaction problem. */
  readonly objective: number;
}

export function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Negative if `a` is the better objective. */
export function compareObjectives(goal: Goal, a: number, b: number): number {
  return goal === "maximize" ? b - a : a - b;
}

export function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export class SplitFolder {
  /** `id` is in every record, and tells it from those of any other split. */
  private constructor(
    readonly path: string,
    private id: string,
  ) {}

  static create(path: string): SplitFolder {
    const folder = new SplitFolder(path, randomBytes(16).toString("hex"));
    if (existsSync(path) && folder.list(".").length > 0)
      throw new InputError(`${path} is not empty; give --split a new folder`);
    return folder;
  }

  static open(path: string): { folder: SplitFolder; manifest: Manifest } {
    const folder = new SplitFolder(path, "");
    if (!existsSync(folder.pathOf(MANIFEST)))
      throw new InputError(`${path} has no ${MANIFEST}; make it with --split`);
    const { split, content } = folder.readRecord<Manifest>(MANIFEST);
    folder.id = split;
    return { folder, manifest: content };
  }

  pathOf(name: string): string {
    return join(this.path, name);
  }

  /** A reader sees the whole file or none of it, also after a node has lost power. */
  write(name: string, content: string | Uint8Array, mode = 0o666): void {
    const path = this.pathOf(name);
    const draft = join(dirname(path), `.${basename(path)}.${randomBytes(8).toString("hex")}`);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(draft, content, { mode, flush: true });
      renameSync(draft, path);
    } catch (error) {
      throw fileError(`write ${path}`, error);
    }
  }

  /** It is written last, so a folder that has it is whole. */
  writeManifest(manifest: Manifest): void {
    this.writeRecord(MANIFEST, manifest);
  }

  readModelFile(name: keyof Manifest["hashes"], { hashes }: Manifest): Buffer {
    const bytes = readWholeFile(this.pathOf(name));
    if (sha256(bytes) !== hashes[name]) throw this.refusal(name, "is damaged, or is another model");
    return bytes;
  }

  /** Each solution is a `valuesText`. */
  writeSolutions(part: number, objective: number, solutions: readonly string[]): SolutionFile {
    const name = `solutions/${part}_${objective}_${randomBytes(8).toString("hex")}.json`;
    this.writeRecord(name, solutions);
    return { name, part, objective };
  }

  solutionFiles(): SolutionFile[] {
    return this.list("solutions").map((entry) => {
      const name = `solutions/${entry}`;
      const [, part, objective] = /^(\d+)_(-?\d+)_\w+\.json$/.exec(entry) ?? [];
      if (part === undefined) throw this.refusal(name, "is not a file of this split");
      return { name, part: Number(part), objective: Number(objective) };
    });
  }

  readSolutions({ name }: SolutionFile): string[] {
    return this.readOwnRecord(name);
  }

  writeFinish(part: number, finish: Finish): void {
    this.writeRecord(`finished/${part}.json`, finish);
  }

  /** Undefined if the part has to be run: it has not finished, or a file that its record rests on has gone. */
  readFinish(part: number): Finish | undefined {
    const name = `finished/${part}.json`;
    const finish = existsSync(this.pathOf(name)) ? this.readOwnRecord<Finish>(name) : undefined;
    return finish?.restsOn.every((file) => existsSync(this.pathOf(file))) ? finish : undefined;
  }

  refusal(name: string, reason: string): InputError {
    return new InputError(`${this.pathOf(name)} ${reason}`);
  }

  /** Drafts, and what file systems leave behind, begin with a dot. */
  private list(name: string): string[] {
    try {
      return readdirSync(this.pathOf(name)).filter((entry) => !entry.startsWith("."));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
      throw fileError(`read ${this.pathOf(name)}`, error);
    }
  }

  private writeRecord(name: string, content: unknown): void {
    const record = { format: FORMAT, version: VERSION, split: this.id, name, content };
    this.write(name, `${JSON.stringify({ ...record, sha256: sha256(JSON.stringify(record)) })}\n`);
  }

  private readOwnRecord<Content>(name: string): Content {
    const { split, content } = this.readRecord<Content>(name);
    if (split !== this.id) throw this.refusal(name, "comes from another model, or another split of it");
    return content;
  }

  private readRecord<Content>(name: string): { split: string; content: Content } {
    const { sha256: hash, ...record } = parsedOrEmpty(readWholeFile(this.pathOf(name)));
    if (record.format === FORMAT && record.version !== VERSION) {
      throw this.refusal(
        name,
        `has format version ${record.version}, and this fzn-cpg reads version ${VERSION}`,
      );
    }
    if (hash !== sha256(JSON.stringify(record))) throw this.refusal(name, "is damaged");
    if (record.name !== name) throw this.refusal(name, `was written as ${record.name}`);
    return record as { split: string; content: Content };
  }
}

function parsedOrEmpty(bytes: Buffer): Record<string, unknown> {
  try {
    return { ...JSON.parse(bytes.toString()) };
  } catch {
    return {};
  }
}
