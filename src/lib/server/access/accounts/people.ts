import { sql } from 'kysely';
import type { TeamMember } from '$lib/contract/accounts';
import { holdsRole, type Role } from '$lib/contract/me';
import { quoted } from '$lib/contract/wording';
import type { Caller } from '$lib/server/engine/operations/submit';
import { isoTime, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { hashOf } from '$lib/server/platform/secrets';
import { endCredentials, IS_LIVE } from './credentials';
import { manage, type Manager } from './standing';
import { cancelWorkOf, endAccounts } from './withdraw';

const byName = new Intl.Collator('en');

export async function listPeople({ db, tenantId }: Scope): Promise<TeamMember[]> {
	const { rows } = await sql<TeamMember>`
		with live as (
			select credential.*, name from credential join account on account.id = account_id
			where tenant_id = ${tenantId} and ${IS_LIVE}
		)
		select id, name, role, created_by_name, ${isoTime(sql`created_at`)} as created_at,
			${isoTime(sql`used_at`)} as last_signed_in_at, held.*,
			array(select name from live where kind = 'key' and created_by = id::text order by name) as keys_made,
			array(
				select name from live where kind = 'link' and created_by = id::text and account_id <> id order by name
			) as links_made
		from account, lateral (
			select count(*) filter (where kind = 'sign-in') as sign_ins,
				${isoTime(sql`max(expires_at) filter (where kind = 'sign-in')`)} as signed_in_until,
				${isoTime(sql`max(expires_at) filter (where kind = 'link')`)} as link_expires_at
			from live where account_id = id
		) as held
		where tenant_id = ${tenantId} and kind = 'person' and ended_at is null`.execute(db);
	return rows.sort((a, b) => byName.compare(a.name, b.name));
}

async function requirePerson(scope: Scope, id: string): Promise<TeamMember> {
	const person = (await listPeople(scope)).find((each) => each.id === id);
	if (!person) throw new AppError('PERSON_NOT_FOUND');
	return person;
}

/** Ends the keys and links that an administrator made, since they have seen those secrets. Gives the keys' ids. */
async function stepDown(scope: Scope, { id, name, role }: TeamMember): Promise<string[]> {
	if (role !== 'administrator') return [];
	// One who is only invited may never arrive.
	const hasSuccessor = (await listPeople(scope)).some(
		(other) => other.id !== id && other.role === 'administrator' && other.sign_ins > 0
	);
	if (!hasSuccessor) throw new AppError('LAST_ADMINISTRATOR', { name: quoted(name) });
	const { db, tenantId } = scope;
	const keys = await db
		.selectFrom('account')
		.select('id')
		.where((row) => row.and({ tenant_id: tenantId, kind: 'key', created_by: id }))
		.where('ended_at', 'is', null)
		.execute();
	const keyIds = keys.map((key) => key.id);
	const because = 'ended when its maker stopped being an administrator';
	await endAccounts(db, keyIds, because);
	await endCredentials(db, sql`kind = 'link' and created_by = ${id}`, because);
	return keyIds;
}

export async function changeRole(caller: Caller, id: string, role: Role): Promise<TeamMember> {
	const { before, after, revokedKeys } = await manage(caller, async (scope) => {
		const before = await requirePerson(scope, id);
		const revokedKeys = role === before.role ? [] : await stepDown(scope, before);
		await scope.db.updateTable('account').set({ role }).where('id', '=', id).execute();
		return { before, after: await requirePerson(scope, id), revokedKeys };
	});
	const line = { accountId: id, name: before.name, from: before.role, role, revokedKeys };
	caller.log.info(line, 'Role changed');
	if (!holdsRole([role], before.role)) await cancelWorkOf(caller, [id, ...revokedKeys]);
	return after;
}

/** Gives the person as they were, with the keys and links that have now ended. */
export async function removePerson(caller: Caller, id: string): Promise<TeamMember> {
	const { person, revokedKeys } = await manage(caller, async (scope) => {
		const person = await requirePerson(scope, id);
		const revokedKeys = await stepDown(scope, person);
		await endAccounts(scope.db, [id], 'ended when its person was removed');
		return { person, revokedKeys };
	});
	caller.log.info({ accountId: id, name: person.name, revokedKeys }, 'Person removed');
	await cancelWorkOf(caller, [id, ...revokedKeys]);
	return person;
}

/** Ends a person's unused link too. The sign-in that asks is spared, so that no one locks themselves out. */
export async function endSignIns(manager: Manager, id: string, own = ''): Promise<TeamMember> {
	const person = await manage(manager, async (scope) => {
		await requirePerson(scope, id);
		const theirs = sql`account_id = ${id} and hash <> ${hashOf(own)}`;
		await endCredentials(scope.db, theirs, 'was cancelled by an administrator');
		return requirePerson(scope, id);
	});
	manager.log.info({ accountId: id, name: person.name }, 'Sign-ins ended');
	return person;
}
