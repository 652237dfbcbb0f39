import type { Examples } from './examples';
import { reused } from './reused';
import { emphasisOf, HASH_SHIFT, rarity, type Terms } from './terms';

/** An example, and how many of the library's it stands for. */
export interface Sampled {
	place: number;
	standsFor: number;
}

export interface Fit {
	/** The weights of the examples that have a tag add up to the regression's estimate for it. */
	weights: Float64Array;
	/** Each example's cosine with the subject. */
	likeness: Float64Array;
}

/** Short texts are alike by chance more often, so they are trusted less. */
const PENALTY = { least: 0.7, forOneTerm: 10 };
/** What all texts have in common, by which a tag's base rate is learned. */
const INTERCEPT = 0.05;
const STEPS = 8;
/** A pair partly repeats its words. */
const PAIR_WEIGHT = 0.7;

const ROOM = {
	terms: reused(Int32Array),
	columns: reused(Int32Array),
	values: reused(Float32Array),
	slots: reused(Int32Array),
	hashes: reused(Int32Array),
	uses: reused(Int32Array),
	inLibrary: reused(Float32Array)
};

/** The terms of some texts, end to end. */
interface Texts {
	terms: Int32Array;
	rows: { pairsFrom: number; end: number; standsFor: number }[];
}

/** TF-IDF vectors of length one, as a sparse matrix. */
interface Vectors {
	/** Row `n` lies between `starts[n]` and `starts[n + 1]`. */
	starts: Int32Array;
	columns: Int32Array;
	values: Float32Array;
	/** Room for a number for each column. */
	sums: Float64Array;
	/** For each row, the squared length of the terms that no other has, which are left out. */
	unshared: Float64Array;
}

/**
 * Ridge regression of tags on terms, in its dual form: one solution weighs the examples for this subject,
 * and serves every tag. Unlike a vote of neighbours, it discounts what alike examples merely repeat.
 */
export function fitRidge(examples: Examples, sample: Sampled[], subject: Terms): Fit {
	const vectors = vectorsOf(gather(examples, sample, subject));
	const size = sample.length;
	const penalty = PENALTY.least + (PENALTY.forOneTerm * (size + 1)) / (vectors.columns.length + 1);
	const onlySubject = new Float64Array(size + 1).fill(1, size);
	const likeness = timesCosines(vectors, onlySubject).subarray(0, size);

	// Conjugate gradients, on (cosines + INTERCEPT + penalty × identity) × weights = likeness + INTERCEPT.
	const weights = new Float64Array(size);
	const residual = likeness.map((cosine) => cosine + INTERCEPT);
	const direction = residual.slice();
	const ones = new Float64Array(size).fill(1);
	let error = dot(residual, residual);
	for (let step = 0; step < STEPS && error > Number.EPSILON; step++) {
		const shared = INTERCEPT * dot(direction, ones);
		const image = timesCosines(vectors, direction);
		for (let row = 0; row < size; row++)
			image[row] = image[row]! + shared + penalty * direction[row]!;
		const stride = error / dot(direction, image);
		for (let row = 0; row < size; row++) {
			weights[row]! += stride * direction[row]!;
			residual[row]! -= stride * image[row]!;
		}
		const earlier = error;
		error = dot(residual, residual);
		for (let row = 0; row < size; row++)
			direction[row] = residual[row]! + (error / earlier) * direction[row]!;
	}
	return { weights, likeness };
}

function dot(one: Float64Array, other: Float64Array): number {
	let sum = 0;
	for (let at = 0; at < one.length; at++) sum += one[at]! * other[at]!;
	return sum;
}

