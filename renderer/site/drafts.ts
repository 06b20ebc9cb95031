import path from 'node:path';
import type { Checked } from '../../book/check/checked';
import type { Book } from '../../book/project/inputs';
import { withNeeds } from '../../book/check/graph';
import type { Settings } from '../../book/project/settings';
import { fileOf } from '../../document/chapter';
import { readSource } from '../../document/decode';
import { digest } from '../../prover/digest';
import { limit } from '../../prover/limits';
import { buildOf } from '../../prover/release';
import type { Address, Addresses } from './addresses';
import { imageCopy } from './images';
import { storedDraft, storeDraft, type Draft } from './stored';

/** All that a draft depends on, beside its chapter and its images. */
export interface DraftInputs extends Pick<Settings, 'prose' | 'macros' | 'libraries'> {
  bookRoot: string;
  address: Address;
  prover: string;
  safe: boolean;
  /** The text of the BibTeX file. */
  bibliography?: string;
  /** The pages that it may link to: its own, and those of the chapters that it requires. */
  pages: LinkedPage[];
}

interface LinkedPage {
  logical?: string;
  url: string;
  anchors: Set<string>;
  /** Stands for the anchors in a key. */
  stamp: string;
}

/** Draws each chapter as soon as it and the chapters that it links to are checked, unless the cache has it. */
export class Drafts {
  private readonly waiting = new Map<string, (checked: Checked) => void>();
  private readonly drafts = new Map<string, Promise<Draft>>();
  private readonly linked = new Map<string, LinkedPage>();
  private readonly common: Omit<DraftInputs, 'address' | 'pages'>;
  private readonly build = [buildOf('all'), limit('nesting')];

  constructor(
    private readonly book: Book,
    addresses: Addresses,
    options: { prover: string; safe: boolean },
  ) {
    const { prose, macros, libraries, bibliography: name } = book.settings;
    const bibliography = name && readSource(path.resolve(book.root, name)).text;
    this.common = { ...options, bookRoot: book.root, prose, macros, libraries, bibliography };
    for (const [file, address] of addresses.chapters) {
      const checked = new Promise<Checked>((resolve) => this.waiting.set(file, resolve));
      const draft = checked.then((chapter) => this.draw(chapter, address));
      // Whoever asks for the draft hears of its failure. An abandoned build never asks.
      draft.catch(() => undefined);
      this.drafts.set(file, draft);
    }
  }

  begin(checked: Checked): void {
    this.waiting.get(checked.unit.module.file)?.(checked);
  }

  of({ unit }: Checked): Promise<Draft> {
    return this.drafts.get(unit.module.file) ?? Promise.reject(new RangeError(`${unit.module.file} has no page`));
  }

  /** What a chapter's draft is made from. It waits for the drafts of the chapters that it requires. */
  async inputsOf({ unit }: Checked, address: Address): Promise<DraftInputs> {
    const pages: LinkedPage[] = [];
    for (const { module } of withNeeds([unit]).slice(0, -1)) {
      if (!this.linked.has(module.file)) await this.drafts.get(module.file);
      const page = this.linked.get(module.file);
      if (page) pages.push(page);
    }
    const own = { logical: unit.module.logical, url: address.url, anchors: new Set<string>(), stamp: '' };
    return { ...this.common, address, pages: [...pages, own] };
  }

  private async draw(checked: Checked, address: Address): Promise<Draft> {
    const draft = await this.storedOrDrawn(checked, await this.inputsOf(checked, address));
    const { file, logical } = checked.unit.module;
    const anchors = draft.definitions.map(({ anchor }) => anchor);
    this.linked.set(file, { logical, url: address.url, anchors: new Set(anchors), stamp: digest(anchors) });
    return draft;
  }

  private async storedOrDrawn(checked: Checked, inputs: DraftInputs): Promise<Draft> {
    const { unit, chapter } = checked;
    const file = checked.cache.entry(unit.module.file, 'page');
    const key = digest([this.build, checked.stamp, digest(fileOf(chapter).text), { ...inputs, bookRoot: '' }]);
    const stored = checked.cached ? storedDraft(file, key) : undefined;
    const isSame = ({ url, copy }: Draft['images'][number]) =>
      imageCopy(this.book.root, unit.module.file, url)?.path === copy;
    if (stored?.images.every(isSame)) return stored;
    const { drawDraft } = await import('./draft');
    const draft = drawDraft(checked, inputs);
    if (!checked.error) storeDraft(file, key, draft);
    return draft;
  }
}
