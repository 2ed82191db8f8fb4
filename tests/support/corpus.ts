import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const root = process.env.BF_CORPUS && resolve(process.env.BF_CORPUS);

/** Other people's real data files, which stay outside the project. Empty unless BF_CORPUS names their folder. */
export const corpus = root
  ? JSON.parse(readFileSync(join(root, 'cases.json'), 'utf8')).map((entry) => ({
      ...entry,
      path: join(root, entry.folder),
      dataPath: join(root, entry.folder, entry.data),
      typePath: join(root, entry.folder, 'LAYOUT.BF'),
      expectedPath: join(root, entry.folder, 'expected.json'),
    }))
  : [];
