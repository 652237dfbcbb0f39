import type { Effect } from '../../lib/contract/operation';
import { quoted } from '../../lib/contract/wording';
import { CommandError, EXIT } from '../exit';
import { print, readArguments } from '../terminal';
import { ConsoleClient } from './client';
import { COMMON_OPTIONS, CONNECTION_HELP, FLAG } from './options';
import { describeRuleEffects } from './rule-report';
import { findSource, perform, preview, sourceNameIn } from './source';
import { describePullPreview, pullExitCode, pullOmissions } from './source-report';
import { Watch, type Work } from './watch';

const OPTIONS = { ...COMMON_OPTIONS, 'dry-run': FLAG, 'confirm-deletions': FLAG } as const;

const HELP = `Usage: tagwright pull NAME [options]

Brings what has changed in a source into a running console, as one change that
can be undone. Ctrl+C cancels. For a file source, see tagwright import --help.

  --dry-run            Show what would happen, and change nothing
  --confirm-deletions  Go ahead even if most of the source's items are gone, or
                       row-level security may be hiding what is missing
${CONNECTION_HELP}

Exit codes: 0 pulled, 1 failed, 2 wrong usage, 3 pulled but for items that could
not be read, 130 cancelled. A dry run exits as the pull would.`;

const PULL: Work = {
	noun: 'pull',
	verb: 'Pulling',
	unit: 'item',
	whenCancelled: 'The pull was cancelled.'
};

export async function pullCommand(args: string[]): Promise<number | void> {
	const config = { args, options: OPTIONS, allowPositionals: true } as const;
	const { values, positionals } = readArguments('pull', config);
	if (values.help) return console.log(HELP);
	const wanted = sourceNameIn('pull', positionals);
	const client = new ConsoleClient(values.url, values['token-file']);
	const { id, name, kind } = await findSource(client, wanted);
	if (kind === 'file') {
		const remedy = `tagwright import FILE --source ${JSON.stringify(name)}`;
		throw new CommandError(
			`${quoted(name)} is a file. Pull a newer one with ${remedy}.`,
			EXIT.misused
		);
	}

	const confirm_deletions = values['confirm-deletions'];
	const request = { kind: 'pull_source', source_id: id, confirm_deletions } as const;
	const watch = new Watch(client, PULL);
	const report = async (effect: Effect | null, lines: string[]): Promise<number | void> => {
		await print(process.stdout, lines);
		if (!effect) return;
		await print(process.stderr, pullOmissions(effect));
		return pullExitCode(effect, confirm_deletions);
	};
	if (values['dry-run']) {
		const effect = await preview(watch, request);
		return report(effect, describePullPreview(name, effect));
	}
	const done = await perform(watch, request);
	return report(done.result, [
		done.summary,
		...describeRuleEffects(done.result, true),
		`Review or undo it at ${watch.pageOf(done)}`
	]);
}
