import type { ImportOptions } from '$lib/contract/import';
import { counted } from '$lib/contract/wording';
import { LONGEST_MARKUP } from '../cells/plain-text';
import { unreadable } from '../read-errors';
import { walkMarkup, type Attributes, type MarkupVisitor } from '../markup';
import { drain, LONGEST_ROW, tooLong, type Row, type Table } from '../table';
import type { TextFile, TextReader } from '../text';

const SIGNS = /<!doctype netscape-bookmark|<a\s[^<>]{0,4000}\b(add_date|time_added)=/i;
const STRUCTURE = new Set(['a', 'h3', 'dl', 'dt', 'dd']);
const LONGEST_FOLDER = 255;

/** The Netscape format, which browsers and bookmark services export. */
export const bookmarksReader: TextReader = {
	recognises: (head) => /^\s*</.test(head) && SIGNS.test(head),
	open: openBookmarks
};

async function openBookmarks(file: TextFile, options: ImportOptions): Promise<Table> {
	const whole = new BookmarkList(options.tags !== undefined);
	await drain(walkMarkup(file, whole));
	return {
		source: { format: 'bookmarks' },
		notes: whole.notes,
		// The walk has reduced each note to text already.
		implied: { ref: 'url', verbatim: true },
		columns: ['url', 'title', 'tags', 'folder', 'note'],
		rows: () => walkMarkup(file, new BookmarkList())
	};
}

/** A folder is a heading, followed by a list of what is in it. */
class BookmarkList implements MarkupVisitor<Row> {
	readonly containers = ['a', 'h3', 'dl'];
	readonly found: Row[] = [];
	/** The path of each open list. */
	readonly #folders: string[] = [];
	#heading = '';
	#reading?: { name: string; attributes: Attributes; line: number; text: string };
	/** The last bookmark, until it is known whether a note follows it. */
	#last?: { row: Row; note?: string };
	#isInScript = false;
	#isInTerm = false;
	#line = 1;
	readonly #seen = { searches: 0, tags: false, folders: false, isCutOff: false };

	constructor(private readonly areTagsChosen = false) {}

	open(name: string, attributes: Attributes, { line }: { line: number }): void {
		this.#line = line;
		this.#isInScript = name === 'script' || name === 'style';
		if (/^(br|p|li|div)$/.test(name)) this.text('\n');
		if (!STRUCTURE.has(name)) return;
		this.#finish();
		if (name === 'dd' && this.#last) this.#last.note ??= '';
		if (name === 'dt' || name === 'dl') this.end();
		if (name === 'dl')
			this.#folders.push([this.#folders.at(-1), this.#heading].filter(Boolean).join(' > '));
		if (name !== 'dd') this.#heading = '';
		// A description can hold links and headings of its own.
		const isEntry = this.#isInTerm || 'tags' in attributes || 'add_date' in attributes;
		if (isEntry && (name === 'h3' || (name === 'a' && 'href' in attributes))) {
			this.end();
			this.#reading = { name, attributes, line, text: '' };
		}
		this.#isInTerm = name === 'dt';
	}

	text(text: string): void {
		// After a stray <script> or <title>, the parser takes the bookmarks that follow for text.
		if (/<dt><a href=/i.test(text)) {
			throw unreadable(
				`An HTML tag on line ${this.#line} hides the bookmarks below it. Remove it.`
			);
		}
		const last = this.#last;
		if (last?.note !== undefined && last.note.length < LONGEST_MARKUP && !this.#isInScript)
			last.note += text;
		this.#isInScript = false;
		if (!this.#reading) return;
		this.#reading.text += text;
		if (this.#reading.text.length > LONGEST_ROW) throw tooLong(this.#reading.line);
	}

	close(name: string, { isImplied }: { isImplied: boolean }): void {
		if (this.containers.includes(name)) this.#finish();
		if (name !== 'dl') return;
		this.end();
		this.#folders.pop();
		this.#seen.isCutOff = isImplied;
	}

	/** Passes the last bookmark on. */
	end(): void {
		if (!this.#last) return;
		const { row, note } = this.#last;
		row.cells.push(note?.replace(/[^\S\n]+/g, ' ').replace(/ ?\n ?/g, '\n'));
		this.found.push(row);
		this.#last = undefined;
	}

	get notes(): string[] {
		const { searches, tags, folders, isCutOff } = this.#seen;
		return [
			searches > 0 &&
				`The items include ${counted(searches, 'saved search', 'saved searches')} of Firefox, with an address that begins “place:”.`,
			// Where there are no tags, the folders stand in for them.
			folders &&
				tags &&
				!this.areTagsChosen &&
				'To make tags of the folders, choose “folder” as the column of tags.',
			isCutOff && 'The file ends in the middle of its bookmarks. Check that it is complete.'
		].filter((note) => note !== false);
	}

	#finish(): void {
		if (!this.#reading) return;
		const { name, attributes, line, text } = this.#reading;
		const title = text.replace(/\s+/g, ' ').trim();
		this.#reading = undefined;
		if (name === 'a') return this.#add(line, title, attributes);
		const isBrowsers = attributes.personal_toolbar_folder ?? attributes.unfiled_bookmarks_folder;
		this.#heading = isBrowsers ? '' : title.slice(0, LONGEST_FOLDER);
	}

	#add(line: number, title: string, { href = '', tags = '' }: Attributes): void {
		if (href.startsWith('place:')) this.#seen.searches++;
		const names = tags.split(',').filter((name) => name.trim());
		const path = this.#folders.at(-1) ?? '';
		this.#seen.tags ||= names.length > 0;
		this.#seen.folders ||= path !== '';
		// As a list, because a comma in a folder's name separates nothing.
		this.#last = { row: { line, cells: [href, title, names, path ? [path] : []] } };
	}
}
