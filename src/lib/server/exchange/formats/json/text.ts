import { readLiteral, type Literal, type Member } from '../literal';
import type { Span } from '../table';
import { editFields, endsOf, joinPieces, piecesOf, type Frame } from '../cells/pieces';
import { misread } from '../refusal';

/** One record as the file writes it, with whatever comma, key and spaces surround it. */
export class JsonText {
	readonly root: Member;

	constructor(readonly text: string) {
		this.root = readLiteral(text, text.search(/[^\s,]/));
	}

	slice({ start, end }: Span): string {
		return this.text.slice(start, end);
	}

	replace({ start, end }: Span, written: string): string {
		return this.text.slice(0, start) + written + this.text.slice(end);
	}

	keyOf({ key }: Member): string {
		return key ? JSON.parse(this.slice(key)) : '';
	}

	/** The keys that lead to a column. A key may itself hold a dot. */
	pathOf(column: string, object = this.root.value): string[] | undefined {
		for (const member of object.kind === 'object' ? object.members.toReversed() : []) {
			const key = this.keyOf(member);
			if (key === column) return [key];
			const rest =
				column.startsWith(`${key}.`) && this.pathOf(column.slice(key.length + 1), member.value);
			if (rest) return [key, ...rest];
		}
		return undefined;
	}

	fieldOf(column: string): Literal | undefined {
		// In a map of ids to their tags, the list is the whole record.
		if (this.root.value.kind === 'array') return this.root.value;
		const path = this.pathOf(column);
		return path && this.#follow(path).value;
	}

	/** Sets a field, and adds it or the objects around it where they are missing. */
	withField(path: string[], written: string): string {
		const { value, missing } = this.#follow(path);
		if (missing.length === 0) return this.replace(value, written);
		const field = missing
			.map((key) => JSON.stringify(key) + this.#colon)
			.reduceRight(
				(inner, key, at) => key + (at < missing.length - 1 ? `{${inner}}` : inner),
				written
			);
		const isEmpty = this.slice(value) === 'null' || (value.kind === 'object' && !value.members[0]);
		if (isEmpty) return this.replace(value, `{${field}}`);
		if (value.kind !== 'object') throw misread();
		const pieces = [...piecesOf(this.text, value.members), { text: field }];
		return this.replace(value, joinPieces(pieces, this.frameOf(value)));
	}

	/** The record with only some columns. */
	withOnly(columns: string[]): string {
		const prune = (object: Literal, prefix: string): string | undefined =>
			editFields(this.text, object, (member, written) => {
				const name = prefix + this.keyOf(member);
				if (columns.includes(name)) return written;
				return member.value.kind === 'object' && prune(member.value, `${name}.`);
			});
		const { value } = this.root;
		return value.kind === 'object' ? this.replace(value, prune(value, '') ?? '{}') : this.text;
	}

	/** The frame of a list or an object that has members. */
	frameOf(list: Literal): Frame {
		const ends = endsOf(this.text, list.members, list);
		const [first, second] = list.members;
		if (second) return { ...ends, gap: this.text.slice(first?.end, second.start) };
		return { ...ends, gap: /[\r\n]/.test(ends.open) ? `,${ends.open.slice(1)}` : this.inlineGap };
	}

	get inlineGap(): string {
		return this.#colon.endsWith(' ') ? ', ' : ',';
	}

	get #colon(): string {
		const { key, value } = this.root.key ? this.root : (this.root.value.members[0] ?? this.root);
		return key ? this.text.slice(key.end, value.start) : ':';
	}

	#follow(path: string[]): { value: Literal; missing: string[] } {
		let { value } = this.root;
		for (const [at, key] of path.entries()) {
			const found = value.members.findLast((member) => member.key && this.keyOf(member) === key);
			if (!found) return { value, missing: path.slice(at) };
			value = found.value;
		}
		return { value, missing: [] };
	}
}
