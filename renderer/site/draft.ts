import path from 'node:path';
import type { Checked } from '../../book/checked';
import { convert } from '../../document/convert';
import { InputError } from '../../document/diagnostic';
import { formatOf, withProseSyntax, type Format } from '../../document/read';
import { chapterLinks } from '../links';
import { chapterBody } from '../page';
import { Prose } from '../prose';
import { sectionsOf } from '../search/sections';
import { addressAt } from './addresses';
import type { Draft, DraftInputs } from './drafts';
import { imageCopy } from './images';

function downloadsOf({ chapter, unit }: Checked, { prose }: DraftInputs): Draft['downloads'] {
  const source = { path: chapter.path, text: chapter.json ?? chapter.text };
  const as = (format: Format) => convert(source, formatOf(unit.module.file) ?? '.v', format, { prose });
  try {
    return { '.v': as('.v'), '.ipynb': as('.ipynb') };
  } catch (error) {
    // The page of a damaged notebook says what is wrong with it.
    if (error instanceof InputError) return {};
    throw error;
  }
}

/** Draws all of a chapter that does not depend on the book's order. */
export function drawDraft(checked: Checked, inputs: DraftInputs, bookRoot: string): Draft {
  const { root } = inputs.address;
  const { file } = checked.unit.module;
  const images: Draft['images'] = [];
  const image = (url: string) => {
    if (/^(?:https?:|data:|\/\/)/i.test(url)) return url;
    const copy = imageCopy(bookRoot, file, url)?.path;
    images.push({ url, copy });
    return copy && root + addressAt(copy).url;
  };
  const prose = new Prose({ safe: inputs.safe, macros: inputs.macros, bibliography: inputs.bibliography, image });
  const record = checked.record();
  const pages = new Map(inputs.pages.map(({ logical, url, anchors }) => [logical, { url, anchors: new Set(anchors) }]));
  const { marks, definitions } = chapterLinks(checked, record, {
    root,
    prover: inputs.prover,
    libraries: inputs.libraries,
    pageOf: (logical) => pages.get(logical),
  });
  const body = chapterBody(withProseSyntax(checked.chapter, inputs.prose), record, { prose, links: marks });
  const { title = path.parse(file).name, headings, indexEntries, usesMaths, warnings } = prose;
  return {
    ...{ body, title, headings, indexEntries, usesMaths, warnings, definitions, images },
    sections: sectionsOf(body),
    downloads: downloadsOf(checked, inputs),
  };
}
