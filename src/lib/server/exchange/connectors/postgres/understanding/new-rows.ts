import type { Question } from '$lib/contract/source';
import { quoted } from '$lib/contract/wording';
import type { Refusal } from '../../connector';
import type { Column, Table } from '../schema/catalogue';
import {
	columnLike,
	labelOf,
	looksLikeCount,
	looksLikeReference,
	plain,
	positionColumn
} from '../schema/names';
import type { Items, LinkPlan, Part, Row, Tags } from '../schema/plan';
import { epochLike } from './deletion-marks';
import { eventsNaming, type Sequence } from './facts';
import { examplesOf, shortened, tally } from './samples';
import { slugColumn } from './tag-columns';
import type { Study } from './verdicts';

/** Where a new row gets a value that it was not given. */
export type Fill =
	| { from: 'clock' | 'actor' | 'random' | 'highest' }
	| { from: 'value'; value: string | null }
	| { from: 'sequence'; sequence: Sequence }
	/** From the row of `part` whose id the new row has in `key`. */
	| { from: 'end'; part: Items | Tags; key: Column; column: Column };

/** With `default`, the column is left to the database. */
type Finding = Fill | { from: 'default' } | Refusal;

const TIME_STAMP =
	/^((date|time)_)?(creat(ed?|ion)|updated?|inserted|added|modified|tagged|assigned|last_(modified|updated))(_(at|on|date|time))?$|^timestamp$/;
const VERSION = /^(occ_lock|lock_version)$/;
const OWN_ID = /^(id|uuid|guid|uid|public_id)$/;
/** In a tree of nested sets, a new row would move many others. */
const NESTED_SET = /^(lft|rgt|rght|nleft|nright)$/;
const PROSE = /description|comment|note|summary|text/;
const BLANKS: Partial<Record<Column['kind'], string>> = {
	text: '',
	integer: '0',
	boolean: 'false'
};
const REFUSE = 'refuse';

interface Options {
	/** What a row is to the user. Without it, nothing is asked. */
	noun?: 'tag' | 'link';
	/** The rows to take as a model, in place of a sample of the table. */
	models?: Row[];
	/** For links, whose columns may repeat those of their item or tag. */
	plan?: LinkPlan;
}

/** Works out how to fill each column of a table's new rows, when that is first needed. */
export class NewRows {
	readonly #fills = new Map<Column, Finding>();
	readonly #byShape = new Map<string, Map<Column, Fill> | Refusal>();

	constructor(
		private readonly study: Study,
		readonly part: Part & Partial<Pick<Tags, 'id' | 'name'>>,
		private readonly options: Options = {}
	) {}

	/** For the columns that the row lacks. */
	async fillsFor(row: Row): Promise<Map<Column, Fill> | Refusal> {
		const shape = Object.keys(row).join();
		const fills = this.#byShape.get(shape) ?? (await this.#fillsFor(row));
		this.#byShape.set(shape, fills);
		return fills;
	}

