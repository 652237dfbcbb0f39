import { readList, writeList } from '$lib/shared/account/stored-list';

const LIST = 'left-out-steps';
const MOST_PROPOSALS = 20;
const TEXT_KEPT = 200;

/** The steps that a person has unticked. Thousands would not fit in an address, so the browser keeps them. */
export interface LeftOut {
	id: string;
	/** The proposal's `occ_lock`, for which the places hold. */
	version?: number;
	steps: [place: number, text: string][];
}

interface Placed {
	place: number;
	text: string;
}

export function readLeftOut(id: string): LeftOut {
	return readList<LeftOut>(LIST).find((each) => each.id === id) ?? { id, steps: [] };
}

export function writeLeftOut(id: string, version: number | undefined, steps: Placed[]): LeftOut {
	const leftOut: LeftOut = { id, version, steps: steps.map((step) => [step.place, textOf(step)]) };
	const others = readList<LeftOut>(LIST).filter((each) => each.id !== id);
	writeList(LIST, [...(steps.length > 0 ? [leftOut] : []), ...others].slice(0, MOST_PROPOSALS));
	return leftOut;
}

/** An edit moves steps to other places, so they are found again by their words. */
export function carryOver(leftOut: LeftOut, steps: Placed[]): number[] {
	const texts = new Set(leftOut.steps.map(([, text]) => text));
	return steps.filter((step) => texts.has(textOf(step))).map(({ place }) => place);
}

function textOf({ text }: Placed): string {
	return text.slice(0, TEXT_KEPT);
}
