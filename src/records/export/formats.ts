/** Each is also its file's extension. The first is the default. */
export const FORMATS = ['CSV', 'TSV', 'JSON', 'JSONL', 'SQL', 'XLSX', 'TXT'] as const;

export type Format = (typeof FORMATS)[number];

export function formatOfName(fileName: string): Format | undefined {
  return FORMATS.find((format) => fileName.toUpperCase().endsWith(`.${format}`));
}
