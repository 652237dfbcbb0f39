import { quoted } from '$lib/contract/wording';
import { z } from '$lib/contract/zod';
import type { NewRow, Refusal, TagRow } from '../connector';
import { mapLimited, TAGS } from './api';
import { survivesSanitizer } from './descriptions';
import { whyNotName } from './names';
import type { Session } from './session';
import type { StoredTag } from './tag-list';

// What is known about a change to tags before it is sent. A preview and a push both ask here.

const GONE = 'The tag has just been deleted in WordPress.';
const DELETION_WARNING =
	'An undo makes a deleted tag again with its slug and description. Its id cannot come back, nor can what plugins kept for it, such as SEO settings or links to translations.';

export interface NewTag extends NewRow {
	slug?: string;
	description?: string;
}

export async function checkCreation(session: Session, row: NewRow): Promise<NewTag | Refusal> {
	const { permissions, copies, tags, warn } = session;
	const reason = whyNotName(row.name) ?? (await permissions.whyNotCreateTags());
	if (reason) return { reason };
	const copy = row.restores && (await copies.find('deleted', row.restores));
	if (copy) {
		warn('A tag that a push deleted comes back with a new id.');
		if (await isSlugTaken(session, copy.slug, row.scope)) {
			warn(
				`Another tag now has the slug ${quoted(copy.slug)}, so ${quoted(row.name)} gets a new one.`
			);
		}
		return { ...row, slug: copy.slug, description: copy.description };
	}
	const [original] = await tags.stored(row.copyOf ? [row.copyOf] : []);
	if (original && !survivesSanitizer(original.description)) {
		warn(
			`${quoted(row.name)} gets the description of ${quoted(original.name)}, without some of its HTML.`
		);
	}
	return { ...row, description: original?.description };
}

/** Gives, in the order asked, each tag as it is now. */
export async function checkRenames(
	{ permissions, tags }: Session,
	rows: TagRow[]
): Promise<(StoredTag | Refusal)[]> {
	const stored = await tags.stored(rows.map(({ id }) => id));
	return mapLimited(rows, async ({ id, name }) => {
		const tag = stored.find((each) => each.id === id);
		if (!tag) return { reason: GONE };
		const reason = whyNotName(name) ?? (await permissions.whyNotChangeTag(id, 'rename'));
		if (reason) return { reason };
		if (survivesSanitizer(tag.description)) return tag;
		return {
			reason: `WordPress would strip HTML from the description of ${quoted(tag.name)}. Rename the tag there, and then pull.`
		};
	});
}

/** `leaving` says how many posts a preview has pretended to take each tag off. */
export async function checkDeletions(
	session: Session,
	ids: string[],
	leaving = new Map<string, number>()
): Promise<{ unused: StoredTag[]; kept: Map<string, Refusal> }> {
	const stored = await session.tags.stored(ids);
	const uses = await session.uses.of(stored);
	const kept = new Map<string, Refusal>();
	await mapLimited(stored, async (tag) => {
		const { items = 0, usedBy = [] } = uses.get(tag.id) ?? {};
		const users = items > (leaving.get(tag.id) ?? 0) ? ['posts', ...usedBy] : usedBy;
		const reason =
			users.length > 0
				? `It is still used by ${users.join(' and ')}.`
				: await whyKeep(session, tag);
		if (reason) kept.set(tag.id, { reason });
	});
	const unused = stored.filter(({ id }) => !kept.has(id));
	if (unused.length > 0) session.warn(DELETION_WARNING);
	return { unused, kept };
}

async function whyKeep(session: Session, tag: StoredTag): Promise<string | undefined> {
	if (await session.copies.isEditedSinceMade(tag)) {
		return 'Someone has edited it in WordPress since a push made it.';
	}
	if (!survivesSanitizer(tag.description)) {
		return 'Its description has HTML that an undo could not bring back.';
	}
	return session.permissions.whyNotChangeTag(tag.id, 'delete');
}

async function isSlugTaken(
	{ api }: Session,
	slug: string,
	lang: string | undefined
): Promise<boolean> {
	const query = { slug, _fields: 'id', ...(lang && { lang }) };
	return (await api.read(TAGS, query, z.array(z.unknown()))).length > 0;
}