	async #fillsFor(row: Row): Promise<Map<Column, Fill> | Refusal> {
		const { table } = this.part;
		if (!table.may.insert) return { reason: `This account may not add rows to ${table.label}.` };
		const { mayNotInsert, mayNotDefault } = await this.study.facts.rules(table);
		const fills = new Map<Column, Fill>();
		for (const column of table.columns.filter(({ isComputed }) => !isComputed)) {
			const fill = column.name in row ? undefined : await this.#fill(column);
			if (fill && 'reason' in fill) return fill;
			const label = labelOf(table, column);
			if (fill?.from === 'default') {
				if (mayNotDefault.includes(column.name)) return mayNotUseSequence(label);
			} else if (mayNotInsert.includes(column.name)) {
				return { reason: `This account may not fill in ${label}.` };
			} else if (fill?.from === 'sequence' && !fill.sequence.mayUse)
				return mayNotUseSequence(label);
			else if (fill) fills.set(column, fill);
		}
		return fills;
	}

	async #fill(column: Column): Promise<Finding> {
		const fill =
			this.#fills.get(column) ?? (await this.#byRule(column)) ?? (await this.#byExample(column));
		this.#fills.set(column, fill);
		return fill;
	}

	async #byRule(column: Column): Promise<Finding | undefined> {
		const { table, fixed, marks, id } = this.part;
		const name = plain(column.name);
		const mark = marks?.find((each) => each.column === column && each.deleted);
		if (fixed.has(column)) return { from: 'value', value: fixed.get(column)! };
		if (mark) return { from: 'value', value: mark.live };
		if (isStampOfActor(table, column)) return { from: 'actor' };
		const ofEnd = await this.#fromEnd(column);
		if (ofEnd) return ofEnd;
		if (NESTED_SET.test(name)) return cannotFill(table.label, column.name);
		const rules = await this.study.facts.rules(table);
		const isByTrigger = eventsNaming(rules, `new.${column.name}`).has('insert');
		if (column.hasDefault || isByTrigger) return { from: 'default' };
		if (column.kind === 'time' && TIME_STAMP.test(name)) return { from: 'clock' };
		if (looksLikeCount(column) || (column.kind === 'integer' && VERSION.test(name)))
			return { from: 'value', value: '0' };
		const isKey = table.keys[0]?.join() === column.name && !column.isNullable;
		return column === id || isKey || (OWN_ID.test(name) && !column.isNullable)
			? this.#newId(column)
			: undefined;
	}

	async #byExample(column: Column): Promise<Finding> {
		const { part, study, options } = this;
		const { table } = part;
		const id = `value:${labelOf(table, column)}`;
		const asked = study.verdicts.recall<Omit<Question, 'answer'>>(id);
		if (asked) return this.#answerTo(asked, column);
		const rows =
			options.models ??
			(column.mayRead ? await study.facts.sampleRows(part, [column, part.name ?? column]) : []);
		const seen = rows.map((row) => row[column.name] ?? null);
		if (column.isNullable && (seen.length === 0 || seen.includes(null))) return { from: 'default' };
		const name = plain(column.name);
		if (column === positionColumn(table)) return { from: 'highest' };
		if (column.kind === 'integer' && TIME_STAMP.test(name))
			return { from: 'value', value: epochLike(seen) };
		const common = tally(seen as string[]);
		const isUnique = (await study.facts.rules(table)).uniques.some(
			({ columns }) => columns.join() === column.name
		);
		if (OWN_ID.test(name) || (isUnique && column.kind === 'uuid')) return this.#newId(column);
		if (common.length === 1 && seen.length > 1) return { from: 'value', value: seen[0]! };
		// Where each row has a value of its own, such as a description, no other row's would do.
		if (column.isNullable && (isUnique || common.length === seen.length))
			return { from: 'default' };
		const repeatsName =
			!!part.name && rows.some((row) => row[column.name] === row[part.name!.name]);
		const choices = isUnique
			? []
			: choicesFor(
					table,
					column,
					common.map(([value]) => value),
					repeatsName
				);
		if (!options.noun || choices.length === 0) return cannotFill(table.label, column.name);
		const text = `A new ${options.noun} needs a value for ${labelOf(table, column)}. ${examplesOf(seen)} What should new ${options.noun}s get?`;
		return this.#answerTo(this.#question(id, text, choices), column);
	}

	/** Where the sample shows that each link repeats a column of its item or its tag. */
	async #fromEnd(column: Column): Promise<Fill | undefined> {
		const { plan } = this.options;
		if (!plan || !column.mayRead || OWN_ID.test(plain(column.name))) return undefined;
		const { items, links, tags } = plan;
		if (!looksLikeReference(links.table, column)) return undefined;
		for (const [part, key] of [
			[tags, links.tag],
			[items, links.item]
		] as const) {
			const same = part?.table.columns.find(
				({ name, mayRead }) => mayRead && plain(name) === plain(column.name)
			);
			if (!part || !same) continue;
			const sample = await this.study.facts.sampleLinks(plan, [
				{ of: links, column },
				{ of: part, column: same }
			]);
			if (sample.flat().every(([own, other]) => own === other))
				return { from: 'end', part, key, column: same };
		}
		return undefined;
	}

	/** The highest number plus one is the next that the application's sequence will give out. */
	async #newId(column: Column): Promise<Fill | Refusal> {
		const { table } = this.part;
		if (column.kind === 'uuid' || column.kind === 'text') return { from: 'random' };
		const sequences = await this.study.facts.sequences(table, column);
		const names = [`${table.name}_${column.name}`, table.name].map(plain);
		const stemOf = ({ name }: Sequence): string =>
			plain(name).replace(/^(seq|sq|s)_|_(seq|sequence|sq)$/, '');
		const own =
			sequences.find(({ isOwned }) => isOwned) ??
			sequences.find((each) => names.includes(stemOf(each)));
		if (own) return { from: 'sequence', sequence: own };
		const { noun } = this.options;
		if (!noun || column.kind !== 'integer') return cannotFill(table.label, column.name);
		const label = labelOf(table, column);
		const choices = [
			...sequences
				.filter((each) => !stemOf(each).endsWith('_id'))
				.slice(0, 5)
				.map(({ name }) => ({ value: `sequence:${name}`, label: `From the sequence ${name}` })),
			{ value: 'highest', label: 'The application takes the number after the highest' }
		];
		const text = `A new ${noun} needs a number for ${label}, which has no default and no sequence of its own. A wrong choice can make the application’s next insert fail. Where does the application get it?`;
		const answer = this.study.verdicts.choose(this.#question(`id:${label}`, text, choices));
		const sequence = sequences.find(({ name }) => answer === `sequence:${name}`);
		if (sequence) return { from: 'sequence', sequence };
		return answer === 'highest' ? { from: 'highest' } : cannotFill(table.label, column.name);
	}

	/** The first choice is the proposed one. */
	#question(id: string, text: string, choices: Question['choices']): Omit<Question, 'answer'> {
		const refuse = { value: REFUSE, label: `Refuse new ${this.options.noun}s` };
		return { id, text, choices: [...choices, refuse], proposed: choices[0]!.value };
	}

	#answerTo(question: Omit<Question, 'answer'>, column: Column): Fill | Refusal {
		const answer = this.study.verdicts.choose(question);
		if (answer === REFUSE) return cannotFill(this.part.table.label, column.name);
		return { from: 'value', value: answer === 'null' ? null : answer.slice('value:'.length) };
	}
}

