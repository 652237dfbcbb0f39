import { sql } from 'kysely';
import { quoted } from '$lib/contract/wording';
import type { Refusal } from '../../../connector';
import { SourceFailure } from '../../connection/failures';
import { CATALOGUE, type Session } from '../../connection/session';
import type { Column } from '../../schema/catalogue';
import { markOf, type ListColumn } from '../../schema/cells';
import { allOf, canHold, cast } from '../../schema/fragments';
import type { Part } from '../../schema/plan';
import type { Push, Transaction } from './push';
import { applyOrRefuse } from './refusals';

const UNTRANSLATABLE = /^(22P05|22021)$/;

/** Gives a function that says why the source cannot hold a name. */
export async function nameCheck({
	session,
	plan,
	cachedLists
}: Transaction): Promise<Push['whyNotName']> {
	const encoding = await singleByteEncoding(session);
	const lists = cachedLists.filter(({ holds, isFrozen }) => holds === 'names' && !isFrozen);
	return (name) => {
		if (!name.trim()) return 'The name is empty.';
		const foreign =
			encoding && [...name].find((letter) => letter > '\x7f' && !encoding.letters.has(letter));
		if (foreign) return `The database’s encoding, ${encoding.name}, has no ${quoted(foreign)}.`;
		if (!('links' in plan)) return whyNotInList(plan, name);
		return (
			whyNotIn(plan.tags?.name ?? plan.links.tag, name) ??
			lists.map((list) => whyNotInList(list, name)).find(Boolean)
		);
	};
}

export function whyNotInList({ column, separator }: ListColumn, name: string): string | undefined {
	if (separator && name.includes(markOf(separator))) {
		const mark = separator === ' ' ? 'a space' : quoted(markOf(separator));
		return `The name contains ${mark}, which separates tags in the column ${column.name}.`;
	}
	if (separator && name !== name.trim()) return 'The name begins or ends with a space.';
	return whyNotIn(column, name);
}

/** By name, why the source cannot hold it: as a link's name, as a tag row's, or in a list. */
export async function refusedNames(push: Push, names: Set<string>): Promise<Map<string, Refusal>> {
	const { plan } = push;
	const refusals = new Map<string, Refusal>();
	for (const name of names) {
		const reason = push.whyNotName(name);
		if (reason) refusals.set(name, { reason });
	}
	if (!('links' in plan)) return refusals;
	const [part, column] = plan.tags ? [plan.tags, plan.tags.name] : [plan.links, plan.links.tag];
	const possible = [...names].filter((name) => !refusals.has(name));
	return new Map([...refusals, ...(await whyNotValues(push, part, column, possible))]);
}

/** Tries values against a column's type and its own constraints, so that a preview knows too. */
async function whyNotValues(
	{ session, inference }: Transaction,
	{ table }: Part,
	column: Column,
	wanted: string[]
): Promise<Map<string, Refusal>> {
	if (wanted.length === 0) return new Map();
	const { checks } = await inference.profiler.constraints(table);
	const own = checks.filter(({ columns }) => columns.join() === column.name);
	const holds = allOf(own.map(({ expression }) => sql.raw(`(${expression})`)));
	const refusals = new Map<string, Refusal>();
	const reason = `The database refused it: it breaks a check constraint on ${table.label}.${column.name}.`;
	const failures = await applyOrRefuse(session, wanted, async (some) => {
		const tried = await session.select<{ holds: boolean | null }>(
			table,
			sql`select ${holds} as holds, ${sql.id(column.name)} is null from (
				select ${cast(sql`value`, column)}::${sql.raw(column.shownType)} from unnest(${some}::text[]) as value
			) as tried(${sql.id(column.name)})`
		);
		for (const [at, value] of some.entries())
			if (tried[at]!.holds === false) refusals.set(value, { reason });
	});
	return new Map([...refusals, ...failures]);
}

function whyNotIn(column: Column, name: string): string | undefined {
	if (!canHold(column, name)) {
		return `The column ${column.name} is of type ${column.shownType} and cannot hold this.`;
	}
	if (column.length === null || [...name].length <= column.length) return undefined;
	return `The name is longer than the ${column.length} characters that the column “${column.name}” holds.`;
}

/** The letters of an encoding with one byte to each. Other encodings refuse a name when it is tried. */
async function singleByteEncoding(
	session: Session
): Promise<{ name: string; letters: Set<string> } | undefined> {
	const ask = async (value: unknown): Promise<string | undefined> => {
		const [found] = await session.select<{ text: string }>(CATALOGUE, sql`select ${value} as text`);
		return found?.text;
	};
	const name = await ask(sql`getdatabaseencoding()::text`);
	if (!name || !/^(LATIN|WIN|ISO|KOI)/.test(name)) return undefined;
	// Some encodings leave a few bytes unused, and those fail the statement.
	const lettersOf = async (first: number, count: number): Promise<string> => {
		const letters = sql`string_agg(chr(byte), '') from generate_series(${first}::int, ${first + count - 1}::int) as byte`;
		try {
			return (await session.withSavepoint(() => ask(sql`(select ${letters})`))) ?? '';
		} catch (error) {
			if (!(error instanceof SourceFailure && UNTRANSLATABLE.test(error.serverError?.code ?? '')))
				throw error;
			return count === 1
				? ''
				: (await lettersOf(first, count / 2)) + (await lettersOf(first + count / 2, count / 2));
		}
	};
	return { name, letters: new Set(await lettersOf(128, 128)) };
}
