import { randomUUID } from 'node:crypto';
import { Edits } from '../../kernel/notebook/sync/edits';
import { until } from '../support/kernel';

/** Speaks to a kernel as the extension does. `cells` is the notebook: change it freely between calls. */
export function outlined(kernel, cells: { key: string; code: string }[]) {
  const reports = new Map();
  let comm_id, edits;
  /** A comm's messages get no reply. */
  async function notify(type, content) {
    const id = await kernel.send(type, content);
    await until(() => kernel.about(id).some(({ content }) => content.execution_state === 'idle'));
    return { broadcasts: kernel.about(id) };
  }
  function heard({ broadcasts }) {
    for (const { content } of broadcasts)
      for (const report of content.data?.reports ?? []) reports.set(report.cell, report);
    return broadcasts;
  }
  const tell = async (wish) => heard(await notify('comm_msg', { comm_id, data: { ...wish, edit: edits.to(cells) } }));
  /** As after a reload: all that was known is forgotten. */
  async function open() {
    [comm_id, edits] = [randomUUID(), new Edits()];
    reports.clear();
    await notify('comm_open', { comm_id, target_name: 'rocqbook', data: { version: 1 } });
    await tell({ type: 'recall' });
  }
  async function run(index) {
    const { key, code } = cells[index];
    await tell({ type: 'announce', cell: key });
    const answer = await kernel.execute(code, { stop_on_error: false }, { cellId: key });
    return { ...answer.reply, text: shown(heard(answer)) };
  }
  const step = (index, upTo) => tell({ type: 'step', cell: cells[index].key, upTo });
  return { reports, notify, open, tell, run, step, skipEdit: () => edits.to(cells) };
}

export const shown = (broadcasts) => broadcasts.flatMap(({ content }) => content.data?.['text/plain'] ?? []).join('\n');
