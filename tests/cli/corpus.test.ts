import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { ProjectCompiler } from '../../book/check/compiler';
import { withNeeds } from '../../book/check/graph';
import { findProject } from '../../book/project/project';
import { findEngine } from '../../prover/engines';
import { BOOKS, scratchCopy } from '../support/corpus';
import { coqcRanges, timedRanges } from '../support/oracle';
import { rocqbook, ROOT } from '../support/programs';
import { internalLinks } from '../support/site';

if (BOOKS.length === 0) console.info('ROCQBOOK_CORPUS is not set, so only tests/cases is built.');

test.each([path.join(ROOT, 'tests/cases'), ...BOOKS].map((book) => [path.basename(book), book]))(
  '%s builds with no broken link, and its sentences are those of coqc -time',
  async (_, book) => {
    const cwd = scratchCopy(book);
    const names = readdirSync(cwd).filter((name) => name.endsWith('.v'));
    expect((await rocqbook(['build', '-o', 'out'], { cwd })).status).toBe(0);
    expect(names.filter((name) => !existsSync(path.join(cwd, 'out', name.replace(/v$/, 'html'))))).toEqual([]);
    const { count, broken } = internalLinks(path.join(cwd, 'out'));
    expect([count > names.length, broken]).toEqual([true, []]);

    const { files } = JSON.parse((await rocqbook(['check', '--json'], { cwd })).stdout);
    const project = findProject(cwd);
    const flags = project.loadPaths.flatMap(({ flag, directory, logical }) => [flag, directory, logical]);
    const plan = new ProjectCompiler(await findEngine(), project).graph();
    for (const { module } of withNeeds(names.map((name) => plan.unit(path.join(cwd, name))))) {
      const name = path.basename(module.file);
      const { sentences } = files.find((file) => file.path === name);
      expect([name, timedRanges(sentences)]).toEqual([name, await coqcRanges([...flags, ...project.args, name], cwd)]);
    }
  },
  600_000,
);
