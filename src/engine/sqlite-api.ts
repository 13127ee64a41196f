import initSqlJs from 'sql.js/dist/sql-wasm-browser.js';
import { toBigInt } from '../values/integers';
import type { Stored } from '../values/storage';

type Pointer = number;

/**
 * The part of SQLite's C interface that sql.js exports and we use. Its own wrapper is passed over: it cannot return a
 * 64-bit integer from a function, tell 1 from 1.0, or keep a NUL in a string.
 */
export interface CApi {
  _malloc(size: number): Pointer;
  _free(pointer: Pointer): void;
  addFunction(callback: (...args: number[]) => void, signature: string): Pointer;
  removeFunction(pointer: Pointer): void;
  UTF8ToString(pointer: Pointer): string;
  _sqlite3_open(name: Pointer, out: Pointer): number;
  _sqlite3_close_v2(db: Pointer): number;
  _sqlite3_errmsg(db: Pointer): Pointer;
  _sqlite3_prepare_v2(db: Pointer, sql: Pointer, length: number, out: Pointer, tail: Pointer): number;
  _sqlite3_step(statement: Pointer): number;
  _sqlite3_reset(statement: Pointer): number;
  _sqlite3_finalize(statement: Pointer): number;
  _sqlite3_changes(db: Pointer): number;
  _sqlite3_column_count(statement: Pointer): number;
  _sqlite3_column_type(statement: Pointer, index: number): number;
  _sqlite3_column_double(statement: Pointer, index: number): number;
  _sqlite3_column_blob(statement: Pointer, index: number): Pointer;
  _sqlite3_column_bytes(statement: Pointer, index: number): number;
  _sqlite3_bind_int64(statement: Pointer, index: number, value: bigint): number;
  _sqlite3_bind_double(statement: Pointer, index: number, value: number): number;
  _sqlite3_bind_text(statement: Pointer, index: number, text: Pointer, length: number, free: number): number;
  _sqlite3_bind_blob(statement: Pointer, index: number, bytes: Pointer, length: number, free: number): number;
  _sqlite3_value_type(value: Pointer): number;
  _sqlite3_value_double(value: Pointer): number;
  _sqlite3_value_blob(value: Pointer): Pointer;
  _sqlite3_value_bytes(value: Pointer): number;
  _sqlite3_result_null(context: Pointer): void;
  _sqlite3_result_int64(context: Pointer, value: bigint): void;
  _sqlite3_result_double(context: Pointer, value: number): void;
  _sqlite3_result_text(context: Pointer, text: Pointer, length: number, free: number): void;
  _sqlite3_result_blob(context: Pointer, bytes: Pointer, length: number, free: number): void;
  _sqlite3_result_error(context: Pointer, message: Pointer, length: number): void;
  _sqlite3_aggregate_context(context: Pointer, size: number): Pointer;
  _sqlite3_create_function_v2(db: Pointer, name: Pointer, arity: number, encoding: number, ...rest: Pointer[]): number;
}

const [INTEGER, REAL, TEXT, NULL] = [1, 2, 3, 5];
/** SQLITE_TRANSIENT: SQLite takes its own copy. */
const COPY = -1;
const SHORT_TEXT = 24;

