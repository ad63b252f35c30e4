/** The files that one point of a result can become, with the ending of each one's name. */
export const EXPORT_ENDINGS = {
  pdf: '.pdf',
  html: '.html',
  xlsx: '.xlsx',
  json: '.json',
  tables: ' - tables.zip',
  charts: ' - charts.zip',
};
export type ExportFormat = keyof typeof EXPORT_ENDINGS;

export type ImageFormat = 'svg' | 'png';
