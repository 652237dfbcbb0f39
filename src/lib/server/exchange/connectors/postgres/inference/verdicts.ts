import { isDeepStrictEqual } from 'node:util';
import type { Question } from '$lib/contract/source';
import type { ConnectorContext } from '../../connector';
import type { Profiler } from '../read/profiler';

/** What each step of schema inference works with. */
export interface Inference {
	profiler: Profiler;
	verdicts: Verdicts;
}

/**
 * What the data says of a guess. It `fits` if it agrees but could do so by chance, is in `doubt` if it
 * partly disagrees, and is `silent` if it gives no reason to make the guess at all.
 */
export type Evidence = 'proof' | 'fits' | 'doubt' | 'silent' | 'disproof';

export interface YesOrNo {
	text: string;
	yes: Question['choices'][number];
	no: Question['choices'][number];
	proposesYes: boolean;
}

type Verdict = 'proven' | 'asked' | 'unsuspected' | 'disproven';

interface Stored {
	verdicts: Record<string, Verdict>;
	details: Record<string, unknown>;
}

/**
 * Turns evidence into decisions and questions, and remembers them. Our own pushes change the data, so
 * without this a merge could wipe out a proof, and open a question that blocks its own undo.
 */
export class Verdicts {
	#saved: Stored;

	private constructor(
		private readonly context: Pick<ConnectorContext, 'ask' | 'memory'>,
		private readonly key: string,
		private readonly stored: Stored
	) {
		this.#saved = structuredClone(stored);
	}

	static async load(context: Verdicts['context'], key: string): Promise<Verdicts> {
		const stored = (await context.memory.get<Stored>([key])).get(key);
		return new Verdicts(context, key, stored ?? { verdicts: {}, details: {} });
	}

	of(id: string): Verdict | undefined {
		return this.stored.verdicts[id];
	}

	/** Whether the guess holds: by the evidence, or else by the administrator's answer. */
	decide(id: string, evidence: Evidence, question: YesOrNo): boolean {
		const verdict = (this.stored.verdicts[id] = nextVerdict(this.of(id), evidence));
		if (verdict !== 'asked') return verdict === 'proven';
		const { text, yes, no, proposesYes } = question;
		const proposed = (proposesYes ? yes : no).value;
		return this.context.ask({ id, text, choices: [yes, no], proposed }) === yes.value;
	}

	/** A question's choices stay as they first were, because an answer that is no longer among them is void. */
	choose(question: Omit<Question, 'answer'>): string {
		return this.context.ask(
			this.recall(question.id, this.recall<typeof question>(question.id) ?? question)!
		);
	}

	/** What the data shows now, or else what it last showed. */
	recall<Detail>(id: string, seen?: Detail): Detail | undefined {
		if (seen !== undefined) this.stored.details[id] = seen;
		return this.stored.details[id] as Detail | undefined;
	}

	async save(): Promise<void> {
		if (isDeepStrictEqual(this.stored, this.#saved)) return;
		this.#saved = structuredClone(this.stored);
		await this.context.memory.set(new Map([[this.key, this.#saved]]));
	}
}

function nextVerdict(last: Verdict | undefined, evidence: Evidence): Verdict {
	if (last === 'asked' || last === 'disproven') return last;
	switch (evidence) {
		case 'proof':
			return 'proven';
		case 'fits':
			return last ?? 'asked';
		case 'doubt':
			return 'asked';
		case 'silent':
			return last ?? 'unsuspected';
		case 'disproof':
			return last === 'proven' ? 'asked' : 'disproven';
	}
}
