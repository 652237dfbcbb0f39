import { expect } from 'vitest';

/** A tag is known by the letter that its first name had, whatever is added before or after it. */
export function letterOf(name) {
	return name.replace('#', '')[0];
}

/** Who asked for what, and so what the source must show. A cell is [post, tag, isGiven]. */
export class Ledger {
	/** Ours. Each has its `cells`, a rule's among them. `stands` is when it was last done, or false. */
	works = [];
	/** Each has its `cell`, and when it was made. */
	theirs = [];
	/** Tags that a merge has touched, whose links no longer belong to one tag. */
	mixed = new Set();
	/** Tags that the source has spelled in a second way, which may be a second tag here. */
	untidy = new Set();
	#time = 0;

	constructor(first) {
		this.first = first;
	}

	now() {
		return ++this.#time;
	}

	/** Taking a tag off says little once the pull that brought it has been undone, or redone. */
	get #isUnpulled() {
		return this.works.some(({ isPull, wasTakenBack }) => isPull && wasTakenBack);
	}

	/** Oldest first. A rule that runs in a pull speaks after the source. */
	#edits(post, tag) {
		const ours = this.works.flatMap((work) => work.cells.map((cell) => ({ ...work, cell })));
		return [...this.theirs.map((edit) => ({ ...edit, stands: edit.at, isTheirs: true })), ...ours]
			.filter(({ cell }) => `${cell[0]}` === post && cell[1] === tag)
			.sort((one, other) => one.at - other.at);
	}

	#wasThere(post, tag) {
		return !!this.first[post]?.includes(tag);
	}

	#pulledAt({ at }) {
		return this.works.find((work) => work.isPull && work.at > at).at;
	}

	/** Whether an active tag is to be on a post, or undefined where edits crossed. */
	#isWanted(post, tag) {
		const edits = this.#edits(post, tag);
		const last = edits.at(-1);
		if (!last) return this.#wasThere(post, tag);
		if (last.wasSkipped || (this.#isUnpulled && !last.cell[2] && last.stands)) return undefined;
		if (edits.length === 1) return last.stands ? last.cell[2] : this.#wasThere(post, tag);
		// Our last word holds if we had seen all that the source did.
		const isInformed = edits.every((edit) =>
			edit.isTheirs ? this.#pulledAt(edit) <= last.at : !edit.wasTakenBack
		);
		return !last.isTheirs && isInformed && !this.#isUnpulled ? last.cell[2] : undefined;
	}

	/** A retired tag stays only where it was pulled after our last word on it. */
	#outlastsRetirement(post, tag) {
		const edits = this.#edits(post, tag);
		if (this.#isUnpulled) return undefined;
		if (!edits.some(({ isTheirs, cell }) => isTheirs && cell[2])) return false;
		const words = this.works.filter(({ retires, stands }) => stands && retires === tag);
		const word = words.sort((one, other) => one.stands - other.stands).at(-1);
		// A link that is put back after a push whose reply was lost looks as if that push never arrived.
		if (!word || edits.length > 1 || edits[0].mayHidePush) return undefined;
		return !word.always && this.#pulledAt(edits[0]) > word.stands;
	}

	/** `statuses` has, by letter, those that its tags have here. */
	expectNothingLost(posts, statuses) {
		const isRetired = (tag) => statuses[tag].includes('retired');
		for (const [post, names] of Object.entries(posts)) {
			const letters = names.map(letterOf);
			const isSafe = (tags) =>
				tags.every((tag) => !isRetired(tag) && this.#edits(post, tag).every(({ cell }) => cell[2]));
			const isGiven = (tag) => this.#wasThere(post, tag) || this.#isWanted(post, tag);
			for (const tag of [...'abcde'].filter((each) => !this.mixed.has(each))) {
				const isTwofold = this.untidy.has(tag) || new Set(statuses[tag]).size > 1;
				if (isTwofold && !isSafe([tag])) continue;
				const isWanted = isRetired(tag)
					? this.#outlastsRetirement(post, tag)
					: this.#isWanted(post, tag);
				if (isWanted !== undefined)
					expect(letters.includes(tag), `${tag} on ${post}`).toBe(isWanted);
			}
			const mixed = [...this.mixed];
			if (isSafe(mixed) && mixed.some(isGiven))
				expect(
					letters.some((tag) => this.mixed.has(tag)),
					`a merged tag on ${post}`
				).toBe(true);
		}
	}

	/** With all our work taken back, a link that the source's users left alone is as they wrote it. */
	expectOwnNames(posts, renamed) {
		for (const [post, names] of Object.entries(posts)) {
			const theirs = (tag) => this.#edits(post, tag).filter(({ isTheirs }) => isTheirs);
			const isDropped = (tag) => theirs(tag).some(({ cell }) => !cell[2]);
			for (const tag of 'abcde') {
				const [edit, ...more] = theirs(tag);
				const isCrossed = edit && (this.#wasThere(post, tag) || this.#edits(post, tag).length > 1);
				if (isDropped(tag) || more.length > 0 || isCrossed) continue;
				if (this.mixed.has(tag) && [...this.mixed].some((each) => theirs(each).length > 0))
					continue;
				const own = edit ? [edit.name] : this.#wasThere(post, tag) ? [tag] : [];
				// They may have copied a name that a push gave, or renamed its row.
				const shown = renamed.has(tag) || (edit && !edit.isOwnName) ? letterOf : (name) => name;
				expect(
					names.filter((name) => letterOf(name) === tag).map(shown),
					`${tag} on ${post}, with all taken back`
				).toEqual(own.map(shown));
			}
		}
	}
}
