// Whether a student received exactly what the reference run did, but for the name.
import { cellMark } from './student.mjs';

const OUTPUTS = ['display_data', 'update_display_data', 'execute_result', 'stream', 'error'];
const isOutput = ({ header }) => OUTPUTS.includes(header.msg_type);

/** For each cell, its broadcasts in order and then its reply. The two channels have no order between them. */
function messagesByCell({ requests, heard }) {
  return requests.map((id) => {
    const own = heard.filter(({ parent_header }) => parent_header.msg_id === id);
    return ['iopub', 'shell'].flatMap((name) => own.filter(({ channel }) => channel === name));
  });
}

/** `transient` holds only a random id. */
const textOf = ({ header, content }) => `${header.msg_type} ${JSON.stringify({ ...content, transient: undefined })}`;

/** An output that every run lost would pass the comparison, so the reference must show each cell's mark. */
export function checkReference(reference) {
  for (const [index, messages] of messagesByCell(reference).entries()) {
    const { status, evalue } = messages.at(-1).content;
    if (status !== 'ok' && !reference.cells[index].mayFail) {
      throw new Error(`cell ${index + 1} failed in the reference run: ${evalue}`);
    }
    if (!messages.filter(isOutput).some((output) => textOf(output).includes(cellMark(index) + reference.name))) {
      throw new Error(`cell ${index + 1} did not print its mark in the reference run.`);
    }
  }
}

function difference(expected, actual) {
  const count = Math.max(expected.length, actual.length);
  const index = [...Array(count).keys()].find((at) => expected[at] !== actual[at]);
  if (index === undefined) return undefined;
  const [wanted = 'nothing', got = 'nothing'] = [expected[index], actual[index]];
  const from = Math.max(0, wanted.split('').findIndex((unit, at) => unit !== got[at]) - 40);
  return `\n  expected ${wanted.slice(from, from + 120)}\n  received ${got.slice(from, from + 120)}`;
}

export function compare(reference, run) {
  const received = messagesByCell(run);
  const faults = messagesByCell(reference).flatMap((messages, index) => {
    const expected = messages.map((message) => textOf(message).replaceAll(reference.name, run.name));
    const found = difference(expected, (received[index] ?? []).map(textOf));
    return found ? [`${run.name}, cell ${index + 1}:${found}`] : [];
  });
  const outputs = run.heard.filter(isOutput);
  for (const stray of outputs.filter(({ parent_header }) => !run.requests.includes(parent_header.msg_id))) {
    faults.push(`${run.name} received an output of no cell of theirs: ${textOf(stray).slice(0, 120)}`);
  }
  return { outputs: outputs.length, faults };
}
