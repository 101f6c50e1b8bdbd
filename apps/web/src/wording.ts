/** Reports name the command's options, where the page has fields. */

const LABELS = { "--near": "End", "--only": "Only solutions", "--via": "Path via" };

export const inPageWords = (text: string): string =>
  Object.entries(LABELS).reduce((words, [option, label]) => words.replaceAll(option, `the field “${label}”`), text);