/** Moves values in and out of SQLite's memory. */
export class Sqlite {
  private static instance?: Promise<Sqlite>;
  private bytes = new Uint8Array();
  private words = new Uint32Array();
  private scratch = { pointer: 0, size: 0 };
  private readonly encoder = new TextEncoder();
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });

  private constructor(
    readonly c: CApi,
    private readonly memory: WebAssembly.Memory,
  ) {}

  /** sql.js makes one instance in a thread, however often it is asked. */
  static load(wasm: Uint8Array<ArrayBuffer>): Promise<Sqlite> {
    return (Sqlite.instance ??= Sqlite.instantiate(wasm));
  }

  private static async instantiate(wasm: Uint8Array<ArrayBuffer>): Promise<Sqlite> {
    const compiled = await WebAssembly.compile(wasm);
    return new Promise((resolve, reject) => {
      let memory: WebAssembly.Memory;
      const instantiateWasm = (
        imports: WebAssembly.Imports,
        receive: (instance: WebAssembly.Instance) => void,
      ): void => {
        WebAssembly.instantiate(compiled, imports).then(instance => {
          memory = Object.values(instance.exports).filter(item => item instanceof WebAssembly.Memory)[0];
          receive(instance);
        }, reject);
      };
      initSqlJs({ instantiateWasm }).then(api => resolve(new Sqlite(api as CApi, memory)), reject);
    });
  }

  wordAt(pointer: Pointer): number {
    this.refresh();
    return this.words[pointer >>> 2];
  }

  /** Copies text or bytes, with a NUL after them, to a buffer that the next call overwrites. */
  stage(value: string | Uint8Array): [pointer: Pointer, length: number] {
    const room = value.length * 3 + 1;
    if (room > this.scratch.size) {
      this.c._free(this.scratch.pointer);
      const size = Math.max(room, 1 << 16);
      const pointer = this.c._malloc(size) >>> 0;
      this.scratch = { pointer, size: pointer ? size : 0 };
      if (!pointer) throw new RangeError('allocation failed');
    }
    this.refresh();
    const { pointer } = this.scratch;
    let { length } = value;
    if (typeof value !== 'string') this.bytes.set(value, pointer);
    else if (!this.putShortAscii(value, pointer))
      length = this.encoder.encodeInto(value, this.bytes.subarray(pointer, pointer + room)).written;
    this.bytes[pointer + length] = 0;
    return [pointer, length];
  }

  column(statement: Pointer, index: number): Stored {
    const { c } = this;
    const type = c._sqlite3_column_type(statement, index);
    if (type === NULL) return null;
    if (type === REAL || type === INTEGER) {
      const number = c._sqlite3_column_double(statement, index);
      if (type === REAL || Number.isSafeInteger(number)) return type === REAL ? number : toBigInt(number);
    }
    return this.fromBytes(type, c._sqlite3_column_blob(statement, index), c._sqlite3_column_bytes(statement, index));
  }

  argument(value: Pointer): Stored {
    const { c } = this;
    const type = c._sqlite3_value_type(value);
    if (type === NULL) return null;
    if (type === REAL || type === INTEGER) {
      const number = c._sqlite3_value_double(value);
      if (type === REAL || Number.isSafeInteger(number)) return type === REAL ? number : toBigInt(number);
    }
    return this.fromBytes(type, c._sqlite3_value_blob(value), c._sqlite3_value_bytes(value));
  }

  /** SQLite binds NaN as NULL, and sql.js exports no other way to bind one. */
  bind(statement: Pointer, index: number, value: Stored): number {
    const { c } = this;
    if (typeof value === 'bigint') return c._sqlite3_bind_int64(statement, index, value);
    if (value === null || typeof value === 'number') return c._sqlite3_bind_double(statement, index, value ?? NaN);
    const [pointer, length] = this.stage(value);
    return typeof value === 'string'
      ? c._sqlite3_bind_text(statement, index, pointer, length, COPY)
      : c._sqlite3_bind_blob(statement, index, pointer, length, COPY);
  }

  setResult(context: Pointer, value: Stored): void {
    const { c } = this;
    if (value === null) c._sqlite3_result_null(context);
    else if (typeof value === 'bigint') c._sqlite3_result_int64(context, value);
    else if (typeof value === 'number') c._sqlite3_result_double(context, value);
    else if (typeof value === 'string') c._sqlite3_result_text(context, ...this.stage(value), COPY);
    else c._sqlite3_result_blob(context, ...this.stage(value), COPY);
  }

  /** An integer too large for a double arrives as its digits. */
  private fromBytes(type: number, signedPointer: Pointer, length: number): Stored {
    this.refresh();
    const pointer = signedPointer >>> 0;
    if (type !== TEXT && type !== INTEGER) return this.bytes.slice(pointer, pointer + length);
    const text =
      this.shortAscii(pointer, length) ?? this.decoder.decode(this.bytes.subarray(pointer, pointer + length));
    return type === INTEGER ? BigInt(text) : text;
  }

  /** Much quicker than TextDecoder for the short texts that most cells hold. */
  private shortAscii(pointer: Pointer, length: number): string | undefined {
    if (length > SHORT_TEXT) return undefined;
    const codes = new Array<number>(length);
    for (let index = 0; index < length; index++)
      if ((codes[index] = this.bytes[pointer + index]) > 127) return undefined;
    return String.fromCharCode(...codes);
  }

  private putShortAscii(text: string, pointer: Pointer): boolean {
    if (text.length > SHORT_TEXT) return false;
    for (let index = 0; index < text.length; index++)
      if ((this.bytes[pointer + index] = text.charCodeAt(index)) > 127) return false;
    return true;
  }

  /** Views of the memory become empty when it grows. */
  private refresh(): void {
    if (this.bytes.length) return;
    this.bytes = new Uint8Array(this.memory.buffer);
    this.words = new Uint32Array(this.memory.buffer);
  }
}
