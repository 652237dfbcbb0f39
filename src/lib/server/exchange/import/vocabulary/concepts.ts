import { sql } from 'kysely';
import type { ImportReport, VocabularyRow } from '$lib/contract/import';
import { isSystemName, nameKey } from '$lib/contract/names';
import { idInUri } from '$lib/contract/skos';
import { quoted } from '$lib/contract/wording';
import { fieldOrigins } from '$lib/server/library/origin/fields';
import { lookalikeHolders } from '$lib/server/library/tags/lookalikes';
import { loadTags, tagsById, type StoredTag } from '$lib/server/library/tags/stored-tags';
import { hasRole, type Acting } from '$lib/server/platform/actor';
import { isAnyText, type Scope } from '$lib/server/platform/database';
import { addProblem } from '../../connectors/file/report';

/** By URI, the tag that came from that concept, or that our own export gave it to. It may not be active. */
export async function tagsByUri(
	scope: Scope,
	rows: VocabularyRow[]
): Promise<Map<string, StoredTag>> {
	const uris = rows
		.flatMap(({ uri, parent_uri, replaces = [] }) => [
			uri,
			parent_uri,
			...replaces.map((old) => old.uri)
		])
		.filter((uri) => uri !== undefined);
	if (uris.length === 0) return new Map();
	const own = await tagsById(
		scope,
		uris.flatMap((uri) => idInUri(uri) ?? [])
	);
	const stored = await loadTags(scope, sql`${isAnyText('tag.uri', uris)}`);
	const isActive = ({ state }: StoredTag): number => Number(state.status === 'active');
	// The last one wins.
	stored.sort((first, second) => isActive(first) - isActive(second) || second.key - first.key);
	const pairs = [
		...uris.map((uri) => [uri, own.get(idInUri(uri) ?? '')] as const),
		...stored.map((tag) => [tag.state.uri as string, tag] as const)
	];
	return new Map(
		pairs.flatMap(([uri, tag]) =>
			tag && !tag.isSystem && tag.state.status !== 'removed' ? [[uri, tag]] : []
		)
	);
}

export interface Renames {
	/** By key, each tag's new name. */
	names: Map<number, string>;
	/** The keys of the old names that the file gives to other concepts, and so do not stay as aliases. */
	released: Set<string>;
}

/** Finds the concepts that have a new label. A label that a person has renamed the tag from is not new. */
export async function findRenames(
	acting: Acting,
	rows: VocabularyRow[],
	byUri: Map<string, StoredTag>,
	report: ImportReport
): Promise<Renames> {
	const differing = rows.flatMap(({ line, name, uri = '' }) => {
		const tag = byUri.get(uri);
		const differs = tag?.state.status === 'active' && nameKey(tag.state.text) !== nameKey(name);
		return differs ? { line, name, tag } : [];
	});
	const history = await fieldOrigins(
		acting,
		'tag',
		'text',
		differing.map(({ tag }) => tag.key)
	);
	const holders = await lookalikeHolders(
		acting,
		differing.map(({ name }) => name)
	);
	const wanted = new Map(differing.map((each) => [each.tag.key, each]));
	for (const { name, tag } of differing) {
		const wasLeft = history
			.get(tag.key)
			?.some(
				({ stands, origin, before }) =>
					stands && origin !== 'import' && nameKey(before) === nameKey(name)
			);
		if (wasLeft) wanted.delete(tag.key);
	}

	function objectionTo(name: string, tag: StoredTag): string | undefined {
		if (!hasRole(acting.actor, 'administrator')) return 'Only an administrator can rename a tag.';
		if (isSystemName(name)) return 'That would make it a system tag.';
		const holder = holders.get(nameKey(name)) ?? tag;
		const isLeaving = wanted.has(holder.key) && nameKey(holder.state.text) === nameKey(name);
		if (holder.key === tag.key || isLeaving) return undefined;
		return `That name belongs to the tag ${quoted(holder.state.text)}; merge the two instead.`;
	}
	// A tag that keeps its name may stand in the way of one that was to take it.
	for (let size = Infinity; wanted.size < size;) {
		size = wanted.size;
		for (const { line, name, tag } of wanted.values()) {
			const why = objectionTo(name, tag);
			if (!why) continue;
			wanted.delete(tag.key);
			addProblem(
				report,
				line,
				`${quoted(tag.state.text)} was not renamed to ${quoted(name)}. ${why}`
			);
		}
	}
	const inFile = new Set(rows.map(({ name }) => nameKey(name)));
	const oldNames = [...wanted.values()].map(({ tag }) => nameKey(tag.state.text));
	return {
		names: new Map([...wanted].map(([key, { name }]) => [key, name])),
		released: new Set(oldNames.filter((name) => inFile.has(name)))
	};
}
