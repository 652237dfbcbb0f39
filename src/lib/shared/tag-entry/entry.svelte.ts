import { LIMITS } from '$lib/contract/limits';
import { isSystemName, nameKey, nameProblem, tidyName } from '$lib/contract/names';
import type { NameLookup, Tag } from '$lib/contract/tag';
import { counted } from '$lib/contract/wording';
import { may } from '../account/account';
import { failureOf, showFailure } from '../failures/failures';
import { lookUpNames } from './queries';
import { splitNames } from './split-names';

/** One chip. A name that comes from a link or a saved item needs only its text. */
export interface Choice {
	text: string;
	/** Set for an existing tag that was picked in the entry. */
	tag?: Tag;
	/** The user confirmed that this tag should be created. */
	isNew?: boolean;
}

interface Host {
	multiple: () => boolean;
	allowNew: () => boolean;
	forItems: () => boolean;
	mayCreate: (name: string) => boolean;
	add: (choices: Choice[]) => void;
}

/** Turns typed text into choices, and holds the names that need the user's word first. */
export class Entry {
	text = $state('');
	problem = $state<string | null>(null);
	questions = $state.raw<NameLookup[]>([]);
	readonly creatable = $derived(this.questions.filter((question) => this.#canCreate(question)));
	readonly unusable = $derived(this.questions.filter((question) => !this.#canCreate(question)));

	readonly #host: Host;
	/** Look-ups run in turn, so that chips appear in the order they were typed. */
	#lookups: Promise<void> = Promise.resolve();
	#waiting = $state(0);

	constructor(host: Host) {
		this.#host = host;
	}

	get isSettled(): boolean {
		return this.text.trim() === '' && this.#waiting === 0 && this.questions.length === 0;
	}

	/** Asks the server what the text stands for. It never relies on the suggestions on show. */
	commit(): Promise<void> {
		const typed = this.text;
		const names = this.#host.multiple() ? splitNames(typed) : [tidyName(typed)].filter(Boolean);
		this.problem =
			names.length > LIMITS.tagsPerItem
				? `Enter at most ${counted(LIMITS.tagsPerItem, 'tag')} at a time.`
				: (names.map(nameProblem).find(Boolean) ?? null);
		if (this.problem) return this.#lookups;

		this.text = '';
		if (names.length === 0) return this.#lookups;
		this.#dropMistypes();
		this.#waiting++;
		return (this.#lookups = this.#lookups.then(() => this.#lookUp(typed, names)));
	}

	pick(tag: Tag): void {
		this.text = '';
		this.problem = null;
		this.#dropMistypes();
		this.#host.add([{ text: tag.text, tag }]);
	}

	/** Settles a question with an existing tag: a near match, one of a group's, or the one just restored. */
	answer(question: NameLookup, choice: Choice): void {
		this.dismiss([question]);
		this.#host.add([choice]);
	}

	confirmNew(): void {
		const confirmed = this.creatable;
		this.dismiss(confirmed);
		this.#host.add(confirmed.map(({ name }) => ({ text: name, isNew: true })));
	}

	dismiss(questions: NameLookup[]): void {
		this.questions = this.questions.filter((question) => !questions.includes(question));
	}

	/** A field for one tag cannot take the parts of a split one. */
	#tagsFor({ tag, parts = [] }: NameLookup): Tag[] {
		if (tag?.status === 'active') return this.#suits(tag) ? [tag] : [];
		return this.#host.multiple() ? parts : [];
	}

	#suits({ group }: Tag): boolean {
		return !group || !this.#host.forItems();
	}

	#canCreate({ name, tag }: NameLookup): boolean {
		return !tag && !isSystemName(name) && may('editor') && this.#host.mayCreate(name);
	}

	/** Where nothing is being written, a second try replaces the first. It always does a heading. */
	#dropMistypes(): void {
		if (!this.#host.allowNew() || !this.#host.multiple()) this.questions = [];
		else this.dismiss(this.questions.filter(({ tag }) => tag?.status === 'active'));
	}

	async #lookUp(typed: string, names: string[]): Promise<void> {
		try {
			const answers = await lookUp(typed, names);
			const asked = this.questions.map(({ name }) => nameKey(name));
			const open = answers.filter(
				(answer) => this.#tagsFor(answer).length === 0 && !asked.includes(nameKey(answer.name))
			);
			this.questions = [
				...this.questions,
				...open.map((answer) => ({
					...answer,
					near: answer.near.filter((tag) => this.#suits(tag))
				}))
			];
			this.#host.add(
				answers.flatMap((answer) => this.#tagsFor(answer)).map((tag) => ({ text: tag.text, tag }))
			);
		} catch (error) {
			this.text = [typed, this.text].filter(Boolean).join(', ');
			showFailure(failureOf(error), () => this.commit());
		} finally {
			this.#waiting--;
		}
	}
}

/** A pasted `salt, coarse` is one tag when a tag has that very name. */
async function lookUp(typed: string, names: string[]): Promise<NameLookup[]> {
	if (names.length > 1 && !nameProblem(typed)) {
		const whole = await lookUpNames([typed]);
		if (whole[0]?.tag) return whole;
	}
	return lookUpNames(names);
}
