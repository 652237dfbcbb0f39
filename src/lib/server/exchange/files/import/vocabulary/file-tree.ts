import { isSystemName, nameKey } from '$lib/contract/names';
import { quoted } from '$lib/contract/wording';
import type { Row } from '../formats/table';
import type { Path } from '../names/meaning';
import { labelsOf, sharedNames } from '../names/namesakes';
import type { RowReader } from '../row-reader';

/** How tables that refer to parents by id say that there is none. */
const NO_PARENT = /^(0|-1|null|none|\\N)?$/i;

type Fault = { fault: string };

/** The tree that a whole vocabulary describes, since a parent may stand after its children. */
export class FileTree {
	/** Every tag of the file, with its parent if it has one. */
	readonly #parents = new Map<string, string | undefined>();
	readonly #depths = new Map<string, number>();
	readonly #namesById = new Map<string, string>();
	#shared = new Set<string>();

	private constructor(private readonly reader: RowReader) {}

	static async read(reader: RowReader): Promise<FileTree> {
		const tree = new FileTree(reader);
		await tree.#survey();
		for await (const row of reader.soundRows()) {
			const line = tree.lineOf(row);
			if (!('fault' in line)) tree.#add(line.names);
		}
		for (const name of tree.#parents.keys()) tree.#measure(name);
		return tree;
	}

	get names(): Iterable<string> {
		return this.#parents.keys();
	}

	/** Its depth lets every parent be imported before its children. */
	placeOf(name: string): { parent?: string; depth?: number } {
		return { parent: this.#parents.get(name), depth: this.#depths.get(name) || undefined };
	}

	/** The names of a row's tag and of the ancestors that it gives, and why a parent was left out. */
	lineOf(row: Row): { names: Path; problem?: string } | Fault {
		const [own, above] = [this.#ownPath(row), this.#parentPath(row)];
		if ('fault' in own) return own;
		const path = 'fault' in above ? own : [...above, ...own];
		if (path.length > 1 && path.some(isSystemName))
			return { names: own.slice(-1), problem: 'System tags have no parents and no children.' };
		const labels = this.#hasPaths
			? labelsOf(
					path,
					(name, full) => this.#shared.has(nameKey(name)) || this.reader.isStored(full)
				)
			: path;
		const names = labels.map((label) => this.reader.spelling(label) as string);
		return { names, problem: 'fault' in above ? above.fault : undefined };
	}

	/** Why the tree does not have this tag under this parent, if it does not. */
	objectionTo(name: string, parent: string): string | undefined {
		const kept = this.#parents.get(name);
		if (kept === parent) return undefined;
		return kept
			? `A tag has one parent, and ${quoted(name)} is under ${quoted(kept)}.`
			: `It would put ${quoted(name)} under itself.`;
	}

	get #hasPaths(): boolean {
		const { paths, format } = this.reader.layout;
		return paths !== undefined || format === 'outline';
	}

	async #survey(): Promise<void> {
		const { reader } = this;
		if (!this.#hasPaths && !reader.layout.parent_refers_to) return;
		const paths: Path[] = [];
		for await (const row of reader.soundRows()) {
			const [own, above] = [this.#ownPath(row), this.#parentPath(row)];
			if ('fault' in own) continue;
			const id = reader.text(row, 'parent_refers_to');
			if (id) this.#namesById.set(id, own.at(-1) as string);
			else paths.push('fault' in above ? own : [...above, ...own]);
		}
		this.#shared = new Set(this.#hasPaths ? sharedNames(paths) : []);
	}

	#ownPath(row: Row): Path | Fault {
		const { reader } = this;
		const cell = reader.cell(row, 'name');
		if (reader.layout.format !== 'outline' || !Array.isArray(cell))
			return this.#pathOf(reader.name(row, 'name'));
		const steps = cell.map((step) => reader.spelling(step));
		return steps.find((step) => typeof step !== 'string') ?? (steps as Path);
	}

	#parentPath(row: Row): Path | Fault {
		const { reader } = this;
		const cell = reader.cell(row, 'parent');
		const [text = ''] = Array.isArray(cell) ? cell : [reader.text(row, 'parent')];
		if (!reader.layout.parent_refers_to) return text ? this.#pathOf(text) : [];
		const name = this.#namesById.get(text);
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
