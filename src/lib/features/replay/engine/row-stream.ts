import type { ChangeEvent } from '$lib/contract/msr';
import { rowsIn, rowsOf } from './changes';

const FIRST_FIELD = '"entity_id"';
/** Longer strings each get fresh pages of memory, which costs more than parsing them. */
const BYTES_AT_ONCE = 60_000;
const OPENING = '{"data":[';

/** The comma before what looks like the last row to have begun, or -1. */
function lastBreak(text: string): number {
	const field = text.lastIndexOf(FIRST_FIELD);
	const comma = text.lastIndexOf(',', field);
	return comma >= 0 && text.slice(comma + 1, field).trim() === '{' ? comma : -1;
}

/** Undefined unless the text stops between two rows of the answer's list. */
function rowsBefore(text: string): ChangeEvent[] | undefined {
	try {
		const answer = JSON.parse(`${text}]}`);
		return Object.keys(answer).at(-1) === 'data' ? rowsIn(answer) : undefined;
	} catch {
		return undefined;
	}
}

/**
 * Gives an answer's rows while it arrives. It guesses where a row ends and lets `JSON.parse` confirm
 * the guess, so no JavaScript has to look at every character.
 */
export class RowStream {
	readonly #decoder = new TextDecoder();
	#text = '';
	/** Doubles after a failed guess, so that no answer takes quadratic time. */
	#nextGuessAt = 0;

	add(bytes: Uint8Array): ChangeEvent[] {
		const parts: ChangeEvent[][] = [];
		for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE)
			parts.push(this.#read(bytes.subarray(at, at + BYTES_AT_ONCE)));
		return parts.flat();
	}

	#read(bytes: Uint8Array): ChangeEvent[] {
		this.#text += this.#decoder.decode(bytes, { stream: true });
		if (this.#text.length < this.#nextGuessAt) return [];
		const at = lastBreak(this.#text);
		const rows = at < 0 ? undefined : rowsBefore(this.#text.slice(0, at));
		this.#nextGuessAt = rows ? 0 : 2 * this.#text.length;
		if (rows) this.#text = OPENING + this.#text.slice(at + 1);
		return rows ?? [];
	}

	/** The remaining rows. Throws if the answer was not whole. */
	end(): ChangeEvent[] {
		return rowsOf(this.#text + this.#decoder.decode());
	}
}
