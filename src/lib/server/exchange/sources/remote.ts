import type { CallContext } from '$lib/server/platform/service-client';
import type { TagEdit } from '../tag-edit';

// All that an adapter does. Every failure that it throws is an `AppError` that names the remedy.

/** What a source's links hold: spellings, ids of its own tag rows, or ids of the TAG service. */
export type Naming = 'spelling' | 'rows' | 'tag_ids';

export interface RemoteItem {
	ref: string;
	/** Only where one source has items of several types. */
	type?: string;
	title: string | null;
	url: string | null;
	/** By their ids, each once, and in the source's order if it has one. */
	tags: string[];
	/** Part of it could not be read, so a tag that is not listed may be there all the same. */
	isPartial?: boolean;
}

export interface TagRow {
	id: string;
	name: string;
}

/** Why the source did not take one change, as a sentence for the user. */
export interface Refusal {
	reason: string;
}

export interface Reader {
	/** In batches. It may miss or repeat an item while the source changes, but never ends early. */
	allItems(): AsyncIterable<RemoteItem[]>;
	/** An item that is left out is certainly gone. A writer locks the rest, where it can. */
	items(refs: string[]): Promise<RemoteItem[]>;
	/** All of them, or at least those with these ids and, ignoring case, these names. */
	tagRows(wanted?: { ids: string[]; names: string[] }): Promise<TagRow[]>;
	/** Those of these rows that also serve something other than this source's items. */
	sharedRows(ids: string[]): Promise<string[]>;
	/** What is known without trying. In the `tag_ids` naming, it is given the id. */
	whyNotName(name: string): string | undefined;
	/** Those of `editItems`' refusals that are known without trying, if any are. */
	whyNotEdits?(edits: Map<string, TagEdit>): Promise<Map<string, Refusal>>;
}

export interface Writer extends Reader {
	/** Both answer in the order asked, with the name as the source stored it. */
	createRows(names: string[]): Promise<(TagRow | Refusal)[]>;
	renameRows(rows: TagRow[]): Promise<(TagRow | Refusal)[]>;
	/** For items that `items` has just given. Each is changed whole or refused, by its ref. */
	editItems(edits: Map<string, TagEdit>): Promise<Map<string, Refusal>>;
	/** Deletes those that nothing at all uses, and gives their ids. */
	deleteUnusedRows(ids: string[]): Promise<string[]>;
}

export interface Remote {
	/** Whether `write` is all or nothing. If not, each call takes effect as it is made. */
	isAtomic: boolean;
	/** How many items to read and edit at a time. */
	batchSize: number;
	read<Result>(work: (reader: Reader) => Promise<Result>): Promise<Result>;
	write<Result>(work: (writer: Writer) => Promise<Result>): Promise<Result>;
}

/** On whose behalf a source is called, and where it may be. */
export interface Visit extends Pick<CallContext, 'correlationId' | 'log' | 'trace'> {
	/** For the columns that say who wrote a row. */
	actorId: string;
	/** With sign-in, the caller's tenant. Without, a mapping may name any. */
	tenantId: string | undefined;
	/** Throws unless the operator allows this host. Call it before every connection. */
	requireHost(host: string, port: number): void;
}
