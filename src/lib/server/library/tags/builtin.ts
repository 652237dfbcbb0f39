import { sql } from 'kysely';
import { ARCHIVED, LOCKED } from '$lib/contract/tag';
import { Plan } from '$lib/server/engine/changes/plan';
import { writeTags } from '$lib/server/engine/changes/write-rows';
import { isAnyKey, selectValue, type Scope } from '$lib/server/platform/database';

const BUILTIN_TAGS = {
	[ARCHIVED]: 'Left out of item lists unless asked for.',
	$certificate: 'Offers a certificate. Other systems read this option through the API.',
	$featured: 'Promoted. Other systems read this option through the API.',
	[LOCKED]: 'Item edits, bulk edits and imports leave the item’s other tags as they are.'
};

/** Gives a tenant its built-in system tags, once. They are where its history starts from. */
export async function provideBuiltinTags({ db, tenantId }: Scope): Promise<void> {
	await db.transaction().execute(async (transaction) => {
		const isNew = await transaction
			.insertInto('tenant')
			.values({ tenant_id: tenantId })
			.onConflict((conflict) => conflict.doNothing())
			.returning('tenant_id')
			.executeTakeFirst();
		if (!isNew) return;

		const plan = new Plan();
		for (const [text, description] of Object.entries(BUILTIN_TAGS)) {
			plan.createTag(text, {
				description,
				toggle_role: text === LOCKED ? 'administrator' : 'editor'
			});
		}
		for (const edit of plan.tags)
			edit.key = await selectValue(transaction, sql<number>`nextval('tag_key_seq')`);
		await writeTags({ db: transaction, tenantId, actorId: 'tagwright' }, plan.tags);
		const keys = plan.tags.map(({ key }) => key);
		await transaction
			.updateTable('tag')
			.set({ is_builtin: true })
			.where(isAnyKey('key', keys))
			.execute();
	});
}
