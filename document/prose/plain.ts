// An unconfigured Markdown parser.
import MarkdownIt from 'markdown-it';

/** markdown-it as it comes, for its tools and classes. Each instance takes milliseconds to make, so this one is shared. */
export const plainMarkdown = new MarkdownIt();
