import type { VocabularyRow } from '$lib/contract/import';
import { isSystemName, nameKey } from '$lib/contract/names';
import { isUri } from '$lib/contract/skos';
import { quoted } from '$lib/contract/wording';
import type { Row } from '../../formats/table';
import type { Path } from '../../connectors/file/names/meaning';
import {
	labelsOf,
	qualified,
	sharedNames,
	type NeedsParent
} from '../../connectors/file/names/namesakes';
import type { RowReader } from '../../connectors/file/row-reader';
import { IdTree } from './id-tree';

/** How tables say that there is no parent. */
const NO_PARENT = /^(0|-1|null|none|\\N)?$/i;

type Fault = { fault: string };

/** The tree that a whole vocabulary describes, since a parent may stand after its children. */
export class FileTree {
	/** Every tag of the file, with its parent if it has one. */
	readonly #parents = new Map<string, string | undefined>();
	readonly #uris = new Map<string | undefined, string>();
	readonly #depths = new Map<string, number>();
	/** Tags that are really named like the lack of a parent. */
	readonly #oddNames = new Set<string>();
	readonly #ids?: IdTree;
	#shared = new Set<string>();
	/** The names that were given their parent's, to tell them from others. */
	readonly toldApart = new Set<string>();

	private constructor(private readonly reader: RowReader) {
		if (reader.layout.parent_refers_to) this.#ids = new IdTree(this.#needsParent);
	}

