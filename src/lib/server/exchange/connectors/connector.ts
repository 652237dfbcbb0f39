import type { Question } from '$lib/contract/source';
import type { z } from '$lib/contract/zod';
import type { Role } from '$lib/server/platform/actor';
import type { CallContext } from '$lib/server/platform/service-client';
import type { TagEdit } from '../tag-edit';

// Everything that a kind of source implements. Each failure that it throws is an `AppError` that
// names the remedy.

export interface Connector<Settings> {
	/** The fields that a request gives for it. `password` is stored sealed, and never shown. */
	settings: z.ZodType<Settings>;
	capabilities: Capabilities;
	naming(settings: Settings): Naming;
	/** The same text for all settings that reach the same items, whatever the account. */
	identify(settings: Settings): string;
	/** The same for its tag rows, where other sources can have them too. */
	identifyRows?(settings: Settings): string | undefined;
	/** Tries the settings, and gives them as they are to be stored. */
	check(settings: Settings, context: ConnectorContext): Promise<Settings>;
	open(settings: Settings, context: ConnectorContext): Remote;
}

export interface Capabilities {
	/** Who may pull, push and change the source. */
	role: Role;
	/**
	 * When writes take effect: all at the end, each as it is made, or only if someone loads the
	 * download into the application.
	 */
	delivery: 'transaction' | 'immediate' | 'download';
	/** How many items to read and edit at a time. */
	batchSize: number;
}

/** What a source's links hold: spellings, ids of its own tag rows, or ids of the TAG service. */
export type Naming = 'spelling' | 'rows' | 'tag_ids';

/** Each method asks the source's questions before it calls `work`. */
export interface Remote {
	read<Result>(work: (reader: Reader) => Promise<Result>): Promise<Result>;
	write<Result>(work: (writer: Writer) => Promise<Result>): Promise<Result>;
	/**
	 * Its writer changes nothing, and gives every refusal that `write` is known to give. Reads do not
	 * show its earlier calls, and a row that it "creates" has a made-up id.
	 */
	preview<Result>(work: (writer: Writer) => Promise<Result>): Promise<Result>;
}

export interface Reader {
	/** Whether the account may be shown only some rows, so that an absence proves nothing. */
	mayHideRows?: boolean;
	/** In batches. It may miss or repeat an item while the source changes, but never ends early. */
	allItems(): AsyncIterable<RemoteItem[]>;
	/** An item that is left out is certainly gone. A writer locks the rest, where it can. */
	items(refs: string[]): Promise<RemoteItem[]>;
	/**
	 * With `wanted`, at least the rows with these ids and, ignoring case, these names, in any scope.
	 * Without, all that this source's items could have.
	 */
	tagRows(wanted?: { ids: string[]; names: string[] }): Promise<TagRow[]>;
}

export interface Writer extends Reader {
	/** By id, for those of these rows that exist. */
	rowUses(ids: string[]): Promise<Map<string, RowUse>>;
	/** What is known without trying. In the `tag_ids` naming, it is given the id. */
	whyNotName(name: string): string | undefined;
	/** Both answer in the order asked, with each row as the source stored it. */
	createRows(rows: NewRow[]): Promise<(TagRow | Refusal)[]>;
	renameRows(rows: TagRow[]): Promise<(TagRow | Refusal)[]>;
	/** For items that `items` has just given. Each is changed whole or refused, by its `addressOf`. */
	editItems(edits: Map<string, TagEdit>): Promise<Map<string, Refusal>>;
	/**
	 * For rows that the push has left with no use. It looks again before it deletes, and answers by
	 * id for those that it keeps.
	 */
	deleteRows(ids: string[]): Promise<Map<string, Refusal>>;
}

export interface RemoteItem {
	ref: string;
	/** Only where one source has items of several types. */
	type?: string;
	title?: string | null;
	url?: string | null;
	/** Plain text. */
	description?: string | null;
	image_url?: string | null;
	/** By their ids, each once, and in the source's order if it has one. */
	tags: string[];
	/** Part of it could not be read, so a tag that is not listed may be there all the same. */
	isPartial?: boolean;
	/**
	 * From a writer, where tag rows have scopes: those whose rows may be added to it, its own first.
	 * Empty if its own is unknown.
	 */
	scopes?: string[];
}

/** An item's ref, after its type only if that is not the one that its source gives its items. */
export function addressOf(
	{ type, ref }: { type?: string; ref: string },
	usualType: string
): string {
	return type === undefined || type === usualType ? ref : `${type}\0${ref}`;
}

export interface TagRow {
	id: string;
	name: string;
	/** Whose row it is, where each user, project or language has its own. It is only compared. */
	scope?: string;
}

export interface NewRow extends Omit<TagRow, 'id'> {
	/** The row that it takes the place of on some items, and is a copy of. */
	copyOf?: string;
	/** The row that a push deleted, and that is to come back whole if it can. */
	restores?: string;
}

export interface RowUse {
	/** How many of this source's items have it. */
	items: number;
	/** Whether other items have it too. A rename would change theirs, so links move instead. */
	isShared: boolean;
	/** What else refers to it or may do so, in words for the preview. Such a row is not deleted. */
	usedBy: string[];
}

/** Why the source did not take one change, as a sentence for the user. */
export interface Refusal {
	reason: string;
	/** Of a rename: `createRows` can give a row of that name, so the links are to move there. */
	needsNewRow?: boolean;
}

/** On whose behalf a source is called, and what Tagwright offers the connector meanwhile. */
export interface ConnectorContext extends Pick<CallContext, 'correlationId' | 'log' | 'trace'> {
	/** For the columns that say who wrote a row. */
	actorId: string;
	/** With OpenID Connect, the caller's tenant. Otherwise a mapping may name any. */
	tenantId: string | undefined;
	/** With sign-in, the server's files are not the caller's. */
	mayReadFiles: boolean;
	/** Throws unless the operator allows this host. Call it before every connection. */
	requireHost(host: string, port: number): void;
	/**
	 * Gives the administrator's answer, or else the proposed one. A push that has asked an unanswered
	 * question is refused, and a transaction is rolled back.
	 */
	ask(question: Omit<Question, 'answer'>): string;
	/** Adds a sentence about a side effect to the preview and the result of a push. */
	warn(sentence: string): void;
	/** Sleeps, shows on the source's page that it does, and throws if the work is cancelled. */
	wait(milliseconds: number): Promise<void>;
	memory: Memory;
}

/**
 * JSON values that last as long as the source, such as the copies of rows that a push changed. Store
 * a copy before its row is written. Outside a pull or a push, nothing is stored.
 */
export interface Memory {
	get<Value>(keys: string[]): Promise<Map<string, Value>>;
	/** What the other sources of the same tag rows keep under these keys. */
	ofNeighbours<Value>(keys: string[]): Promise<Value[]>;
	/** Null deletes a key. */
	set(values: Map<string, unknown>): Promise<void>;
}