/** What a copy of a row takes from it: all but what is the row's own, or tells of its past. */
export async function copyOfTag(
	{ facts }: Study,
	tags: Tags,
	row: Row,
	counters: Column[]
): Promise<Row> {
	const { table, marks = [] } = tags;
	const { uniques } = await facts.rules(table);
	const isOwn = (column: Column): boolean =>
		column.isComputed ||
		column.kind === 'time' ||
		looksLikeCount(column) ||
		[TIME_STAMP, VERSION, OWN_ID, NESTED_SET].some((name) => name.test(plain(column.name))) ||
		isStampOfActor(table, column) ||
		[tags.id, slugColumn(tags), ...counters, ...marks.map((mark) => mark.column)].includes(
			column
		) ||
		// A column that is unique only together with the name stays so under the new name.
		uniques.some(
			({ columns }) => columns.includes(column.name) && !columns.includes(tags.name.name)
		);
	const copied = table.columns.filter((column) => column.name in row && !isOwn(column));
	return Object.fromEntries(copied.map(({ name }) => [name, row[name]!]));
}

export function cannotFill(table: string, column: string): Refusal {
	return {
		reason: `A new row in ${table} needs a value for ${column}, which Tagwright cannot supply. Add the row in the application, or give the column a default.`
	};
}

function mayNotUseSequence(label: string): Refusal {
	return { reason: `This account may not use the sequence that numbers ${label}.` };
}

/** The platform's tables say who wrote each row, by the id that Tagwright's users have too. */
function isStampOfActor(table: Table, column: Column): boolean {
	const isPlatforms = table.isPlatforms || columnLike(table, /^occ_lock$/) !== undefined;
	return (
		isPlatforms &&
		/^(created|updated)_by$/.test(plain(column.name)) &&
		['text', 'uuid'].includes(column.kind)
	);
}

/** The safest first. */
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
		(repeatsName || PROSE.test(plain(column.name)) || common.some((value) => /^$|\s/.test(value)));
	const usual = common.filter((value) => value.length <= 200).slice(0, 5);
	const values = new Set(isProse ? [blank, ...usual] : [...usual, blank]);
	return [
		...(column.isNullable ? [{ value: 'null', label: 'No value' }] : []),
		...[...values].flatMap((value) =>
			value === undefined
				? []
				: { value: `value:${value}`, label: value ? quoted(shortened(value)) : 'Empty text' }
		)
	];
}
