import type { Effect, Operation } from '../../lib/contract/operation';
import type { Source } from '../../lib/contract/source';
import { quoted } from '../../lib/contract/wording';
import { EXIT } from '../exit';
import { misuse, print, readArguments } from '../terminal';
import { ConsoleClient } from './client';
import { download } from './download';
import { COMMON_OPTIONS, CONNECTION_HELP, FLAG, TEXT } from './options';
import { findSource, perform, preview, sourceNameIn } from './source';
import { describePushPreview, DRY_RUN, pushDetails, pushRefusals } from './source-report';
import { Watch, type Work } from './watch';

const OPTIONS = {
	...COMMON_OPTIONS,
	'dry-run': FLAG,
	'delete-empty-tags': FLAG,
	output: { ...TEXT, short: 'o' },
	'only-changed': FLAG
} as const;

const HELP = `Usage: tagwright push NAME [options]

Sends the tag changes made in a running console back to a source. Ctrl+C stops
it, and the next push finishes the work.

  --dry-run            Show what would happen, and change nothing
  --delete-empty-tags  Also delete emptied tags there, if nothing else uses them
${CONNECTION_HELP}

A file source is pushed by saving its file with today's tags:
  -o, --output FILE    Replaced only once the file is whole; - is standard output
  --only-changed       Only the changed items, with their ids, title, URL and tags

Exit codes: 0 pushed, 1 failed, 2 wrong usage, 3 pushed but for changes that the
source refused, 130 cancelled. A dry run lists what would be refused.`;

const PUSH: Work = {
	noun: 'push',
	verb: 'Pushing',
	unit: 'item',
	whenCancelled: 'The push was cancelled. What was already sent stays; push again to finish.'
};

type Options = ReturnType<typeof readArguments<{ options: typeof OPTIONS }>>['values'];

export async function pushCommand(args: string[]): Promise<number | void> {
	const config = { args, options: OPTIONS, allowPositionals: true } as const;
	const { values, positionals } = readArguments('push', config);
	if (values.help) return console.log(HELP);
	const name = sourceNameIn('push', positionals);
	const client = new ConsoleClient(values.url, values['token-file']);
	const source = await findSource(client, name);
	requireFittingOptions(source, values);

	const delete_empty_tags = values['delete-empty-tags'];
	const request = { kind: 'push_source', source_id: source.id, delete_empty_tags } as const;
	if (values['dry-run']) {
		const effect = await preview(new Watch(client, PUSH), request);
		return report(effect, [
			...describePushPreview(source.name, effect),
			...pushDetails(effect),
			DRY_RUN
		]);
	}
	if (values.output) return saveSourceFile(client, source, values.output, values['only-changed']);
	const watch = new Watch(client, PUSH);
	const done = await perform(watch, request);
	return report(done.result, [
		done.summary,
		...pushDetails(done.result),
		`Review it at ${watch.pageOf(done)}`
	]);
}

function requireFittingOptions({ name, kind }: Source, options: Options): void {
	const refuse = (problem: string): never => {
		throw misuse('push', `${quoted(name)} ${problem}`);
	};
	if (kind !== 'file') {
		if (options.output !== undefined || options['only-changed']) {
			refuse('is not a file, so it takes no --output or --only-changed');
		}
	} else if (options['delete-empty-tags']) refuse('is a file, so it takes no --delete-empty-tags');
	else if (!options.output && !options['dry-run']) {
		refuse('is a file, so say where to save it with --output');
	}
}

async function saveSourceFile(
	client: ConsoleClient,
	{ id, name }: Source,
	output: string,
	onlyChanged = false
): Promise<number> {
	const params = { only: onlyChanged ? 'changed' : undefined };
	const path = `/api/sources/${id}/file`;
	await download(client, { path, params, output, noun: 'download', verb: 'Downloading' });
	// A download with changes is recorded as a push, which lists what the file could not hold.
	const [recorded] = await client.data<Operation[]>('GET', '/api/operations', {
		params: { correlation_id: client.correlationId }
	});
	const saved = output === '-' ? [] : [`Saved ${quoted(name)} with today’s tags to ${output}.`];
	return report(recorded?.result, saved);
}

async function report(effect: Effect | null | undefined, lines: string[]): Promise<number> {
	const refusals = effect ? pushRefusals(effect) : [];
	await print(process.stdout, lines);
	await print(process.stderr, refusals);
	return refusals.length > 0 ? EXIT.rowsRejected : EXIT.done;
}
