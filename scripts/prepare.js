// npm runs this when it packs the project, installs it from git, or installs its packages. Only the first two need a
// build, and an install from git runs it twice.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const command = process.env.npm_command;
const isPacking = command === 'pack' || command === 'publish';
// The build's log goes to standard error, since `npm pack` prints its file's name on standard output.
if (isPacking || (command !== 'ci' && !existsSync('dist/index.js')))
  execSync('npm run build', { stdio: ['ignore', 2, 2] });
