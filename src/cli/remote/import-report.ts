import { layoutOptions, type ImportReport } from '../../lib/contract/import';
import type { ImportPreview, Effect } from '../../lib/contract/operation';
import { counted, listed, quoted } from '../../lib/contract/wording';
import { CommandError } from '../exit';
import type { Refusal } from './client';
import { describeRuleEffects } from './rule-report';
import { DRY_RUN } from './source-report';

const LAYOUT_FIELDS = Object.keys(layoutOptions.omit({ entities: true, verbatim: true }).shape);
const SKIP_REASONS = {
	retired: 'it is retired',
	unknown_system: 'no system tag has that name',
	blocked: 'the policy blocks that name',
	closed_list: 'only administrators create tags'
};

function optionFor(field: string): string {
	return field === 'url' ? '--link' : `--${field}`;
}

/** The guesses are shown as the options that would change them. */
export function describePreview({ layout, report, ...effect }: ImportPreview): string[] {
	const guesses = Object.entries(layout)
		.filter(([field]) => LAYOUT_FIELDS.includes(field))
		.flatMap(([field, values]) =>
			[values ?? []].flat().map((value) => `  ${optionFor(field)} ${JSON.stringify(value)}`)
		);
	const deleted = effect.pull?.items_deleted ?? 0;
	const counts = [
		counted(effect.items_created, 'new item'),
		counted(effect.items_changed - effect.items_created - deleted, 'changed item'),
		...(effect.pull ? [counted(deleted, 'deleted item')] : []),
		counted(effect.tags_created, 'new tag'),
		counted(effect.tags_changed, 'changed tag'),
		counted(report.rows_rejected, 'rejected row')
	];
	return [
		`Read ${counted(report.rows, 'row')} of ${layout.format.toUpperCase()}, with:`,
		...guesses,
		`The import would give ${counts.join(', ')}.`,
		...describeRuleEffects(effect),
		DRY_RUN
	];
}

/** What the import left out or took for granted. */
export function describeOmissions(effect: Effect & { report?: ImportReport }): string[] {
	const { report, items_skipped } = effect;
	if (!report) return [];
	const { problems, problem_count, skipped_tags, new_system_tags } = report;
	const unlisted = problem_count - problems.length;
	return [
		...report.notes,
		...(report.joined?.examples ?? []).map(
			({ of, titles }) => `Joined as ${quoted(of)}: ${listed(titles, Infinity)}.`
		),
		new_system_tags.length > 0 && `New system tags: ${listed(new_system_tags, Infinity)}.`,
		...skipped_tags.map(({ name, reason }) => `Skipped ${quoted(name)}: ${SKIP_REASONS[reason]}.`),
		items_skipped > 0 && `Skipped ${counted(items_skipped, 'item')}, such as locked ones.`,
		...problems.map(({ line, message }) => `Line ${line}: ${message}`),
		unlisted > 0 && `…and ${counted(unlisted, 'more problem')}.`
	].filter((line) => typeof line === 'string');
}

/** A question about the layout is answered with an option. */
export function withOptionHint(refusal: Refusal): CommandError {
	const field = refusal.failure.details?.[0]?.field ?? '';
	if (!LAYOUT_FIELDS.includes(field)) return refusal;
	return new CommandError(`${refusal.message}\nSet it with ${optionFor(field)}.`);
}
