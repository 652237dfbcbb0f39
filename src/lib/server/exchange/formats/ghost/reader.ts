import type { ImportOptions } from '$lib/contract/import';
import { counted, listed } from '$lib/contract/wording';
import { append } from '$lib/server/platform/group-by';
import { unreadable } from '../read-errors';
import { jsonReader } from '../json/reader';
import { isObject, namesIn, parseJson } from '../cells/json-records';
import { walkJson, type Container } from '../json/walker';
import { drain, type Row, type Table } from '../table';
import type { TextFile, TextReader } from '../text';

/** The admin page wraps the lists in `db` and `data`. Other tools leave out one or both. */
const LIST_PATH = /^(?:db\.)?(?:data\.)?(posts|tags|posts_tags)$/;
const SIGNS = /"(exported_on|posts|posts_tags)"\s*:|^\s*\{\s*"(db|data|tags)"\s*:/;
/** Tags and links are held in memory. */
const MOST_HELD = 2_000_000;

interface Member {
	list: string;
	line: number;
	/** Undefined if it is no JSON object. */
	record?: Record<string, unknown>;
}

interface Tagging {
	names: Map<string, string>;
	/** Each post's tags, by their ids. */
	links: Map<string, { tag: string; order: number }[]>;
}

/** Ghost's export, in which posts, tags and the links between them are three lists. */
export const ghostReader: TextReader = {
	recognises: (head, { sheet }) => !sheet && /^\s*\{/.test(head) && SIGNS.test(head),
	open: openGhost
};

async function openGhost(file: TextFile, options: ImportOptions): Promise<Table> {
	if (!(await isGhost(file))) return jsonReader.open(file, options);
	const tagging = await readTagging(file);
	return {
		source: { format: 'ghost' },
		notes: notesOn(tagging),
		columns: ['id', 'title', 'slug', 'tags', 'post type', 'status', 'excerpt', 'feature image'],
		// Its own uploads have a placeholder in place of the site's address, which the report should say.
		implied: { image: 'feature image' },
		async *rows() {
			for await (const posts of membersOf(file, ['posts'])) {
				yield posts.map((post) => toRow(post, tagging));
			}
		}
	};
}

function listName({ isArray, path }: Container): string {
	return (isArray && LIST_PATH.exec(path?.join('.') ?? '')?.[1]) || '';
}

/** The start of a file cannot tell: the lists come in any order. */
async function isGhost(file: TextFile): Promise<boolean> {
	let [hasPosts, hasLinks] = [false, false];
	function closed(container: Container): void {
		const name = listName(container);
		hasPosts ||= name === 'posts';
		hasLinks ||= name === 'posts_tags' || (name !== '' && container.path?.[0] === 'db');
	}
	try {
		await drain(walkJson(file, { entersArrays: true, closed }));
	} catch {
		// It may be JSON Lines. If it is broken, the JSON reader says where.
		return false;
	}
	return hasPosts && hasLinks;
}

async function* membersOf(file: TextFile, lists: string[]): AsyncGenerator<Member[]> {
	const wants = (container: Container): boolean => lists.includes(listName(container));
	for await (const members of walkJson(file, { entersArrays: true, wants })) {
		yield members.map(({ text, line, container }) => {
			const record = parseJson(text, line);
			return { list: listName(container), line, record: isObject(record) ? record : undefined };
		});
	}
}

async function readTagging(file: TextFile): Promise<Tagging> {
	const { names, links }: Tagging = { names: new Map(), links: new Map() };
	let held = 0;
	for await (const members of membersOf(file, ['tags', 'posts_tags'])) {
		if ((held += members.length) > MOST_HELD) {
			throw unreadable(
				`The file has more than the limit of ${counted(MOST_HELD, 'tag')} and links.`
			);
		}
		for (const { list, line, record } of members) {
			// Nobody could tell which posts had lost a tag.
			if (!record) throw unreadable(`The entry of “${list}” on line ${line} is not valid JSON.`);
			if (list === 'tags') names.set(textOf(record.id), textOf(record.name ?? record.slug));
			else {
				const post = textOf(record.post_id);
				const link = { tag: textOf(record.tag_id), order: Number(textOf(record.sort_order)) };
				append(links, post, link);
			}
		}
	}
	return { names, links };
}

function toRow({ line, record: post }: Member, { names, links }: Tagging): Row {
	if (!post) return { line, cells: [], fault: 'It is not valid JSON.' };
	const [id, slug] = [textOf(post.id), textOf(post.slug)];
	const own = links.get(id)?.toSorted((a, b) => a.order - b.order) ?? [];
	const tags = [...own.flatMap(({ tag }) => names.get(tag) ?? []), ...namesIn(post.tags)];
	const unknown = own.filter(({ tag }) => !names.has(tag)).map(({ tag }) => tag.slice(0, 40));
	// Before version 3, a page was a post with a flag.
	const type = textOf(post.type) || (post.page ? 'page' : 'post');
	const text = textOf(post.custom_excerpt || post.html || post.plaintext);
	const image = textOf(post.feature_image ?? post.image);
	return {
		line,
		cells: [id || slug, textOf(post.title), slug, tags, type, textOf(post.status), text, image],
		warnings:
			unknown.length > 0 ? [`The file has no tag with the id ${listed(unknown)}.`] : undefined
	};
}

function notesOn({ names, links }: Tagging): string[] {
	const linked = new Set([...links.values()].flat().map(({ tag }) => tag));
	const used = [...names].filter(([id]) => linked.has(id)).map(([, name]) => name.slice(0, 40));
	const internal = used.filter((name) => name.startsWith('#'));
	const unused = links.size > 0 ? names.size - used.length : 0;
	return [
		internal.length > 0 &&
			`Ghost’s internal tags are imported too, with their #: ${listed(internal)}.`,
		unused > 0 && `Left out: ${counted(unused, 'tag')} that no post has.`
	].filter((note) => note !== false);
}

function textOf(value: unknown): string {
	return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}
