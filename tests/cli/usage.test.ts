import { version } from '../../package.json';
import { rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';

test('--version prints the version', async () => {
  expect(await rocqbook(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test('every command that users type has examples in its help', async () => {
  const { stdout } = await rocqbook(['--help']);
  const commands = Array.from(
    stdout
      .split('Commands:')[1]
      .split('\n\n')[0]
      .matchAll(/^ {2}(\w+)/gm),
    ([, name]) => name,
  );
  expect(commands).toContain('build');
  for (const command of commands.filter((name) => name !== 'help' && name !== 'kernel')) {
    expect((await rocqbook([command, '--help'])).stdout).toMatch(new RegExp(`Examples?:\\n.*rocqbook ${command}`));
  }
});

test.each([
  [['publish'], "unknown command 'publish'"],
  [['build', '--nothing'], "unknown option '--nothing'"],
  [['build', '-Q', '.'], '-Q takes a folder and a name'],
  [['build', 'notes.txt'], 'notes.txt is no chapter'],
  [['build', 'A.v', '-o', 'notes.txt'], 'a file stands where a folder should be'],
  [['kernel', 'nowhere.json'], 'nowhere.json'],
])('%j exits with 2 and no stack', async (args, message) => {
  const { status, stderr } = await rocqbook(args, { cwd: scratch({ 'A.v': '', 'notes.txt': '' }) });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/\n\s+at /);
});
