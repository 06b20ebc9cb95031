import path from 'node:path';
import type { Checked } from '../../book/check/checked';
import { fileOf } from '../../document/chapter';
import { convert } from '../../document/convert';
import { formatOf, withProseSyntax } from '../../document/formats';
import { InputError } from '../../text/diagnostic';
import { chapterBody } from '../html';
import { Prose } from '../html/chapter-prose';
import { hasTitle } from '../html/frame';
import { chapterLinks } from '../links';
import type { Glob } from '../links/glob';
import { statementsScript } from '../links/hovers';
import { searchData } from '../search/assets';
import { sectionsOf } from '../search/sections';
import { addressAt } from './addresses';
import { imageCopy } from './images';
import type { RenderInputs } from './rendered-chapters';
import type { Download, RenderedChapter } from './stored';

function downloadsOf(
  { chapter, unit, sentences }: Checked,
  { prose }: RenderInputs,
): Partial<Record<Download, Buffer>> {
  const from = formatOf(unit.module.file) ?? '.v';

  try {
    // The text that the compiler judged.
    return {
      '.v': Buffer.from(unit.script.text),
      '.ipynb': Buffer.from(convert(fileOf(chapter), from, '.ipynb', { prose, sentences })),
    };
  } catch (error) {
    // The page of a damaged notebook says what is wrong with it.
    if (error instanceof InputError) return {};
    throw error;
  }
}

function renderBody(checked: Checked, inputs: RenderInputs, glob?: Glob) {
  const { root } = inputs.address;
  const { file } = checked.unit.module;
  const images: RenderedChapter['images'] = [];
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
  const listed = definitions.map(({ name, anchor, kind }) => ({ name, anchor, kind }));
  const facts = { title, hasTitle: hasTitle(body), headings, indexEntries, usesMaths, warnings, images };
  const bytes = { body: Buffer.from(body), statements: Buffer.from(statementsScript(definitions)) };
  return { body, definitions, rendered: { ...facts, definitions: listed, bytes } };
}

/** Draws all of a chapter that does not depend on the book's order. */
export function renderForSite(checked: Checked, inputs: RenderInputs): RenderedChapter {
  const { body, definitions, rendered } = renderBody(checked, inputs);
  const search = searchData({
    url: inputs.address.url,
    title: rendered.title,
    sections: sectionsOf(body),
    definitions,
  });
  return { ...rendered, bytes: { ...rendered.bytes, search, ...downloadsOf(checked, inputs) } };
}

/** Draws only what the chapter's own page shows, with these links. The rest stays that of an earlier rendering. */
export function renderPageAgain(
  earlier: RenderedChapter,
  checked: Checked,
  inputs: RenderInputs,
  glob: Glob,
): RenderedChapter {
  const { rendered } = renderBody(checked, inputs, glob);
  return { ...rendered, bytes: { ...earlier.bytes, ...rendered.bytes } };
}
