import { createHash } from 'node:crypto';
import type { ImportLayout } from '$lib/contract/import';
import type { Scope } from '$lib/server/platform/database';
import type { StoredFile } from '$lib/server/platform/source-tables';
import { arriving, combineEdits, leaving, type TagEdit } from '../../tag-edit';
import type { Memory } from '../connector';
import type { EditedItem, EditOf } from './rewrite/find-items';
import { rewriteFile, type Rewrite, type RewriteOptions } from './rewrite/rewrite-file';
import { isStored, withStoredFile } from './stored-file';

// A download that comes back as the source's update has lost what its edits took out: rows, quotes,
// spaces. So the next download is made from the file that it was made from, and an undo loses nothing.

const DOWNLOADS_KEPT = 5;
const DOWNLOAD_KEYS = 'downloads';

/** How a download was made. */
interface Recipe {
	original: Pick<StoredFile, 'id' | 'bytes' | 'layout'>;
	items: Pick<EditedItem, 'type' | 'ref' | 'tags' | 'edit'>[];
}

export interface Download extends Pick<RewriteOptions, 'onlyChanged'> {
	write(bytes: Uint8Array): Promise<void>;
}

/** Writes a source's file with these edits, and gives those that it left out, each with the reason. */
export function downloadFile(
	scope: Scope,
	file: StoredFile,
	editOf: EditOf,
	options: Download & { memory: Memory }
): Promise<Map<TagEdit, string>> {
	const { memory, onlyChanged } = options;
	return withStoredFile(scope, file, async (upload) => {
		const ownKey = await keyOf(file.layout, upload.chunks());
		async function send(
			original: Recipe['original'],
			rewrite: Rewrite
		): Promise<Rewrite['refused']> {
			const key = await keyOf(file.layout, rewrite.output, options.write);
			if (!onlyChanged && rewrite.written.length > 0)
				await remember(memory, key, recipeOf(original, rewrite), ownKey);
			return rewrite.refused;
		}

		const recipe = onlyChanged ? undefined : (await memory.get<Recipe>([ownKey])).get(ownKey);
		if (recipe && (await isStored(scope, recipe.original.id))) {
			const refused = await withStoredFile(scope, recipe.original, async (original) => {
				const combined = new Set<TagEdit>();
				const both = afterEarlier(recipe, editOf, combined);
				const rewrite = await rewriteFile(original, recipe.original.layout, both, options);
				// An item that is refused would be written as it was before the earlier download.
				const losesAny = [...rewrite.refused.keys()].some((edit) => combined.has(edit));
				return losesAny ? undefined : send(recipe.original, rewrite);
			});
			if (refused) return refused;
		}
		return send(file, await rewriteFile(upload, file.layout, editOf, options));
	});
}

/** The edits of an earlier download, followed by today's. Each such is added to `combined`. */
function afterEarlier({ items }: Recipe, todays: EditOf, combined: Set<TagEdit>): EditOf {
	const known = new Map(items.map((item) => [JSON.stringify([item.type, item.ref]), item]));
	return (item) => {
		const [earlier, today] = [known.get(JSON.stringify([item.type, item.ref])), todays(item)];
		if (!earlier) return today;
		const edit = today ? combineEdits(earlier.tags, earlier.edit, today) : earlier.edit;
		combined.add(edit);
		return arriving(edit).length + leaving(edit).length > 0 ? edit : undefined;
	};
}

/** The same for the same bytes, as long as the same items and tags are read from them. */
async function keyOf(
	{ sheet, header, ref, type, tags, separator, whole_names }: ImportLayout,
	chunks: AsyncIterable<Uint8Array>,
	passOn?: Download['write']
): Promise<string> {
	const reading = JSON.stringify([sheet, header, ref, type, tags, separator, whole_names]);
	const hash = createHash('sha256').update(reading);
	for await (const bytes of chunks) {
		hash.update(bytes);
		if (bytes.length > 0) await passOn?.(bytes);
	}
	return `download ${hash.digest('hex')}`;
}

function recipeOf({ id, bytes, layout }: Recipe['original'], { written }: Rewrite): Recipe {
	const items = written.map(({ type, ref, tags, edit }) => ({ type, ref, tags, edit }));
	return { original: { id, bytes, layout }, items };
}

/** Forgets all but the latest downloads and the one that is the source's file now. */
async function remember(
	memory: Memory,
	key: string,
	recipe: Recipe,
	ownKey: string
): Promise<void> {
	const known = (await memory.get<string[]>([DOWNLOAD_KEYS])).get(DOWNLOAD_KEYS) ?? [];
	const kept = [...new Set([key, ownKey, ...known])].slice(0, DOWNLOADS_KEPT + 1);
	const forgotten = known.filter((each) => !kept.includes(each));
	await memory.set(
		new Map<string, unknown>([
			...forgotten.map((each) => [each, null] as const),
			[key, recipe],
			[DOWNLOAD_KEYS, kept]
		])
	);
}
