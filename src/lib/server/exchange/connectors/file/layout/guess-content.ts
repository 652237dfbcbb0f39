import { firstPicture, PICTURE_FILE } from '../../../formats/cells/first-picture';
import { contentRank, isOfSomethingElse, ranked } from '../../../formats/headers';
import { cellText } from '../../../formats/table';
import type { Column } from './profile';

/** The best named column of prose, unless another is far fuller. */
export function guessDescription(columns: Column[]): Column | undefined {
	const named = ranked(columns, ({ name }) => contentRank('description', name));
	return bestFilled(named.filter((column) => column.share(/^(?!https?:\S+$).*?\p{L}/isu) > 0.5));
}

/** A column of web addresses that is named like pictures, or else one of picture files. */
export function guessImage(columns: Column[]): Column | undefined {
	function holds({ values }: Column, pattern: RegExp): boolean {
		const first = values.slice(0, 200);
		const matching = first.filter((cell) => pattern.test(firstPicture(cellText(cell)) ?? ''));
		return matching.length > first.length / 2;
	}
	const named = ranked(columns, ({ name }) => contentRank('image', name));
	return (
		bestFilled(named.filter((column) => holds(column, /./))) ??
		columns.find(
			(column) =>
				!isOfSomethingElse(column.name) &&
				column.share(/^\W*https?:/) > 0.5 &&
				holds(column, PICTURE_FILE)
		)
	);
}

function bestFilled(columns: Column[]): Column | undefined {
	const most = Math.max(...columns.map(({ filled }) => filled));
	return columns.find(({ filled }) => filled > most / 4);
}
