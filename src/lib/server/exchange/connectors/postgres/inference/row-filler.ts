import type { Refusal } from '../../connector';
import { triggerEvents } from '../read/constraints';
import type { Column } from '../schema/catalogue';
import {
	labelOf,
	looksLikeCount,
	looksLikeReference,
	snakeCase,
	positionColumn
} from '../schema/names';
import type { LinkPlan, Part, Row, Tags } from '../schema/plan';
import { epochLike } from './deletion-marks';
import { askForOwnId, askForValue, cannotFill, earlierValue, findNewId, type Fill } from './fills';
import {
	holdsOwnIds,
	isAuditUserColumn,
	NESTED_SET,
	OWN_ID,
	TIME_STAMP,
	VERSION
} from './own-columns';
import { namesPlace } from './owners';
import type { Inference } from './verdicts';

/** With `default`, the column is left to the database. */
type Finding = Fill | { from: 'default' } | Refusal;

interface Options {
	/** What a row is to the user. Without it, nothing is asked. */
	noun?: 'tag' | 'link';
	/** The rows to take as a model, in place of a sample of the table. */
	models?: Row[];
	/** For links, whose columns may repeat those of their item or tag. */
	plan?: LinkPlan;
}

/** Works out how to fill each column of a table's new rows, when that is first needed. */
export class RowFiller {
	readonly #fills = new Map<Column, Finding>();
	readonly #byShape = new Map<string, Map<Column, Fill> | Refusal>();

	constructor(
		private readonly inference: Inference,
		readonly part: Part & Partial<Pick<Tags, 'id' | 'name'>>,
		private readonly options: Options = {}
	) {}

	/** How to fill the columns that the row lacks. */
	async fillsFor(row: Row): Promise<Map<Column, Fill> | Refusal> {
		const shape = Object.keys(row).join();
		const fills = this.#byShape.get(shape) ?? (await this.#fillsFor(row));
		this.#byShape.set(shape, fills);
		return fills;
	}

	async #fillsFor(row: Row): Promise<Map<Column, Fill> | Refusal> {
		const { table } = this.part;
		if (!table.may.insert) return { reason: `This account may not add rows to ${table.label}.` };
		const { mayNotInsert, mayNotDefault } = await this.inference.profiler.constraints(table);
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
		const name = snakeCase(column.name);
		const mark = marks?.find((each) => each.column === column && each.deleted);
		if (fixed.has(column)) return { from: 'value', value: fixed.get(column)! };
		if (mark) return { from: 'value', value: mark.live };
		if (isAuditUserColumn(table, column)) return { from: 'actor' };
		const ofEnd = await this.#fromEnd(column);
		if (ofEnd) return ofEnd;
		if (NESTED_SET.test(name)) return cannotFill(table.label, column.name);
		const constraints = await this.inference.profiler.constraints(table);
		const isByTrigger = triggerEvents(constraints, `new.${column.name}`).has('insert');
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
		const { part, inference, options } = this;
		const { table } = part;
		const answered = earlierValue(inference, table, column);
		if (answered) return answered;
		const rows =
			options.models ??
			(column.mayRead
				? await inference.profiler.sampleRows(part, [column, part.name ?? column])
				: []);
		const seen = rows.map((row) => row[column.name] ?? null);
		if (column.isNullable && (seen.length === 0 || seen.includes(null))) return { from: 'default' };
		const name = snakeCase(column.name);
		if (column === positionColumn(table)) return { from: 'highest' };
		if (column.kind === 'integer' && TIME_STAMP.test(name))
			return { from: 'value', value: epochLike(seen) };
		const common = new Set(seen);
		const isUnique = (await inference.profiler.constraints(table)).uniques.some(
			({ columns }) => columns.join() === column.name
		);
		if (OWN_ID.test(name) || (isUnique && column.kind === 'uuid')) return this.#newId(column);
		if (common.size === 1 && seen.length > 1) return { from: 'value', value: seen[0]! };
		if (column.isNullable && options.noun && (await holdsOwnIds(inference, part, column)))
			return askForOwnId(inference, table, column, { noun: options.noun, seen });
		// Where each row has a value of its own, such as a description, no other row's would do.
		if (column.isNullable && (isUnique || common.size === seen.length)) return { from: 'default' };
		const repeatsName =
			!!part.name && rows.some((row) => row[column.name] === row[part.name!.name]);
		if (isUnique || !options.noun) return cannotFill(table.label, column.name);
		return askForValue(inference, table, column, {
			noun: options.noun,
			seen: seen as string[],
			repeatsName
		});
	}

	/** Copies a column of the link's item or tag, where the sample shows that each link repeats it. */
	async #fromEnd(column: Column): Promise<Fill | undefined> {
		const { plan } = this.options;
		if (!plan || !column.mayRead || OWN_ID.test(snakeCase(column.name))) return undefined;
		const { items, links, tags } = plan;
		if (!looksLikeReference(links.table, column) && !namesPlace(column)) return undefined;
		for (const [part, key] of [
			[tags, links.tag],
			[items, links.item]
		] as const) {
			const like = (name: string): Column | undefined =>
				part?.table.columns.find((each) => each.mayRead && snakeCase(each.name) === name);
			const namesake = like(snakeCase(column.name));
			// As `post_uid` repeats the post's `uid`.
			const same = namesake ?? like(/(?<=_)uu?id$/.exec(snakeCase(column.name))?.[0] ?? '');
			if (!part || !same) continue;
			const sample = await this.inference.profiler.sampleLinks(plan, [
				{ of: links, column },
				{ of: part, column: same }
			]);
			if ((namesake || sample.length > 0) && sample.flat().every(([own, other]) => own === other))
				return { from: 'end', part, key, column: same };
		}
		return namesPlace(column) ? this.#fromOtherName(plan, column) : undefined;
	}

	/** A link's `tenant` may repeat its item's `account_id`. One value throughout would prove nothing. */
	async #fromOtherName(plan: LinkPlan, column: Column): Promise<Fill | undefined> {
		const { items, links } = plan;
		const others = items.table.columns.filter(
			(each) => each.mayRead && each !== items.id && looksLikeReference(items.table, each)
		);
		const paths = [{ of: links, column }, ...others.map((each) => ({ of: items, column: each }))];
		const sample = (await this.inference.profiler.sampleLinks(plan, paths)).flat();
		const [same, rival] = others.filter((_, at) => sample.every((row) => row[0] === row[at + 1]));
		const varies = new Set(sample.map(([own]) => own)).size > 1;
		return same && !rival && varies
			? { from: 'end', part: items, key: links.item, column: same }
			: undefined;
	}

	#newId(column: Column): Promise<Fill | Refusal> {
		return findNewId(this.inference, this.part.table, column, this.options.noun);
	}
}

function mayNotUseSequence(label: string): Refusal {
	return { reason: `This account may not use the sequence that numbers ${label}.` };
}
