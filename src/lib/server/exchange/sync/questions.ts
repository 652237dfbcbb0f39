import { isDeepStrictEqual } from 'node:util';
import { toStorable } from '$lib/contract/fields';
import type { Question } from '$lib/contract/source';
import { quoted } from '$lib/contract/wording';
import type { Database } from '$lib/server/platform/database';
import { AppError, invalidField } from '$lib/server/platform/errors';
import type { StoredQuestion, StoredSource } from '$lib/server/platform/source-tables';

/** The questions that a connector asks during one read, preview or push. */
export class Questions {
	readonly #asked = new Map<string, StoredQuestion>();
	#isWriting = false;

	constructor(private readonly source: StoredSource) {}

	ask({ id, text, choices, proposed }: Omit<Question, 'answer'>): string {
		const given = this.source.questions.find((question) => question.id === id)?.answer;
		const answer = choices.find(({ value }) => value === given)?.value ?? null;
		const question = { id, text: toStorable(text), choices, proposed, answer };
		if (!this.#asked.has(id))
			this.#asked.set(id, this.#isWriting ? { ...question, is_of_push: true } : question);
		return answer ?? proposed;
	}

	/** Runs a push's work, unless a question is open before it or is opened by it. */
	async guard<Result>(work: () => Promise<Result>): Promise<Result> {
		this.#requireAnswers();
		this.#isWriting = true;
		const result = await work();
		this.#requireAnswers();
		return result;
	}

	/** An open question ends when it is no longer asked. An answer is kept, and can be changed. */
	after(stored: StoredQuestion[]): StoredQuestion[] {
		const answers = new Map(stored.map(({ id, answer }) => [id, answer]));
		const asked = [...this.#asked.values()].map((question) => ({
			...question,
			answer:
				question.choices.find(({ value }) => value === answers.get(question.id))?.value ?? null
		}));
		const kept = stored.filter(
			({ id, answer, is_of_push }) =>
				!this.#asked.has(id) && (answer !== null || (is_of_push && !this.#isWriting))
		);
		return [...asked, ...kept];
	}

	async save(db: Database): Promise<void> {
		if (isDeepStrictEqual(this.after(this.source.questions), this.source.questions)) return;
		const { key } = this.source;
		await db.transaction().execute(async (db) => {
			// The row is locked, because someone may answer a question while a pull is asking it.
			const row = await db
				.selectFrom('source')
				.select('questions')
				.where('key', '=', key)
				.forNoKeyUpdate()
				.executeTakeFirst();
			const questions = JSON.stringify(this.after(row?.questions ?? []));
			await db.updateTable('source').set({ questions }).where('key', '=', key).execute();
		});
	}

	#requireAnswers(): void {
		if ([...this.#asked.values()].some(({ answer }) => answer === null))
			throw new AppError('SOURCE_HAS_QUESTIONS', { name: quoted(this.source.name) });
	}
}

export function withAnswers(
	questions: StoredQuestion[],
	answers: Record<string, string> = {}
): StoredQuestion[] {
	const given = new Map(Object.entries(answers));
	for (const [id, value] of given) {
		const question = questions.find((each) => each.id === id);
		if (!question) throw invalidField('answers', `This source has no question ${quoted(id)}.`);
		if (!question.choices.some((choice) => choice.value === value))
			throw invalidField('answers', `${quoted(value)} is not one of that question’s answers.`);
	}
	return questions.map((each) => ({ ...each, answer: given.get(each.id) ?? each.answer }));
}
