import path from 'node:path';
import type { Checked } from '../../book/checked';
import { convert } from '../../document/convert';
import { InputError } from '../../document/diagnostic';
import { formatOf, withProseSyntax, type Format } from '../../document/read';
import { chapterLinks } from '../links';
import { statementsFile } from '../links/assets';
import type { Glob } from '../links/glob';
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

/** All of a draft that its own page shows. */
export function drawBody(checked: Checked, inputs: DraftInputs, glob?: Glob): Omit<Draft, 'sections' | 'downloads'> {
  const { root, url: ownUrl } = inputs.address;
  const { file } = checked.unit.module;
  const images: Draft['images'] = [];
  const image = (url: string) => {
    if (/^(?:https?:|data:|\/\/)/i.test(url)) return url;
    const copy = imageCopy(inputs.bookRoot, file, url)?.path;
    images.push({ url, copy });
    return copy && root + addressAt(copy).url;
  };
  const prose = new Prose({ safe: inputs.safe, macros: inputs.macros, bibliography: inputs.bibliography, image });
  const record = checked.record();
  const pages = new Map(inputs.pages.map((page) => [page.logical, page]));
  const { marks, definitions } = chapterLinks(checked, record, {
    ...{ root, glob, prover: inputs.prover, libraries: inputs.libraries },
    pageOf: (logical) => pages.get(logical),
  });
  const body = chapterBody(withProseSyntax(checked.chapter, inputs.prose), record, { prose, links: marks });
  const { title = path.parse(file).name, headings, indexEntries, usesMaths, warnings } = prose;
  const statements = statementsFile(ownUrl, definitions);
  return { body, title, headings, indexEntries, usesMaths, warnings, definitions, statements, images };
}

/** Draws all of a chapter that does not depend on the book's order. */
export function drawDraft(checked: Checked, inputs: DraftInputs): Draft {
  const drawn = drawBody(checked, inputs);
  return { ...drawn, sections: sectionsOf(drawn.body), downloads: downloadsOf(checked, inputs) };
}
