import type { Source, SourceUpdate } from '$lib/contract/source';
import { isFile } from '$lib/shared/sources/kinds';

/** A source's settings while they are edited. */
export class SettingsDraft {
	name: string;
	url: string;
	user: string;
	password = $state('');
	/** Empty for no timer. */
	minutes: string;
	carriesSystemTags: boolean;
	/** Null unless it is a site. */
	withContent: boolean | null;

	constructor(private readonly source: Source) {
		this.name = $state(source.name);
		this.url = $state(source.url ?? '');
		this.user = $state(source.user ?? '');
		this.minutes = $state(`${source.pull_every_minutes ?? ''}`);
		this.carriesSystemTags = $state(source.carries_system_tags);
		this.withContent = $state(source.with_content);
	}

	get hasMoved(): boolean {
		return this.url.trim() !== (this.source.url ?? '');
	}

	/** Leaves an unchanged connection out, so that the rest can be saved while the source is down. */
	get update(): SourceUpdate {
		return {
			name: this.name,
			carries_system_tags: this.carriesSystemTags,
			...(!isFile(this.source) && { pull_every_minutes: Number(this.minutes) || null }),
			...(this.hasMoved && { url: this.url }),
			...(this.user !== (this.source.user ?? '') && { user: this.user }),
			...(this.withContent !== this.source.with_content && { with_content: !!this.withContent }),
			...(this.password && { password: this.password })
		};
	}
}
