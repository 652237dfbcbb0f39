import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Api } from '../../e2e/support/api';
import { runCommand, type Environment } from '../../tests/support/command';

export interface Tagwright {
	url: string;
	pid: number;
	dataDir: string;
	api: Api;
}

/** Runs `work` against the built command, on an empty embedded database that is removed afterwards. */
export async function withTagwright<Result>(
	settings: Environment,
	work: (tagwright: Tagwright) => Promise<Result>
): Promise<Result> {
	const DATA_DIR = mkdtempSync(join(tmpdir(), 'tagwright-bench-'));
	const command = runCommand({ DATA_DIR, ...settings });
	try {
		const url = await command.address;
		return await work({ url, pid: command.pid, dataDir: DATA_DIR, api: new Api(url) });
	} finally {
		await command.stop();
		rmSync(DATA_DIR, { recursive: true, force: true });
	}
}

export interface Corpus {
	name: string;
	content: string;
}

/** The library named on the command line: any CSV file that Tagwright can import. */
export function readCorpus(): Corpus {
	const [path] = process.argv.slice(3);
	try {
		return { name: basename(path), content: readFileSync(path, 'utf8') };
	} catch {
		console.error(
			`Name a readable library: npm run ${process.env.npm_lifecycle_event} -- CORPUS.csv`
		);
		process.exit(2);
	}
}
