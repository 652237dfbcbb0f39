import { firstPicture, PICTURE_FILE } from './cells/first-picture';
import { contentRank, isOfSomethingElse, ranked } from './headers';
import { cellText, type Cell } from './table';

/** Not a number, a lone address, or an editor's document as JSON. */
const PROSE = /^(?!https?:\S+$|\[?\s*\{\s*").*?\p{L}/isu;
const VALUES_TRIED = 200;

/** What the first rows show of a file's or a database's column. */
export interface Sampled {
	name: string;
	filled: number;
	values: Cell[];
}

/** The best named column of prose, unless another has far more different texts. */
export function guessDescription<Column extends Sampled>(columns: Column[]): Column | undefined {
	const named = ranked(columns, ({ name }) => contentRank('description', name));
	const isProse = (cell: Cell): boolean => typeof cell === 'string' && PROSE.test(cell.trim());
	const prose = named.filter((column) => mostly(column, isProse));
	return firstOfAmple(prose, variety);
}

/** About how many different texts a column has. One that never varies describes nothing. */
function variety({ filled, values }: Sampled): number {
	const { size } = new Set(values);
	return size === 1 && values.length > 1 ? 0 : (filled * size) / values.length;
}

/** A column of web addresses that is named like pictures, or else one of picture files. */
export function guessImage<Column extends Sampled>(columns: Column[]): Column | undefined {
	const named = ranked(columns, ({ name }) => contentRank('image', name));
	const isFile = (cell: Cell): boolean =>
		/^\W*https?:/.test(cellText(cell)) && PICTURE_FILE.test(firstPicture(cellText(cell)) ?? '');
	return (
		firstOfAmple(
			named.filter((column) => mostly(column, (cell) => !!firstPicture(cellText(cell)))),
			({ filled }) => filled
		) ?? columns.find((column) => mostly(column, isFile) && !isOfSomethingElse(column.name))
	);
}

function mostly({ values }: Sampled, fits: (cell: Cell) => boolean): boolean {
	const first = values.slice(0, VALUES_TRIED).filter((cell) => cell !== '[]' && cell !== '{}');
	return first.filter(fits).length > first.length / 2;
}

function firstOfAmple<Column>(
	columns: Column[],
	amount: (column: Column) => number
): Column | undefined {
	const most = Math.max(...columns.map(amount));
	return columns.find((column) => amount(column) > most / 4);
}
