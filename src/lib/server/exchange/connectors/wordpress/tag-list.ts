import { z } from '$lib/contract/zod';
import type { TagRow } from '../connector';
import { countIn, id, PAGE_SIZE, TAGS, type Api } from './api';
import type { Languages } from './languages';
import { fromStoredName } from './names';
import { parseReply, malformedReply } from './reply';

/** How often the pages may slip back in one read, before the site is taken to ignore `offset`. */
const MOST_SLIPS = 20;

export const TAG_FIELDS = { _fields: 'id,name' };
export const tagRow = z.object({ id, name: z.string().transform(fromStoredName) });

export const STORED_FIELDS = { _fields: 'id,name,slug,description,meta,link,count' };
export const storedTag = tagRow.extend({
	slug: z.string(),
	description: z.string(),
	/** What plugins keep for the tag, as far as they show it. */
	meta: z.unknown().default(null),
	link: z.url(),
	/** Counts only published posts. */
	count: z.number()
});
export type StoredTag = z.output<typeof storedTag>;

/** The site's tags. They cannot be looked up by name, so all are read once and then kept current. */
export class TagList {
	#all: Map<string, TagRow> | undefined;

	constructor(
		private readonly api: Api,
		private readonly languages: Languages
	) {}

	async rows(wanted?: { ids: string[]; names: string[] }): Promise<TagRow[]> {
		if (wanted?.names.length === 0) return [...(await this.fresh(wanted.ids)).values()];
		if (wanted && this.#all) await this.fresh(wanted.ids);
		else this.#all = await this.#withScopes([...(await this.#readAll()).values()]);
		return [...this.#all.values()];
	}

	/** Those of these tags that exist at this moment, by their ids. */
	async fresh(ids: string[]): Promise<Map<string, TagRow>> {
		const rows = await this.#withScopes(await this.api.readByIds(TAGS, ids, TAG_FIELDS, tagRow));
		for (const id of ids) this.forget(id);
		for (const [id, row] of rows) this.#all?.set(id, row);
		return rows;
	}

	stored(ids: string[]): Promise<StoredTag[]> {
		return this.api.readByIds(TAGS, ids, STORED_FIELDS, storedTag);
	}

	forget(id: string): void {
		this.#all?.delete(id);
	}

	async #withScopes(rows: TagRow[]): Promise<Map<string, TagRow>> {
		const scopes = await this.languages.ofTerms(
			TAGS,
			rows.map(({ id }) => id)
		);
		return new Map(rows.map((row) => [row.id, { ...row, scope: scopes.get(row.id) }]));
	}

	/** Pages overlap by one tag, which shows when a deletion has moved others out of reach. */
	async #readAll(): Promise<Map<string, TagRow>> {
		const all = new Map<string, TagRow>();
		const query = { ...TAG_FIELDS, orderby: 'id', order: 'asc', per_page: PAGE_SIZE };
		for (let offset = 0, highest = 0, slips = 0; ;) {
			const reply = await this.api.get(TAGS, { ...query, offset });
			const total = countIn(reply, 'x-wp-total');
			const rows = parseReply(reply, z.array(tagRow));
			const last = Number(rows.at(-1)?.id);
			const hasGap = offset > 0 && !(Number(rows[0]?.id) <= highest);
			if (hasGap) offset = Math.max(0, offset - PAGE_SIZE + 1);
			else {
				for (const row of rows) all.set(row.id, row);
				if (offset + Math.max(rows.length, 1) >= total) return all;
				offset += Math.max(rows.length - 1, 0);
			}
			if (!hasGap && last > highest) highest = last;
			else if (++slips > MOST_SLIPS) throw malformedReply(reply);
		}
	}
}
