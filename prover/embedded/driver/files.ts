import { readdirSync, readSync } from 'node:fs';
import { fromList, runtime, type List, type Text } from './ocaml';

interface Device {
  root: string;
  nm(this: Device, name: string): Buffer;
  readdir(this: Device, name: string, raiseUnix: unknown): string[];
  raise_nodejs_error(error: unknown, raiseUnix: unknown): never;
}

interface OpenFile {
  fd: number;
  read(this: OpenFile, position: number, into: Text, offset: number, length: number): 0;
}

/** The parts of js_of_ocaml's runtime that stand between Coq and the disk. */
interface Files {
  MlBytes: { prototype: { toUtf16(this: Text): string } };
  MlNodeDevice: { prototype: Device };
  MlNodeFile: { prototype: OpenFile };
  caml_list_mount_point(): List<Text>;
  caml_unmount(folder: Text): void;
  caml_array_of_bytes(bytes: Text): Uint8Array;
  caml_raise_sys_error(message: string): never;
}

/** Gives Coq the real disk, in place of what jsCoq arranges for a browser. */
export function useRealFiles(): void {
  const files = runtime as unknown as Files;
  // All but the root are folders in memory, which hide real ones.
  const folders = fromList(files.caml_list_mount_point());
  for (const folder of folders.filter((name) => !/^(?:\w:)?\/$/.test(runtime.caml_jsbytes_of_string(name)))) {
    files.caml_unmount(folder);
  }

  // The runtime decodes names from UTF-8 but never encodes them again, so here they stay bytes all the way.
  files.MlBytes.prototype.toUtf16 = function () {
    return runtime.caml_jsbytes_of_string(this);
  };
  const device = files.MlNodeDevice.prototype;
  device.nm = function (name) {
    return Buffer.from(this.root + name, 'latin1');
  };
  device.readdir = function (name, raiseUnix) {
    try {
      return readdirSync(this.nm(name), 'latin1');
    } catch (error) {
      return this.raise_nodejs_error(error, raiseUnix);
    }
  };

  // The runtime's own method copies the whole buffer twice, once byte by byte.
  files.MlNodeFile.prototype.read = function (position, into, offset, length) {
    try {
      readSync(this.fd, files.caml_array_of_bytes(into), offset, length, position);
      return 0;
    } catch (error) {
      return files.caml_raise_sys_error(String(error));
    }
  };
}
