import { formatDiagnostic } from '../../cli/report';

const diagnostic = {
  level: 'error',
  text: 'No.',
  source: { path: 'A.v', text: '\tCheck \x1b[2J.' },
  range: { start: 1, end: 6 },
};

test('a terminal gets colour, unless NO_COLOR is set, and never the control codes of a file', () => {
  const { isTTY } = process.stderr;
  process.stderr.isTTY = true;
  try {
    jest.replaceProperty(process, 'env', {});
    expect(formatDiagnostic(diagnostic)).toContain('\x1b[1;31merror:\x1b[0m');
    jest.replaceProperty(process, 'env', { NO_COLOR: '1' });
    expect(formatDiagnostic(diagnostic)).toBe('A.v:1:2: error: No.\n  \tCheck \uFFFD[2J.\n  \t^^^^^');
  } finally {
    process.stderr.isTTY = isTTY;
    jest.restoreAllMocks();
  }
});
