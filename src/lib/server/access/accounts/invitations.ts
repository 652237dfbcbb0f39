import { sql } from 'kysely';
import { LIFETIME_DAYS, type Invitation, type NewPerson } from '$lib/contract/accounts';
import { nameKey } from '$lib/contract/names';
import { quoted } from '$lib/contract/wording';
import { LOCAL_ADMINISTRATOR } from '$lib/server/platform/actor';
import type { Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { endCredentials, inDays, issueCredential } from './credentials';
import { manage, type Manager } from './standing';

type Person = Pick<Invitation, 'id' | 'name' | 'role'>;

function people({ db, tenantId }: Scope) {
	return db
		.selectFrom('account')
		.select(['id', 'name', 'role'])
		.where('tenant_id', '=', tenantId)
		.where('kind', '=', 'person')
		.where('ended_at', 'is', null);
}

export async function personNamed(scope: Scope, name: string): Promise<Person | undefined> {
	return (await people(scope).execute()).find((person) => nameKey(person.name) === nameKey(name));
}

export function invite(manager: Manager, person: NewPerson, origin: string): Promise<Invitation> {
	const { id: created_by, name: created_by_name } = manager.actor;
	return issueLink(manager, origin, 'Person invited', async (scope) => {
		const namesake = await personNamed(scope, person.name);
		if (namesake)
			throw new AppError('PERSON_NAME_TAKEN', { name: quoted(namesake.name) }, [{ field: 'name' }]);
		const isFirst = !(await people(scope).executeTakeFirst());
		const invited = await scope.db
			.insertInto('account')
			.values({ ...person, kind: 'person', tenant_id: scope.tenantId, created_by, created_by_name })
			.returning(['id', 'name', 'role'])
			.executeTakeFirstOrThrow();
		if (isFirst) await copyLocalPreferences(scope, invited.id);
		return invited;
	});
}

/** The first person is most likely whoever worked here without sign-in, and may go back to that. */
async function copyLocalPreferences({ db, tenantId }: Scope, personId: string): Promise<void> {
	const changes = sql`jsonb_build_object('id', gen_random_uuid(), 'person_id', ${personId}::text)`;
	for (const table of ['saved_view', 'tag_mark'].map((name) => sql.table(name)))
		await sql`insert into ${table}
			select copy.* from ${table} as own, jsonb_populate_record(own, ${changes}) as copy
			where own.tenant_id = ${tenantId} and own.person_id = ${LOCAL_ADMINISTRATOR.id}`.execute(db);
}

export function inviteAgain(manager: Manager, id: string, origin: string): Promise<Invitation> {
	return issueLink(manager, origin, 'Link made', (scope) =>
		people(scope)
			.where(sql<boolean>`id::text = ${id}`)
			.executeTakeFirstOrThrow(() => new AppError('PERSON_NOT_FOUND'))
	);
}

async function issueLink(
	manager: Manager,
	origin: string,
	logged: string,
	findPerson: (scope: Scope) => Promise<Person>
): Promise<Invitation> {
	const invitation = await manage(manager, async (scope) => {
		const person = await findPerson(scope);
		const earlier = sql`account_id = ${person.id} and kind = 'link'`;
		await endCredentials(scope.db, earlier, 'was replaced by a newer one');
		const { secret, expires_at } = await issueCredential(scope.db, {
			kind: 'link',
			account_id: person.id,
			created_by: manager.actor.id,
			expires_at: inDays(LIFETIME_DAYS.link)
		});
		// A browser sends the fragment to no one, so it is in no access log and no Referer.
		const link = `${origin}/auth/link#${secret}`;
		return { ...person, link, expires_at: expires_at.toISOString() };
	});
	const { id, name, role } = invitation;
	manager.log.info({ accountId: id, name, role }, logged);
	return invitation;
}
