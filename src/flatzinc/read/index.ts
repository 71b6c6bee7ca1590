import { InputError } from "../../kernel/errors.js";
import type { Model } from "../../model/model.js";
import { ModelBuilder } from "./builder.js";
import { toUtf8 } from "./encoding.js";
import { JsonReader } from "./json-reader.js";
import { MAX_INPUT_BYTES } from "./limits.js";
import { Byte, Scanner } from "./scanner.js";
import { TextReader } from "./text-reader.js";

/** Reads text FlatZinc or FlatZinc JSON, telling them apart by content. Any fault is an `InputError`. */
export function readModel(bytes: Uint8Array, { keepsPaths = false } = {}): Model {
  if (bytes.length > MAX_INPUT_BYTES) throw new InputError("the file is larger than 2 GiB");
  const builder = new ModelBuilder(keepsPaths);
  const scanner = new Scanner(toUtf8(bytes), builder.names);
  if (scanner.peek() === Byte.End) scanner.fail("the file is empty: a model needs at least a solve item");
  const Reader = scanner.peek() === Byte.OpenBrace ? JsonReader : TextReader;
  return new Reader(scanner, builder).read();
}
