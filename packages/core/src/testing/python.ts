import { existsSync } from 'node:fs';

export const PYTHON =
  process.env.SEAMEND_PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');
