import { isDeepStrictEqual } from 'node:util';
import type { Memory } from '../connector';
import type { StoredTag } from './tag-list';

/** What a tag holds beside its name. */
export type TagCopy = Pick<StoredTag, 'slug' | 'description' | 'meta'>;
type Moment = 'made' | 'deleted';

/** Tags as they were when a push made or deleted them. */
export class TagCopies {
	constructor(private readonly memory: Memory) {}

	async keep(moment: Moment, tags: (TagCopy & { id: string })[]): Promise<void> {
		await this.memory.set(new Map(tags.map((tag) => [`${moment}:${tag.id}`, copyOf(tag)])));
	}

	async find(moment: Moment, id: string): Promise<TagCopy | undefined> {
		const key = `${moment}:${id}`;
		return (await this.memory.get<TagCopy>([key])).get(key);
	}

	async isEditedSinceMade(tag: StoredTag): Promise<boolean> {
		const made = await this.find('made', tag.id);
		return made !== undefined && !isDeepStrictEqual(made, copyOf(tag));
	}
}

function copyOf({ slug, description, meta }: TagCopy): TagCopy {
	return { slug, description, meta };
}
