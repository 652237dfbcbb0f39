import type { Question } from '$lib/contract/source';
import { quoted } from '$lib/contract/wording';
import type { Refusal } from '../../connector';
import type { Sequence } from '../read/constraints';
import type { Column, Table } from '../schema/catalogue';
import { labelOf, looksLikeReference, snakeCase } from '../schema/names';
import { wholeTable, type Items, type Tags } from '../schema/plan';
import { examplesOf, shortened, tally } from './samples';
import type { Inference } from './verdicts';

/** Where a new row gets a value that it was not given. */
export type Fill =
	| { from: 'clock' | 'actor' | 'highest' }
	| { from: 'random'; hasDashes: boolean }
	| { from: 'value'; value: string | null }
	| { from: 'sequence'; sequence: Sequence }
	/** From the row of `part` whose id the new row has in `key`. */
	| { from: 'end'; part: Items | Tags; key: Column; column: Column };

type Asked = Omit<Question, 'answer'>;

const PROSE = /description|comment|note|summary|text/;
const BLANKS: Partial<Record<Column['kind'], string>> = {
	text: '',
	integer: '0',
	boolean: 'false'
};
const REFUSE = 'refuse';

export function cannotFill(table: string, column: string): Refusal {
	return {
		reason: `A new row in ${table} needs a value for ${column}, which Tagwright cannot supply. Add the row in the application, or give the column a default.`
	};
}

/** A new id is never the highest plus one on a guess: a sequence may give the application that one next. */
export async function findNewId(
	{ profiler, verdicts }: Inference,
	table: Table,
	column: Column,
	noun: string | undefined
): Promise<Fill | Refusal> {
	if (column.kind === 'uuid') return { from: 'random', hasDashes: true };
	if (column.kind === 'text') {
		const rows = column.mayRead ? await profiler.sampleRows(wholeTable(table), [column]) : [];
		const isBare = rows.length > 0 && !rows.some((row) => row[column.name]?.includes('-'));
		return { from: 'random', hasDashes: !isBare && (column.length ?? 36) >= 36 };
	}
	const sequences = await profiler.sequences(table, column);
	const names = [`${table.name}_${column.name}`, table.name].map(snakeCase);
	const stemOf = ({ name }: Sequence): string =>
		snakeCase(name).replace(/^(seq|sq|s)_|_(seq|sequence|sq)$/, '');
	const own =
		sequences.find(({ isOwned }) => isOwned) ??
		sequences.find((each) => names.includes(stemOf(each)));
	if (own) return { from: 'sequence', sequence: own };
	if (!noun || column.kind !== 'integer') return cannotFill(table.label, column.name);
	const label = labelOf(table, column);
	const shared = sequences.filter((each) => !stemOf(each).endsWith('_id')).slice(0, 5);
	const choices = [
		...shared.map(({ name }) => ({
			value: `sequence:${name}`,
			label: `From the sequence ${name}`
		})),
		{ value: 'highest', label: 'It takes the number after the highest' }
	];
	const text = `A new ${noun} needs a number for ${label}, which has no default and no sequence of its own. A wrong choice can make the application’s next insert fail. Where does the application get it?`;
	const answer = verdicts.choose(question(`id:${label}`, text, choices, noun));
	const sequence = sequences.find(({ name }) => answer === `sequence:${name}`);
	if (sequence) return { from: 'sequence', sequence };
	return answer === 'highest' ? { from: 'highest' } : cannotFill(table.label, column.name);
}

/** `repeatsName` says that some rows hold their tag's name there. */
export function askForValue(
	inference: Inference,
	table: Table,
	column: Column,
	{ noun, seen, repeatsName }: { noun: string; seen: string[]; repeatsName: boolean }
): Fill | Refusal {
	const common = tally(seen).map(([value]) => value);
	const choices = choicesFor(table, column, common, repeatsName);
	if (choices.length === 0) return cannotFill(table.label, column.name);
	const label = labelOf(table, column);
	const text = `A new ${noun} needs a value for ${label}. ${examplesOf(seen)} What should new ${noun}s get?`;
	return answerTo(inference, question(`value:${label}`, text, choices, noun), table, column);
}

/** The application may not find a row that lacks its second id, and a made-up id may have the wrong form. */
export function askForOwnId(
	inference: Inference,
	table: Table,
	column: Column,
	{ noun, seen }: { noun: string; seen: (string | null)[] }
): Fill | Refusal {
	const label = labelOf(table, column);
	const text = `Each ${noun} has an id of its own in ${label}, which Tagwright cannot make. ${examplesOf(seen)} Can a new ${noun} do without one?`;
	const asked = question(`value:${label}`, text, [{ value: 'null', label: 'Yes, no value' }], noun);
	return answerTo(inference, { ...asked, proposed: REFUSE }, table, column);
}

/** A question that has been asked decides, whatever the rows hold by now. */
export function earlierValue(
	inference: Inference,
	table: Table,
	column: Column
): Fill | Refusal | undefined {
	const asked = inference.verdicts.recall<Asked>(`value:${labelOf(table, column)}`);
	return asked && answerTo(inference, asked, table, column);
}

/** The first choice is the proposed one. */
function question(id: string, text: string, choices: Question['choices'], noun: string): Asked {
	const refuse = { value: REFUSE, label: `Refuse new ${noun}s` };
	return { id, text, choices: [...choices, refuse], proposed: choices[0]!.value };
}

function answerTo(
	{ verdicts }: Inference,
	asked: Asked,
	table: Table,
	column: Column
): Fill | Refusal {
	const answer = verdicts.choose(asked);
	if (answer === REFUSE) return cannotFill(table.label, column.name);
	return { from: 'value', value: answer === 'null' ? null : answer.slice('value:'.length) };
}

/** The values to offer, the safest first. */
function choicesFor(
	table: Table,
	column: Column,
	common: string[],
	repeatsName: boolean
): Question['choices'] {
	const blank =
		looksLikeReference(table, column) && column.kind !== 'text' ? undefined : BLANKS[column.kind];
	// Words that were written for another row would be wrong on this one.
	const isProse =
		column.kind === 'text' &&
		(repeatsName ||
			PROSE.test(snakeCase(column.name)) ||
			common.some((value) => /^$|\s/.test(value)));
	const usual = common.filter((value) => value.length <= 200).slice(0, 5);
	const values = new Set(isProse ? [blank, ...usual] : [...usual, blank]);
	const choices = [...values].flatMap((value) =>
		value === undefined
			? []
			: { value: `value:${value}`, label: value ? quoted(shortened(value)) : 'Empty text' }
	);
	const none = column.isNullable ? [{ value: 'null', label: 'No value' }] : [];
	// No row is without a value, so the application may not expect it. Another row's person or place is worse.
	const isOthers = isProse || (looksLikeReference(table, column) && common[0] !== '0');
	return isOthers ? [...none, ...choices] : [...choices, ...none];
}
