// `.ipynb` files: Jupyter's notebooks.
import type { SourceFormat } from '../format';
import { isCoqNotebook, notebookChapter, parseNotebook } from './parse';

export const notebookFormat: SourceFormat = {
  read: notebookChapter,
  isChapter: (source) => isCoqNotebook(parseNotebook(source)),
};
