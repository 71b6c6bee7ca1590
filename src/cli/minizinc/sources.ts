import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, join, resolve, sep } from "node:path";
import { InputError } from "../../kernel/errors.js";
import { tidy } from "../../minizinc/tidy.js";
import { fileError, isFile, isModelFile, readWholeFile } from "../files.js";

/** The copy of each of the user's files lies in this folder, under the file's absolute path. */
const MIRROR = "cpgroups-copies";
/** MiniZinc knows extensions in lower case only, so the copy of MODEL.MZN is MODEL.MZN.cpgroups-copy.mzn. */
const RENAMED = ".cpgroups-copy";

const INCLUDE = /\binclude(?:\s|%.*\n|\/\*[^]*?\*\/)*"([^"\n]+)"/g;

function mirrored(path: string): string {
  return [
    MIRROR,
    ...resolve(path)
      .split(sep === "/" ? sep : /[\\:]/)
      .filter(Boolean),
  ].join("/");
}

function withKnownExtension(path: string): string {
  const extension = extname(path).toLowerCase();
  return path.endsWith(extension) ? path : path + RENAMED + extension;
}

/** Makes a message of MiniZinc's name the user's files, and not their copies under `root`. */
export function withOriginalPaths(text: string, root: string): string {
  // On Windows, MiniZinc may write a path with either separator, and the copies' first folder is the drive.
  const literal = (part: string): string => part.replace(/[$()*+.?[\]^{|}]/g, "\\$&");
  const prefix = [...root.split(/[\\/]/).map(literal), MIRROR].join("[\\\\/]+");
  const original =
    sep === "/"
      ? text.replace(new RegExp(prefix, "g"), "")
      : text.replace(new RegExp(`${prefix}[\\\\/]+(\\w)`, "g"), "$1:");
  return original.replace(new RegExp(`\\${RENAMED}\\.\\w+`, "g"), "");
}

/** A model's files and the local files that they include, as copies that MiniZinc can read. */
export class Sources {
  /** By path under the root of the copies. */
  readonly copies: Record<string, Uint8Array> = {};
  /** Whether MiniZinc would reject or misread any of the files as it was saved. */
  needsCopies = false;
  /** The path that the user knows each file by, keyed by the name of its copy. */
  private readonly userPaths = new Map<string, string>();

  /** An include that is not found is left to MiniZinc, which finds it in a library or reports it. */
  constructor(
    readonly files: readonly string[],
    readonly searchFolders: readonly string[],
  ) {
    const stranger = files.find((file) => !/\.(mzn|dzn|json)$/i.test(file));
    if (stranger !== undefined) throw new InputError(`${stranger} is not a .mzn, .dzn or .json file`);
    for (const file of files) this.add(file, withKnownExtension(file), isModelFile(file));
  }

  get model(): string {
    return this.files.find(isModelFile)!;
  }

  /** The user's file that MiniZinc means by `path`, unless it is a library's. */
  userPath(path: string): string | undefined {
    return this.userPaths.get(path.split(/[\\/]/).at(-1)!);
  }

  /** The text of each model, by the path of its copy. Data and solution checkers are not among them. */
  modelTexts(): Map<string, string> {
    const models = Object.entries(this.copies).filter(([path]) => /(?<!\.mzc)\.mzn$/i.test(path));
    return new Map(models.map(([path, bytes]) => [path, new TextDecoder().decode(bytes)]));
  }

  /** The same files, with the text of each model changed. */
  rewritten(rewrite: (text: string, userPath: string) => string): Sources {
    const copies = { ...this.copies };
    for (const [path, text] of this.modelTexts())
      copies[path] = Buffer.from(rewrite(text, this.userPath(path)!));
    return Object.assign(Object.create(this) as Sources, { copies, needsCopies: true });
  }

  /** MiniZinc's arguments for the copies under `root`. */
  copyArguments(root: string): string[] {
    const hasCopies = (folder: string): boolean =>
      Object.keys(this.copies).some((path) => path.startsWith(`${folder}/`));
    return [
      ...this.searchFolders
        .map(mirrored)
        .filter(hasCopies)
        .flatMap((folder) => ["-I", `${root}/${folder}`]),
      ...this.files.map((file) => `${root}/${mirrored(withKnownExtension(file))}`),
    ];
  }

  writeCopies(root: string): void {
    try {
      for (const [path, bytes] of Object.entries(this.copies)) {
        mkdirSync(dirname(join(root, path)), { recursive: true });
        writeFileSync(join(root, path), bytes);
      }
    } catch (error) {
      throw fileError(`write in ${root}`, error);
    }
  }

  private add(path: string, name: string, isModel: boolean): void {
    if (mirrored(name) in this.copies) return;
    const saved = readWholeFile(path);
    const { bytes, guessedLine } = tidy(saved, /\.json$/i.test(path));
    if (guessedLine !== undefined) {
      process.stderr.write(
        `Warning: ${path}:${guessedLine}: this is not UTF-8, so it was read as Windows-1252; save the file as UTF-8\n`,
      );
    }
    this.needsCopies ||= name !== path || !saved.equals(bytes);
    this.copies[mirrored(name)] = bytes;
    this.userPaths.set(basename(name), path);
    if (!isModel) return;
    for (const [, included] of new TextDecoder().decode(bytes).matchAll(INCLUDE)) {
      // MiniZinc chooses among these.
      const candidates = [dirname(path), ...this.searchFolders].map((folder) => resolve(folder, included));
      for (const found of candidates.filter(isFile)) this.add(found, found, true);
    }
  }
}
