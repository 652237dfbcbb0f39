import { quoted } from '$lib/contract/wording';
import { z } from '$lib/contract/zod';
import type { Refusal, TagRow } from '../connector';
import { id, inParts, TAGS, type Api } from './api';
import { toSentName } from './names';
import { contentOf, errorIn, isSuccess, type Answer } from './reply';
import { TAG_FIELDS, tagRow, type TagList } from './tag-list';
import type { TagUses } from './tag-uses';
import { WRITES_IN_A_BATCH, type Write, type Writes } from './writes';

const existingTag = z.object({ term_id: id });

export class TagWriter {
	constructor(
		private readonly api: Api,
		private readonly writes: Writes,
		private readonly tags: TagList,
		private readonly uses: TagUses
	) {}

	async create(names: string[]): Promise<(TagRow | Refusal)[]> {
		const answered = await this.writes.send(names, (name) => naming(TAGS, name));
		const existing = await this.tags.fresh(answered.flatMap(([, answer]) => twinIn(answer) ?? []));
		return answered.map(([name, answer]) => {
			if (isSuccess(answer)) return this.tags.note(contentOf(answer, tagRow));
			const twin = existing.get(twinIn(answer) ?? '');
			if (!twin) return this.api.refusalIn(answer);
			if (twin.name.toLowerCase() === name.toLowerCase()) return twin;
			return { reason: `WordPress treats this name as the same as its tag ${quoted(twin.name)}.` };
		});
	}

	/** Without a slug in the request, the tag keeps its own, and so its address. */
	async rename(rows: TagRow[]): Promise<(TagRow | Refusal)[]> {
		const before = await this.tags.fresh(rows.map(({ id }) => id));
		const answered = await this.writes.send(rows, ({ id, name }) => naming(`${TAGS}/${id}`, name));
		return answered.map(([{ id, name }, answer]) => {
			if (!isSuccess(answer)) return this.api.refusalIn(answer);
			const row = this.tags.note(contentOf(answer, tagRow));
			// A name that its database cannot hold is answered with a success.
			const isIgnored = row.name !== name && row.name === before.get(id)?.name;
			return isIgnored ? { reason: `WordPress kept the name ${quoted(row.name)}.` } : row;
		});
	}

	async deleteUnused(ids: string[]): Promise<string[]> {
		const deleted: string[] = [];
		// A part at a time, so that each tag is checked just before it goes.
		for (const part of inParts(ids, WRITES_IN_A_BATCH)) {
			const answered = await this.writes.send(await this.uses.unused(part), deletion);
			for (const [id] of answered.filter(([, answer]) => isSuccess(answer))) {
				this.tags.forget(id);
				deleted.push(id);
			}
		}
		return deleted;
	}
}

function naming(route: string, name: string): Write {
	return { method: 'POST', route, query: TAG_FIELDS, body: { name: toSentName(name) } };
}

function deletion(id: string): Write {
	return { method: 'DELETE', route: `${TAGS}/${id}`, query: { force: 'true' } };
}

function twinIn(answer: Answer): string | undefined {
	const error = errorIn(answer);
	return error?.code === 'term_exists'
		? existingTag.safeParse(error.data).data?.term_id
		: undefined;
}