/** Multiplies by the first rows' cosines with each other, without working those out. */
function timesCosines(vectors: Vectors, factors: Float64Array): Float64Array {
	const { starts, columns, values, sums, unshared } = vectors;
	sums.fill(0);
	for (let row = 0; row < factors.length; row++) {
		const factor = factors[row]!;
		if (factor === 0) continue;
		for (let at = starts[row]!, end = starts[row + 1]!; at < end; at++)
			sums[columns[at]!]! += factor * values[at]!;
	}
	const products = new Float64Array(factors.length);
	for (let row = 0; row < factors.length; row++) {
		let product = factors[row]! * unshared[row]!;
		for (let at = starts[row]!, end = starts[row + 1]!; at < end; at++)
			product += sums[columns[at]!]! * values[at]!;
		products[row] = product;
	}
	return products;
}

/** The subject comes last. */
function gather({ words, pairs }: Examples, sample: Sampled[], subject: Terms): Texts {
	const own = subject.words.concat(subject.pairs);
	const terms = ROOM.terms(
		sample.reduce(
			(sum, { place }) => sum + words.lengthOf(place) + pairs.lengthOf(place),
			own.length
		)
	);
	let end = 0;
	const rows = sample.map(({ place, standsFor }) => {
		const pairsFrom = words.copy(place, terms, end);
		end = pairs.copy(place, terms, pairsFrom);
		return { pairsFrom, end, standsFor };
	});
	terms.set(own, end);
	rows.push({ pairsFrom: end + subject.words.length, end: terms.length, standsFor: 0 });
	return { terms, rows };
}

function vectorsOf({ terms, rows }: Texts): Vectors {
	const { columns, width } = numberTerms(terms);
	const [uses, inLibrary] = [ROOM.uses(width), ROOM.inLibrary(width)];
	let [read, written, all] = [0, 0, 0];
	for (const { end, standsFor } of rows) {
		for (; read < end; read++) {
			uses[columns[read]!]!++;
			inLibrary[columns[read]!]! += standsFor;
		}
		all += standsFor;
	}
	// Both are worked out in place. Most terms are in one row, so neighbours tend to have the same rarity.
	const [rarities, kept] = [inLibrary, uses];
	let shared = 0;
	for (let column = 0, earlier = -1; column < width; column++) {
		const having = inLibrary[column]!;
		rarities[column] = having === earlier ? rarities[column - 1]! : rarity(having, all);
		earlier = having;
		kept[column] = uses[column]! > 1 ? shared++ : -1;
	}

	const starts = new Int32Array(rows.length + 1);
	const values = ROOM.values(columns.length);
	const unshared = new Float64Array(rows.length);
	read = 0;
	for (let row = 0; row < rows.length; row++) {
		const { pairsFrom, end } = rows[row]!;
		let [squares, alone] = [0, 0];
		for (; read < end; read++) {
			const column = columns[read]!;
			const value =
				emphasisOf(terms[read]!) * rarities[column]! * (read < pairsFrom ? 1 : PAIR_WEIGHT);
			squares += value * value;
			if (kept[column]! < 0) alone += value * value;
			else {
				columns[written] = kept[column]!;
				values[written++] = value;
			}
		}
		const length = Math.sqrt(squares);
		for (let at = starts[row]!; at < written; at++) values[at]! /= length;
		unshared[row] = alone && alone / squares;
		starts[row + 1] = written;
	}
	return { starts, columns, values, sums: new Float64Array(shared), unshared };
}

/** Gives each distinct hash a column. A `Map` would take several times as long as the regression. */
function numberTerms(terms: Int32Array): { columns: Int32Array; width: number } {
	const columns = ROOM.columns(terms.length);
	const hashes = ROOM.hashes(columns.length + 1);
	const slots = ROOM.slots(2 ** (32 - Math.clz32(columns.length * 1.2)));
	const mask = slots.length - 1;
	let width = 1;
	for (let at = 0; at < terms.length; at++) {
		const hash = terms[at]! >>> HASH_SHIFT;
		let slot = hash & mask;
		while (slots[slot] !== 0 && hashes[slots[slot]!] !== hash) slot = (slot + 1) & mask;
		if (slots[slot] === 0) hashes[(slots[slot] = width++)] = hash;
		columns[at] = slots[slot]!;
	}
	return { columns, width };
}
