import type { Effect } from '../../lib/contract/operation';
import type { Source } from '../../lib/contract/source';
import { counted, quoted } from '../../lib/contract/wording';
import { EXIT } from '../exit';
import { misuse, print, readArguments } from '../terminal';
import { CONNECTION_HELP, ConsoleClient } from './client';
import { download } from './download';
import { findSource, perform, preview, SOURCE_OPTIONS, sourceNameIn } from './source';
import { describePushPreview, DRY_RUN, pushRefusals } from './source-report';
import { Watch, type Work } from './watch';

const OPTIONS = {
	...SOURCE_OPTIONS,
	'delete-empty-tags': { type: 'boolean' },
	output: { type: 'string', short: 'o' },
	'only-changed': { type: 'boolean' }
} as const;

const HELP = `Usage: tagwright push NAME [options]

Sends the tag changes made in a running console back to a source. Ctrl+C stops
it, and the next push finishes the work.

  --dry-run            Show what would happen, and change nothing
  --delete-empty-tags  Also delete emptied tags there, if nothing else uses them
${CONNECTION_HELP}

A file source is pushed by saving its file with today's tags:
  -o, --output FILE    Replaced only once the file is whole; - is standard output
  --only-changed       Only the changed items, with only their id and tags

Exit codes: 0 pushed, 1 failed, 2 wrong usage, 3 pushed but for changes that the
source refused, 130 cancelled. A dry run cannot foresee every refusal.`;

const PUSH: Work = {
	noun: 'push',
	verb: 'Pushing',
	unit: 'item',
	whenCancelled: 'The push was cancelled. What was already sent stays; push again to finish.'
};
const MODIFIED_TIMES = 'WordPress moves the modified time of each post that is saved.';

interface Options {
	'dry-run'?: boolean;
	'delete-empty-tags'?: boolean;
	output?: string;
	'only-changed'?: boolean;
}

export async function pushCommand(args: string[]): Promise<number | void> {
	const config = { args, options: OPTIONS, allowPositionals: true } as const;
	const { values, positionals } = readArguments('push', config);
	if (values.help) return console.log(HELP);
	const name = sourceNameIn('push', positionals);
	const client = new ConsoleClient(values.url, values['token-file']);
	const source = await findSource(client, name);
	return (source.kind === 'file' ? saveSourceFile : pushToSource)(client, source, values);
}

async function pushToSource(
	client: ConsoleClient,
	{ id, name, kind }: Source,
	options: Options
): Promise<number> {
	if (options.output !== undefined || options['only-changed']) {
		throw misuse(
			'push',
			`${quoted(name)} is not a file, so it takes no --output or --only-changed`
		);
	}
	const delete_empty_tags = options['delete-empty-tags'];
	const request = { kind: 'push_source', source_id: id, delete_empty_tags } as const;
	const watch = new Watch(client, PUSH);
	if (options['dry-run']) {
		const effect = await preview(watch, request);
		const notes = kind === 'wordpress' && effect.items_changed > 0 ? [MODIFIED_TIMES] : [];
		return report(effect, [...describePushPreview(name, effect), ...notes, DRY_RUN]);
	}
	const done = await perform(watch, request);
	return report(done.result, [done.summary, `Review it at ${watch.pageOf(done)}`]);
}

async function report(effect: Effect | null, lines: string[]): Promise<number> {
	const refusals = effect ? pushRefusals(effect) : [];
	await print(process.stdout, lines);
	await print(process.stderr, refusals);
	return refusals.length > 0 ? EXIT.rowsRejected : EXIT.done;
}

async function saveSourceFile(
	client: ConsoleClient,
	{ id, name, items_waiting }: Source,
	{ output, ...options }: Options
): Promise<void> {
	if (options['delete-empty-tags']) {
		throw misuse('push', `${quoted(name)} is a file, so it takes no --delete-empty-tags`);
	}
	// A download is recorded as sent, so a dry run must not ask for one.
	if (options['dry-run']) {
		const change = `The push would change ${counted(items_waiting, 'item')} in ${quoted(name)}.`;
		return print(process.stdout, [change, DRY_RUN]);
	}
	if (!output)
		throw misuse('push', `${quoted(name)} is a file, so say where to save it with --output`);
	const params = { only: options['only-changed'] ? 'changed' : undefined };
	const path = `/api/sources/${id}/file`;
	await download(client, { path, params, output, noun: 'download', verb: 'Downloading' });
	if (output !== '-')
		await print(process.stderr, [`Saved ${quoted(name)} with today’s tags to ${output}.`]);
}
