export { themeAssets } from './assets';
export { chapterBody } from './body';
export { pageHtml, type Frame } from './frame';
