import { sql } from 'kysely';
import { findSlugPrefix, slugOf } from '../../inference/tag-columns';
import type { Column } from '../../schema/catalogue';
import { field, from, inScope } from '../../schema/fragments';
import type { RowPlan } from '../../schema/plan';
import type { Push } from '../push/push';

/** A slug for each name, which no row and no other of these names has. */
export async function uniqueSlugs(
	push: Push<RowPlan>,
	column: Column,
	names: string[]
): Promise<string[]> {
	const prefix = await findSlugPrefix(push.inference, push.plan.tags, column);
	const tried = new Set<string>();
	const lastNumbers = new Map<string, number>();
	const nextFor = (name: string): string => {
		const stem = prefix + slugOf(name);
		for (;;) {
			const number = (lastNumbers.get(stem) ?? 0) + 1;
			lastNumbers.set(stem, number);
			const slug = numbered(stem, number, column.length);
			if (tried.has(slug)) continue;
			tried.add(slug);
			return slug;
		}
	};
	let slugs = names.map(nextFor);
	for (;;) {
		const taken = await takenAmong(push, column, slugs);
		if (taken.size === 0) return slugs;
		slugs = slugs.map((slug, at) => (taken.has(slug) ? nextFor(names[at]!) : slug));
	}
}

function numbered(stem: string, number: number, length: number | null): string {
	const suffix = number === 1 ? '' : `-${number}`;
	const room = length === null ? undefined : Math.max(0, length - suffix.length);
	return [...stem].slice(0, room).join('').replace(/-$/, '') + suffix;
}

async function takenAmong(
	{ session, plan: { tags } }: Push<RowPlan>,
	column: Column,
	slugs: string[]
): Promise<Set<string>> {
	// Another tenant's slug is in the way unless a unique index says that each has its own.
	const keys = tags.table.keys.filter((key) => key.includes(column.name));
	const fixed = new Map(
		[...tags.fixed].filter(([{ name }]) => keys[0] && keys.every((key) => key.includes(name)))
	);
	const slug = sql`lower(${field(tags, column)}::text)`;
	const found = await session.select<{ slug: string }>(
		tags.table,
		sql`select ${slug} as slug from ${from(tags)}
			where ${inScope({ ...tags, fixed })} and ${slug} = any(${slugs.map((each) => each.toLowerCase())}::text[])`
	);
	const taken = new Set(found.map((row) => row.slug));
	return new Set(slugs.filter((each) => taken.has(each.toLowerCase())));
}
