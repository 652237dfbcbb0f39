import { expect } from 'vitest';
import { letterOf } from './ledger';
import { Story } from './story';

/** A story with standing rules, and with answers to retired names that are in use again. */
export class RuleStory extends Story {
	/** The items that have `tag` are to gain or lose `other`. */
	async saveItemRule({ tag, other, effect, apply_now }) {
		const [when, then] = [await this.ours(tag), (await this.ours(other)) ?? { text: other }];
		if (!when || tag === other) return;
		const before = await this.api.library();
		const request = {
			kind: 'save_rule',
			when: { tag: [when.text] },
			[effect]: [then.text],
			create_missing: effect === 'add',
			apply_now
		};
		const { result } = (await this.attempt(request, {})) ?? {};
		if (!result) return;
		const { works, theirs, mixed } = this.ledger;
		const cells = [...works.flatMap((work) => work.cells), ...theirs.map(({ cell }) => cell)];
		const after = await this.api.library();
		if (!apply_now) return expect(after).toEqual(before);
		for (const [post, names] of Object.entries(after)) {
			// It also wants the tag where it found it, which outlasts the undo of what put it there.
			if (effect === 'add' && [when, then].every(({ text }) => before[post].includes(text)))
				works.at(-1).cells.push([post, other, true]);
			const mayBeVetoed = cells.some(([each, letter]) => `${each}` === post && letter === other);
			if (names.includes(when.text) && !mayBeVetoed && !mixed.has(other))
				expect(names.includes(then.text), `the rule, on ${post}`).toBe(effect === 'add');
		}
	}

	async saveNameRule({ apply_now }) {
		await this.attempt(
			{
				kind: 'save_rule',
				name: `Tidy ${this.ledger.now()}`,
				steps: [{ strip_start: '#' }],
				apply_now
			},
			{}
		);
	}

	async #rule(pick) {
		const rules = await this.api.read('/api/rules');
		return rules[pick % rules.length];
	}

	async pauseRule({ pick }) {
		const rule = await this.#rule(pick);
		if (rule) await this.attempt({ kind: 'save_rule', rule_id: rule.id, paused: !rule.paused }, {});
	}

	async deleteRule({ pick, remove_tags }) {
		const rule = await this.#rule(pick);
		if (rule) await this.attempt({ kind: 'delete_rule', rule_id: rule.id, remove_tags }, {});
	}

	async #retired(pick) {
		const tags = await this.api.read('/api/tags?size=100&status=retired');
		return tags[pick % tags.length];
	}

	async theyReuse({ pick, post, isUntidy }) {
		const retired = await this.#retired(pick);
		if (!retired) return;
		await this.play({
			kind: 'theyToggle',
			post,
			tag: letterOf(retired.text),
			isUntidy,
			onlyAdds: true
		});
		await this.play({ kind: 'pull' });
	}

	async answer({ pick, how, other }) {
		const [retired, replacement] = [await this.#retired(pick), await this.ours(other)];
		if (!retired || (how === 'replace' && !replacement)) return;
		const [tag, always] = [letterOf(retired.text), { always: true, 'take off': false }[how]];
		const request = {
			kind: how === 'restore' ? 'restore_tags' : 'retire_tags',
			tag_ids: [retired.id],
			...(how === 'replace' ? { replacement_id: replacement.id } : { always })
		};
		if (!(await this.attempt(request, always === undefined ? {} : { retires: tag, always })))
			return;
		if (how === 'replace') this.ledger.mixed.add(tag).add(other);
		const { skipped_tags } = await this.blog.source();
		expect(skipped_tags.map(({ name }) => name)).not.toContain(retired.text);
	}
}