	static async read(reader: RowReader): Promise<FileTree> {
		const tree = new FileTree(reader);
		await tree.#survey();
		const taken = new Set<string>();
		for await (const row of reader.soundRows()) {
			const line = tree.lineOf(row);
			if ('fault' in line) continue;
			tree.#add(line.names);
			const [name, uri] = [line.names.at(-1), reader.text(row, 'uri')];
			if (!isUri(uri) || taken.has(uri) || tree.#uris.has(name)) continue;
			tree.#uris.set(name, uri);
			taken.add(uri);
		}
		for (const name of tree.#parents.keys()) tree.#measure(name);
		return tree;
	}

	get names(): Iterable<string> {
		return this.#parents.keys();
	}

	/** Its depth lets every parent be imported before its children. */
	placeOf(name: string): Pick<VocabularyRow, 'parent' | 'depth' | 'uri' | 'parent_uri'> {
		const [parent, depth] = [this.#parents.get(name), this.#depths.get(name) || undefined];
		return { parent, depth, uri: this.#uris.get(name), parent_uri: this.#uris.get(parent) };
	}

	/** The names of a row's tag and of the ancestors that it gives, and why a parent was left out. */
	lineOf(row: Row): { names: Path; problem?: string } | Fault {
		const [own, above] = [this.#ownPath(row), this.#parentPath(row)];
		if ('fault' in own) return own;
		const path = 'fault' in above ? own : joined(above, own);
		if (path.length > 1 && path.some(isSystemName))
			return { names: own.slice(-1), problem: 'System tags cannot have a parent or children.' };
		const names = this.#labelsOf(row, path).map((label) => this.reader.spelling(label) as string);
		const name = names.at(-1) as string;
		if (nameKey(name) !== nameKey(own.at(-1) as string)) this.toldApart.add(name);
		return { names, problem: 'fault' in above ? above.fault : undefined };
	}

	/** The parents after the first, which a tag cannot have. */
	otherParentsOf(row: Row): string[] {
		return this.#parentsIn(row)
			.slice(1)
			.map((text) => this.#ids?.labelOf(text) ?? text);
	}

	/** Why the tree does not have this tag under this parent, if it does not. */
	objectionTo(name: string, parent: string): string | undefined {
		const kept = this.#parents.get(name);
		if (kept === parent) return undefined;
		return kept
			? `A tag can have only one parent, and ${quoted(name)} is already under ${quoted(kept)}.`
			: `It would put ${quoted(name)} under itself.`;
	}

	get #hasPaths(): boolean {
		const { paths, format } = this.reader.layout;
		return paths !== undefined || format === 'outline';
	}

	async #survey(): Promise<void> {
		const { reader } = this;
		if (!this.#hasPaths && !reader.layout.parent) return;
		const paths: Path[] = [];
		for await (const row of reader.soundRows()) {
			const own = this.#ownPath(row);
			if ('fault' in own) continue;
			const [id, [parent = '']] = [reader.text(row, 'parent_refers_to'), this.#parentsIn(row)];
			const name = own.at(-1) as string;
			if (id) this.#ids?.add(id, name, parent);
			if (NO_PARENT.test(name)) this.#oddNames.add(name);
			if (this.#ids || !this.#hasPaths) continue;
			const above = this.#parentPath(row);
			paths.push('fault' in above ? own : joined(above, own));
		}
		this.#shared = this.#ids?.shared ?? new Set(sharedNames(paths));
	}

	/** A tag that the library has in that place keeps its name when a namesake turns up. */
	readonly #needsParent: NeedsParent = (name, parent) => {
		const { stored } = this.reader;
		if (stored.hasUnder(name, parent)) return false;
		return this.#shared.has(nameKey(name)) || stored.has(qualified(name, parent));
	};

	#labelsOf(row: Row, path: Path): Path {
		if (!this.#ids) return this.#hasPaths ? labelsOf(path, this.#needsParent) : path;
		const [id, [parent = '']] = [this.reader.text(row, 'parent_refers_to'), this.#parentsIn(row)];
		const own = this.#ids.labelFor(id, path.at(-1)) ?? (path.at(-1) as string);
		const above = this.#ids.labelFor(parent, path.at(-2));
		return above ? [above, own] : [...path.slice(0, -1), own];
	}

	#ownPath(row: Row): Path | Fault {
		const { reader } = this;
		const cell = reader.cell(row, 'name');
		if (reader.layout.format !== 'outline' || !Array.isArray(cell))
			return this.#pathOf(reader.text(row, 'name'));
		const steps = cell.map((step) => reader.spelling(step));
		return steps.find((step) => typeof step !== 'string') ?? (steps as Path);
	}

	#parentsIn(row: Row): string[] {
		const cell = this.reader.cell(row, 'parent');
		return Array.isArray(cell) ? cell : [this.reader.text(row, 'parent')];
	}

	#parentPath(row: Row): Path | Fault {
		const [text = ''] = this.#parentsIn(row);
		if (!this.#ids) {
			const isNone = !text || (NO_PARENT.test(text) && !this.#oddNames.has(text));
			return isNone ? [] : this.#pathOf(text);
		}
		const name = this.#ids.nameOf(text);
		if (name) return [name];
		return NO_PARENT.test(text) ? [] : { fault: `No row has the id ${quoted(text)}.` };
	}

	#pathOf(text: string): Path | Fault {
		const spelling = this.reader.spelling(text);
		return typeof spelling === 'string' ? this.reader.meaningOf(spelling) : spelling;
	}

	#add(names: Path): void {
		for (const [at, name] of names.entries())
			this.#parents.set(name, this.#parents.get(name) ?? names[at - 1]);
	}

	/** A loop is cut where it closes. */
	#measure(name: string): void {
		const line = new Set<string>();
		let at: string | undefined = name;
		for (; at !== undefined && !this.#depths.has(at); at = this.#parents.get(at)) {
			line.add(at);
			if (line.has(this.#parents.get(at) as string)) this.#parents.set(at, undefined);
		}
		let depth = at === undefined ? -1 : (this.#depths.get(at) as number);
		for (const each of [...line].reverse()) this.#depths.set(each, ++depth);
	}
}

/** A name that is a path may repeat its parent. */
function joined(above: Path, own: Path): Path {
	const repeats = own.length > 1 && nameKey(own.at(-2) as string) === nameKey(above.at(-1) ?? '');
	if (!repeats) return [...above, ...own];
	return own.length > above.length ? own : [...above, ...own.slice(-1)];
}
