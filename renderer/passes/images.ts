// Finds the address of each image.
import { visit } from '../../document/tree/walk';
import { warnerOf, type Pass, type PassInputs, type Warn } from './pass';

export function imageAddress(url: string, offset: number, find: PassInputs['image'], warn: Warn): string | undefined {
  const address = find ? find(url) : url;
  if (address === undefined) warn(offset, `The image ${url} is not shown: it is missing, or outside the book.`);
  return address;
}

export const images: Pass = (tree, { image }) => {
  visit(tree.children, (node) => {
    if (node.type === 'image') node.address = imageAddress(node.url, node.offset ?? 0, image, warnerOf(tree));
  });
};
