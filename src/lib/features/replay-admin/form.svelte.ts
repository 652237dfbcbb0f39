import type { MsrSettings, ReplaySource } from '$lib/contract/msr';
import { failureOf, fieldErrors, showFailure } from '$lib/shared/failures/failures';
import { queryClient } from '$lib/shared/query-client';
import { showDone } from './done';
import { FIELDS, problemWith, textOf, valueOf } from './fields';
import type { SettingField, SettingName } from './fields';
import { changeSettings, readSettings } from './requests';

type BySetting = Partial<Record<SettingName, string>>;

export interface Lowering {
	from: number;
	to: number;
}

/** What a source answers when it does not let a value be changed. */
const REFUSALS = ['MSR_REFUSED', 'INSUFFICIENT_PERMISSIONS'];
const NOT_TAKEN = 'MSR did not accept this value. It may be out of range, or read-only here.';

/** Holds only what was typed, so the other fields follow the stored settings and are never sent. */
export class SettingsForm {
	#typed: BySetting = $state({});
	errors: BySetting = $state({});

	constructor(
		private readonly source: () => ReplaySource,
		private readonly stored: () => MsrSettings | undefined
	) {}

	get fields(): SettingField[] {
		return FIELDS.filter(({ name }) => this.stored()?.[name] !== undefined);
	}

	get changed(): SettingField[] {
		return this.fields.filter((field) => this.#differs(field, this.stored()));
	}

	text(field: SettingField): string {
		return this.#typed[field.name] ?? textOf(field, this.stored()?.[field.name]);
	}

	type({ name }: SettingField, text: string): void {
		this.#typed[name] = text;
		delete this.errors[name];
	}

	discard(): void {
		this.#typed = {};
		this.errors = {};
	}

	check(): boolean {
		for (const field of this.changed)
			this.errors[field.name] = problemWith(field, this.text(field));
		return !this.changed.some(({ name }) => this.errors[name]);
	}

	/** Saves, unless the playback range would get shorter. Then it gives that change, to be confirmed. */
	async saveUnlessLowering(): Promise<Lowering | undefined> {
		const range = this.changed.find(({ name }) => name === 'max_playback_range');
		if (range) {
			// Another administrator may have raised it since this page read it.
			const stored = await readSettings(this.source()).catch((error) =>
				showFailure(failureOf(error))
			);
			if (!stored) return;
			const lowering = { from: stored.max_playback_range, to: Number(this.text(range)) };
			if (lowering.to < lowering.from) return lowering;
		}
		await this.save();
	}

	async save(): Promise<void> {
		const { changed } = this;
		try {
			await this.#send(changed.filter(({ isTuning }) => !isTuning));
			// Apart, so that a refusal of these does not hold the others back.
			await this.#send(changed.filter(({ isTuning }) => isTuning)).catch((error) => {
				if (!REFUSALS.includes(failureOf(error).errorCode)) throw error;
			});
			// A reply may echo what was sent, whether or not it was stored.
			const stored = await readSettings(this.source());
			// The player's range depends on the settings too, so nothing that was read is kept.
			await queryClient.invalidateQueries();
			this.#settle(changed, stored);
		} catch (error) {
			const failure = failureOf(error);
			this.errors = fieldErrors(failure);
			if (!changed.some(({ name }) => this.errors[name])) showFailure(failure);
			await queryClient.invalidateQueries();
		}
	}

	#differs(field: SettingField, settings: MsrSettings | undefined): boolean {
		const [text, stored] = [this.text(field), textOf(field, settings?.[field.name])];
		if (text === stored) return false;
		return Boolean(problemWith(field, text)) || valueOf(field, text) !== valueOf(field, stored);
	}

	async #send(fields: SettingField[]): Promise<void> {
		const entries = fields.map((field) => [field.name, valueOf(field, this.text(field))]);
		if (entries.length > 0) await changeSettings(this.source(), Object.fromEntries(entries));
	}

	#settle(sent: SettingField[], stored: MsrSettings): void {
		const notTaken = sent.filter((field) => this.#differs(field, stored));
		for (const field of sent) {
			if (notTaken.includes(field)) this.errors[field.name] = NOT_TAKEN;
			else delete this.#typed[field.name];
		}
		if (notTaken.length === 0) showDone('Saved the settings');
		else if (notTaken.length < sent.length) showDone('Saved the other settings');
	}
}
