/** A list as it was written, so that it can be put together again with the same spacing. */
export interface Written {
	opening: string;
	/** A gap is the separator before a part, with the spaces around it. */
	parts: { text: string; gap?: string }[];
	closing: string;
	usualGap: string;
}

export function splitText(cell: string, mark: string, defaultGap: string): Written {
	return fromPieces(cell.trim() ? cell.split(mark) : [], mark, defaultGap);
}

/** The cell must be a valid JSON array. */
export function splitJsonArray(cell: string): Written {
	const [start, end] = [cell.indexOf('[') + 1, cell.lastIndexOf(']')];
	const inside = cell.slice(start, end);
	const pieces: string[] = [];
	let depth = 0;
	let pieceStart = 0;
	for (const { 0: token, index } of inside.matchAll(/"(?:[^"\\]|\\.)*"|[[\]{},]/g)) {
		if (token === '[' || token === '{') depth++;
		else if (token === ']' || token === '}') depth--;
		else if (token === ',' && depth === 0) {
			pieces.push(inside.slice(pieceStart, index));
			pieceStart = index + 1;
		}
	}
	if (inside.trim()) pieces.push(inside.slice(pieceStart));
	const list = fromPieces(pieces, ',', ', ');
	return {
		...list,
		opening: cell.slice(0, start) + list.opening,
		closing: list.closing + cell.slice(end)
	};
}

function fromPieces(pieces: string[], mark: string, defaultGap: string): Written {
	const parts: Written['parts'] = [];
	let opening = '';
	let trailing = '';
	for (const piece of pieces) {
		const text = piece.trim();
		const leading = piece.slice(0, piece.length - piece.trimStart().length);
		if (parts.length === 0) opening = leading;
		parts.push({ text, gap: parts.length === 0 ? undefined : trailing + mark + leading });
		trailing = piece.slice(leading.length + text.length);
	}
	const usualGap = parts.find(({ text, gap }) => text && gap)?.gap ?? defaultGap;
	return { opening, parts, closing: trailing, usualGap };
}
