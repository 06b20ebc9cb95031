// `.v` files: Coq, with prose in `(** … *)` comments.
/* eslint-disable @typescript-eslint/no-require-imports -- what converts is loaded at its first use. */
import type { SourceFormat } from '../format';
import { coqBlocks } from './blocks';

export const coqFormat: SourceFormat = {
  read: (source) => ({ ...source, blocks: coqBlocks(source.text) }),
  codec() {
    const { readCoq } = require('./to-cells') as typeof import('./to-cells');
    const { writeCoq } = require('./from-cells') as typeof import('./from-cells');
    return { toCells: readCoq, fromCells: (cells, file, { prose }) => writeCoq(cells, file, prose) };
  },
};
