import type { Question, Source } from '$lib/contract/source';
import { changeSource } from '../queries';
import { Submission } from '../submission.svelte';

export function openQuestions({ questions }: Source): Question[] {
	return questions.filter(({ answer }) => answer === null);
}

/** Answers to a source's questions, until they are saved. */
export class AnswersDraft {
	readonly submission = new Submission();
	#chosen = $state<Record<string, string>>({});

	constructor(private readonly source: () => Source) {}

	answerTo({ id, answer }: Question): string | null {
		return this.#chosen[id] ?? answer;
	}

	choose({ id }: Question, value: string): void {
		this.#chosen[id] = value;
	}

	get changed(): Question[] {
		return this.source().questions.filter((each) => this.answerTo(each) !== each.answer);
	}

	get isComplete(): boolean {
		return this.source().questions.every((each) => this.answerTo(each) !== null);
	}

	save(): Promise<void> {
		const answers = Object.fromEntries(this.changed.map((each) => [each.id, this.answerTo(each)!]));
		return this.submission.send(async () => {
			await changeSource(this.source().id, { answers });
			this.#chosen = {};
		});
	}
}
