import { NO_COLUMN, type ColumnRole, type ImportOptions } from '$lib/contract/import';
import { listed, quoted } from '$lib/contract/wording';
import { headerRank, headerWords, ranked } from '../../../formats/headers';
import type { Column, Profile } from './profile';

/** Picks columns for roles: the user's choice where there is one, else the likeliest. */
export class ColumnPicker {
	readonly notes: string[] = [];
	/** The first thing that only the user can settle, with the option that settles it. */
	question?: { option: string; problem: string };

	constructor(
		readonly profile: Profile,
		readonly options: ImportOptions
	) {}

	get names(): string {
		return listed(
			this.profile.columns.map(({ name }) => name),
			12
		);
	}

	ask(option: string, problem: string): void {
		this.question ??= { option, problem };
	}

	pick(role: ColumnRole, guess: () => Column | undefined): Column | undefined {
		const chosen = this.options[role];
		return chosen === undefined ? guess() : this.named(role, chosen);
	}

	named(option: string, name: string): Column | undefined {
		if (name === NO_COLUMN) return undefined;
		const column = this.find(name);
		if (column) return column;
		const holder = this.options.header ? `The header on line ${this.options.header}` : 'The file';
		this.ask(option, `${holder} has no column ${quoted(name)}. Its columns are ${this.names}.`);
	}

	find(name: string): Column | undefined {
		const plain = (text: string): string => headerWords(text).replaceAll(' ', '') || text;
		const { columns } = this.profile;
		return (
			columns.find((column) => column.name === name) ??
			columns.find((column) => plain(column.name) === plain(name))
		);
	}

	/** The filled columns named for a role, the surest first. */
	candidates(role: Parameters<typeof headerRank>[0]): Column[] {
		return ranked(
			this.profile.columns.filter(({ filled }) => filled > 0),
			({ name }) => headerRank(role, name)
		);
	}
}
