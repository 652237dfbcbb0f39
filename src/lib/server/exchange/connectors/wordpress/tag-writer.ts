import { quoted } from '$lib/contract/wording';
import { z } from '$lib/contract/zod';
import { chunks } from '$lib/server/platform/chunks';
import type { NewRow, Refusal, TagRow } from '../connector';
import { id, TAGS } from './api';
import { WRITES_IN_A_BATCH, type Write, type BatchWriter } from './batch-writer';
import { toSentName } from './names';
import { parseReply, errorIn, isSuccess, type Answer } from './reply';
import type { Session } from './session';
import { checkCreation, checkDeletions, checkRenames, type NewTag } from './tag-checks';
import { STORED_FIELDS, storedTag, TAG_FIELDS, tagRow } from './tag-list';

const existingTag = z.object({ term_id: id });

export class TagWriter {
	constructor(
		private readonly session: Session,
		private readonly writer: BatchWriter
	) {}

	async create(rows: NewRow[]): Promise<(TagRow | Refusal)[]> {
		const outcomes: (TagRow | Refusal)[] = [];
		for (const part of chunks(rows, WRITES_IN_A_BATCH)) {
			const checked: (NewTag | Refusal)[] = [];
			for (const row of part) checked.push(await checkCreation(this.session, row));
			outcomes.push(...(await this.#createChecked(checked)));
		}
		return outcomes;
	}

	async #createChecked(checked: (NewTag | Refusal)[]): Promise<(TagRow | Refusal)[]> {
		const { api, copies, tags } = this.session;
		const wanted = checked.filter((tag): tag is NewTag => !('reason' in tag));
		const answers = new Map(await this.writer.send(wanted, creation));
		const made = [...answers.values()].filter(isSuccess).map((each) => parseReply(each, storedTag));
		const existing = [...answers.values()].flatMap((answer) => existingIdIn(answer) ?? []);
		// The caller thinks that it made a tag that already existed. No tag matches a blank copy, so it is kept.
		const blanks = existing.map((id) => ({ id, slug: '', description: '', meta: null }));
		await copies.keep('made', [...blanks, ...made]);
		const rows = await tags.fresh([...made.map(({ id }) => id), ...existing]);
		return checked.map((tag) => {
			if ('reason' in tag) return tag;
			const answer = answers.get(tag)!;
			const id = isSuccess(answer) ? parseReply(answer, tagRow).id : existingIdIn(answer);
			const row = rows.get(id ?? '');
			if (!row) return api.refusalIn(answer);
			if (tag.scope && row.scope && row.scope !== tag.scope) {
				return {
					reason: `WordPress would not make this tag in the language ${quoted(tag.scope)}. Make it there, and push again.`
				};
			}
			if (isSuccess(answer) || row.name.toLowerCase() === tag.name.toLowerCase()) return row;
			return { reason: `WordPress treats this name as the same as its tag ${quoted(row.name)}.` };
		});
	}

	/** Without a slug in the request, the tag keeps its own, and so its address. */
	async rename(rows: TagRow[]): Promise<(TagRow | Refusal)[]> {
		const { api, tags } = this.session;
		const before = await checkRenames(this.session, rows);
		const allowed = rows.filter((_, index) => !('reason' in before[index]!));
		const answers = new Map(await this.writer.send(allowed, renaming));
		const after = await tags.fresh(allowed.map(({ id }) => id));
		return rows.map((asked, index) => {
			const old = before[index]!;
			if ('reason' in old) return old;
			const [answer, row] = [answers.get(asked)!, after.get(asked.id)];
			if (!isSuccess(answer) || !row) return api.refusalIn(answer);
			// A name that its database cannot hold is answered with a success.
			const isIgnored = row.name !== asked.name && row.name === old.name;
			return isIgnored ? { reason: `WordPress kept the name ${quoted(row.name)}.` } : row;
		});
	}

	async delete(ids: string[]): Promise<Map<string, Refusal>> {
		const { api, copies, tags } = this.session;
		const refusals = new Map<string, Refusal>();
		const answered = await this.writer.sendPlanned(ids, async (part) => {
			const { unused, kept } = await checkDeletions(this.session, part);
			for (const [id, refusal] of kept) refusals.set(id, refusal);
			await copies.keep('deleted', unused);
			return unused.map(({ id }) => [id, deletion(id)]);
		});
		for (const [id, answer] of answered) {
			if (isSuccess(answer)) tags.forget(id);
			else refusals.set(id, api.refusalIn(answer));
		}
		return refusals;
	}
}

function creation({ name, scope, slug, description }: NewTag): Write {
	const query = { ...STORED_FIELDS, ...(scope && { lang: scope }) };
	const body = { name: toSentName(name), slug, description };
	return { method: 'POST', route: TAGS, query, body };
}

function renaming({ id, name }: TagRow): Write {
	const body = { name: toSentName(name) };
	return { method: 'POST', route: `${TAGS}/${id}`, query: TAG_FIELDS, body };
}

function deletion(id: string): Write {
	return { method: 'DELETE', route: `${TAGS}/${id}`, query: { force: 'true' } };
}

function existingIdIn(answer: Answer): string | undefined {
	const error = errorIn(answer);
	return error?.code === 'term_exists'
		? existingTag.safeParse(error.data).data?.term_id
		: undefined;
}
