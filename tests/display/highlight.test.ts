import { highlightCode } from '../../coq/highlight';

test.each([
  ['#[export, refine] Instance i : C.', 'Instance:command i:definition'],
  ['Module Type T.', 'Module:command Type:command T:definition'],
  ['Check Type.', 'Check:command Type:sort'],
  ['apply left; left.', 'apply:tactic left:tactic'],
])('the faces of %s', (code, faces) => {
  expect(highlightCode(code).map(({ start, end, face }) => `${code.slice(start, end)}:${face}`)).toEqual(
    faces.split(' '),
  );
});
