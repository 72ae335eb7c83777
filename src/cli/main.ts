import { presetIds } from '../labs/catalogue';
import { UserError, faultOf } from '../math/errors';
import { reproduce } from './reproduce';
import { run } from './run';
import { serve } from './serve';

const USAGE = `Usage:
  meshless-playground [--port N]               serve the app on loopback and print its address
  meshless-playground list                     print the presets, one lab/name a line
  meshless-playground run FILE | --preset lab/name [--set path=value]... [--out FILE.csv|.vtu|.json|.mtx|.zip]
  meshless-playground run [FILE | --preset lab/name] [--domain FILE] [--nodes FILE] ...
      --domain takes an outline from SVG, DXF, GeoJSON, CSV or Gmsh; --nodes takes nodes from CSV or Gmsh
  meshless-playground reproduce [LAB] [--full] [--report FILE.md]
                                               recompute the checks; exit 1 if one fails`;

async function list(rest: string[]): Promise<void> {
  if (rest.length) throw new UserError(`list takes no arguments, but got "${rest[0]}".`);
  console.log((await presetIds()).join('\n'));
}

/** `site` is the folder of the built app. */
export async function main(args: string[], site: string): Promise<void> {
  const [command, ...rest] = args;
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', () => process.exit(0));
  try {
    if (args.includes('--help') || args.includes('-h') || command === 'help') console.log(USAGE);
    else if (command === 'list') await list(rest);
    else if (command === 'run') await run(rest);
    else if (command === 'reproduce') await reproduce(rest);
    else if (command === undefined || command.startsWith('-')) await serve(args, site);
    else throw new UserError(`"${command}" is not a command; the commands are list, run and reproduce.`);
  } catch (error) {
    console.error(faultOf(error).message.replace(/\p{Cc}+/gu, ' '));
    process.exitCode = 1;
  }
}
